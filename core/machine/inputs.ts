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

/**
 * Inputs in order of time, and how far the machine has got in them. A snapshot holds only that
 * position, so running on from a restored one meets the same inputs at the same cycles.
 */
export class InputLog {
  readonly state = { position: 0 };
  private readonly alarm: Alarm;
  private entries: TimedInput[] = [];

  constructor(
    private readonly clock: Clock,
    private readonly apply: (input: Input) => void,
  ) {
    this.alarm = clock.addAlarm(() => {
      apply(this.entries[this.state.position++].input);
      this.schedule();
    });
  }

  /** All of it, past and future. */
  get log(): readonly TimedInput[] {
    return this.entries;
  }

  /** `entries` must be in order, and none may lie in the past. */
  load(entries: readonly TimedInput[]): void {
    this.entries = [...this.entries.slice(0, this.state.position), ...entries];
    this.schedule();
  }

  /** Applies an input now. What had been logged for later is dropped: the future is a new one. */
  record(input: Input): void {
    this.entries.length = this.state.position++;
    this.entries.push({ cycle: this.clock.now, input });
    this.schedule();
    this.apply(input);
  }

  /** Also needed after a restore, as the log may have grown since the snapshot. */
  schedule(): void {
    this.alarm.set((this.entries.at(this.state.position)?.cycle ?? Infinity) + LATE);
  }
}
