import { Scon, Sfr } from '../chips/sfr';
import { Entry, Need } from './code-memory';
import type { CodeMemory } from './code-memory';
import type { Cpu } from './cpu';
import type { Hardware } from './hardware';
import { Op } from './operations';
import type { Peripherals } from './peripherals';
import { Cell } from './state';

const RXD_MASK = 1;

export type SerialSign = 'RI' | 'RXD';

/** What the far end of the serial line can tell from the firmware's behaviour: its cues for flow control. */
export interface SerialCues {
  /** The firmware has looked at RI or at the RXD pin; `waits` if it will do nothing else until that changes. */
  polled(what: SerialSign, waits: boolean): void;
  /** Whether the far end would send if the firmware waited on this now. */
  answers(what: SerialSign): boolean;
  /** The firmware has written a peripheral's register other than a port. */
  configured(): void;
}

/** Runs the instructions that touch a peripheral, with the read and the write each in its own cycle. */
export class SfrBus {
  cues?: SerialCues;

  constructor(
    private readonly hardware: Hardware,
    private readonly code: CodeMemory,
    private readonly cpu: Cpu,
    private readonly peripherals: Peripherals,
  ) {}

  /** Runs the next instruction; a wait loop goes on towards cycle `horizon`. Returns as `Cpu.run` does. */
  run(pass: number, horizon: number): number {
    const { cpu } = this;
    const { core, sfr, clock } = this.hardware;
    const { hooks, interrupts } = this.peripherals;
    const { index } = cpu;
    const head = this.code.table[index + Entry.Head];
    const needs = this.code.table[index + Entry.Needs];
    const op: Op = head & 0xff;
    const read = needs >>> 24;
    const written = (needs >> 16) & 0xff;
    const end = core.cycles + ((head >> 8) & 0xff);
    if (op === Op.Push && cpu.overflowsStack(1, pass)) return Need.StackOverflow;

    let waits = false;
    if (read) {
      clock.advance(core.cycles + 1);
      const hook = hooks[read];
      hook.catchUp?.();
      core.memory[Cell.BusIn] = hook.read ? hook.read() : sfr[read];
      waits = (needs & Need.Wait) !== 0 && cpu.roundsAhead(index) > 0;
      const polled = this.serialPoll(index);
      if (polled) this.cues?.polled(polled, waits);
    }
    if (written) {
      // Read-modify-write sees the latch, as late as it can, so that no flag set meanwhile is lost.
      clock.advance(end);
      const hook = hooks[written];
      hook.catchUp?.();
      core.memory[Cell.BusOut] = op === Op.Exchange && hook.read ? hook.read() : sfr[written];
    }

    cpu.run(1, Need.Stop);
    if (written) {
      const { write } = hooks[written];
      if (write) write(core.memory[Cell.BusOut]);
      else sfr[written] = core.memory[Cell.BusOut];
      if ((written & 0xcf) !== Sfr.P0) this.cues?.configured();
    } else if (waits && !(interrupts.coming(end) & interrupts.open)) {
      // Nothing can change the bit before the next alarm. The last round runs for real.
      const rounds = Math.max(0, Math.floor((Math.min(horizon, clock.state.next) - end - 1) / 2));
      core.cycles += rounds * 2;
      core.instructions += rounds;
    }
    core.memory[Cell.BusIn] = core.memory[Cell.BusOut] = 0;
    return 0;
  }

  /** The peripheral register that the instruction at `index` reads, or 0. */
  registerRead(index: number): number {
    return this.code.table[index + Entry.Needs] >>> 24;
  }

  /** The sign of serial input that the instruction at `index` looks at, if any. */
  serialPoll(index: number): SerialSign | undefined {
    const read = this.registerRead(index);
    const mask = this.code.table[index + Entry.Arguments] >>> 24;
    if (read === Sfr.SCON && mask & Scon.RI) return 'RI';
    return read === Sfr.P3 && mask === RXD_MASK ? 'RXD' : undefined;
  }
}
