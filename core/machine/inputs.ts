import type { Space } from '../chips/chip';
import { LATE } from './clock';
import type { Alarm, Clock } from './clock';

/** Everything that can reach the machine from outside. */
export type Input =
  /** Among the mask `pins`, drives `low` low and `high` high, and lets the others go. */
  | { readonly kind: 'pins'; readonly pins: number; readonly low: number; readonly high: number }
  | { readonly kind: 'reset'; readonly level: boolean }
  | { readonly kind: 'write'; readonly space: Space; readonly address: number; readonly bytes: ArrayLike<number> }
  | { readonly kind: 'jump'; readonly pc: number }
  /** For the terminal to send. With `flowControl` each byte waits until the firmware is ready for it. */
  | { readonly kind: 'uart'; readonly bytes: ArrayLike<number>; readonly flowControl: boolean }
  /** For a device on the board, which says what `control` and `value` mean. */
  | { readonly kind: 'device'; readonly device: number; readonly control: number; readonly value: number };

export interface TimedInput {
  readonly cycle: number;
  readonly input: Input;
}

/** Inputs known in advance. Each comes at its own cycle, even in the middle of an instruction. */
export class Stimulus {
  readonly state = { position: 0 };
  private readonly alarm: Alarm;
  private entries: readonly TimedInput[] = [];

  constructor(clock: Clock, apply: (input: Input) => void) {
    this.alarm = clock.addAlarm(() => {
      apply(this.entries[this.state.position++].input);
      this.schedule();
    });
  }

  /** At power-on. `entries` must be in order. */
  load(entries: readonly TimedInput[]): void {
    this.entries = entries;
    this.schedule();
  }

  private schedule(): void {
    this.alarm.set((this.entries.at(this.state.position)?.cycle ?? Infinity) + LATE);
  }
}

/**
 * The inputs that came in between instructions, and how far the machine has got in them. A snapshot
 * holds only that position, so running on from a restored one meets the same inputs at the same cycles.
 */
export class InputLog {
  readonly state = { position: 0 };
  private readonly entries: TimedInput[] = [];

  /** The cycle of the next input; `Infinity` if all lie in the past. */
  get due(): number {
    return this.entries.at(this.state.position)?.cycle ?? Infinity;
  }

  take(): Input {
    return this.entries[this.state.position++].input;
  }

  /** Drops what had been logged for later: the future is a new one. */
  record(entry: TimedInput): void {
    this.entries.length = this.state.position++;
    this.entries.push(entry);
  }
}
