import type { DeviceView } from '../board/devices';
import type { SfrGroup } from '../chips/chip';
import { PIN_COUNT } from '../chips/pins';
import type { Debugger } from '../debugger/debugger';
import { valueOf } from '../debugger/expressions/edit';
import type { Machine } from '../machine/machine';
import type { PinState } from '../machine/peripherals/ports';
import type { PowerMode } from '../machine/state';
import { UserError } from '../text/errors';
import { memoryPageOf } from './memory';
import type { MemoryPage, MemoryQuery } from './memory';
import type { PinRecorder } from './pin-recorder';
import { summariesOf } from './summaries';
import { waveformOf } from './waveform';
import type { Waveform, WaveformQuery } from './waveform';

/** The parts of a frame that are made only on request. */
export interface FrameQuery {
  readonly watches?: readonly string[];
  readonly memory?: MemoryQuery;
  readonly waveform?: WaveformQuery;
}

/** What the user or the stimulus does to a pin. */
export type Drive = 'low' | 'high' | 'released';

export interface PinReading {
  readonly state: PinState;
  readonly latch: number;
  readonly drive: Drive;
}

export interface WatchReading {
  readonly expression: string;
  /** The value, or why there is none. */
  readonly text: string;
  readonly kind: 'editable' | 'fixed' | 'error';
}

/** The chip and its board at one moment. */
export interface Frame {
  readonly cycles: number;
  readonly power: PowerMode;
  /** In the order of the chip's description. For a port, its latch. */
  readonly sfrs: readonly number[];
  readonly summaries: Readonly<Record<SfrGroup, readonly string[]>>;
  readonly pins: readonly PinReading[];
  readonly devices: readonly DeviceView[];
  readonly watches: readonly WatchReading[];
  readonly memory?: MemoryPage;
  readonly waveform?: Waveform;
}

export function frameOf(
  target: Debugger,
  recorder: PinRecorder,
  { watches = [], memory, waveform }: FrameQuery,
): Frame {
  const { machine, board } = target;
  const { cycles, power } = machine.state;
  recorder.align();
  return {
    cycles,
    power,
    sfrs: machine.chip.sfrs.map(({ address }) => storedSfr(machine, address)),
    summaries: summariesOf(board),
    pins: pinsOf(machine),
    devices: board.devices.views(),
    watches: watches.map((expression) => watch(expression, target)),
    memory: memory && memoryPageOf(machine, memory),
    waveform: waveform && waveformOf(recorder, cycles, waveform),
  };
}

/** What a read-modify-write instruction would find: for a port its latch, not its pins. */
export function storedSfr(machine: Machine, address: number): number {
  // Looking brings a timer's count up to date.
  machine.peek('sfr', address);
  return machine.sfr[address];
}

function pinsOf({ peripherals: { ports } }: Machine): PinReading[] {
  // The machine's own driver, which `pins` inputs go through, is the first.
  const [{ low, high }] = ports.state.drivers;
  const driveOf = (pin: number): Drive => {
    if ((low >> pin) & 1) return 'low';
    return (high >> pin) & 1 ? 'high' : 'released';
  };
  const { latches } = ports;
  return Array.from({ length: PIN_COUNT }, (_, pin) => ({
    state: ports.pinState(pin),
    latch: (latches >> pin) & 1,
    drive: driveOf(pin),
  }));
}

function watch(expression: string, target: Debugger): WatchReading {
  try {
    const { text, assign } = valueOf(expression, target.context());
    return { expression, text, kind: assign ? 'editable' : 'fixed' };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { expression, text: error.reason, kind: 'error' };
  }
}
