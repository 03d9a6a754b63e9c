import type { TimedInput } from '../machine/inputs';
import { Machine } from '../machine/machine';
import type { MachineSetup } from '../machine/machine';
import { Devices } from './devices';
import type { DeviceSpec } from './devices/specs';
import { SerialLine } from './serial-line';
import { TerminalReceiver } from './terminal-receiver';
import { TerminalSender } from './terminal-sender';

export interface BoardSetup extends MachineSetup {
  /** The oscillator, in hertz. */
  readonly clock: number;
  readonly baud?: number;
  readonly board?: readonly DeviceSpec[];
  readonly stimulus?: readonly TimedInput[];
}

/** The chip with everything that is wired to it. */
export class Board {
  readonly machine: Machine;
  readonly clock: number;
  readonly line: SerialLine;
  readonly receiver: TerminalReceiver;
  readonly sender: TerminalSender;
  readonly devices: Devices;

  constructor(setup: BoardSetup) {
    this.machine = new Machine(setup);
    this.clock = setup.clock;
    this.line = new SerialLine(this.machine, setup.clock, setup.baud);
    this.receiver = new TerminalReceiver(this.machine, this.line);
    this.sender = new TerminalSender(this.machine, this.line, this.receiver);
    this.devices = new Devices(setup.board ?? [], this.machine, setup.clock);
    this.machine.stimulus.load(setup.stimulus ?? []);
  }
}
