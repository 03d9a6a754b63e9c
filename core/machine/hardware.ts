import type { Chip } from '../chips/chip';
import type { Clock } from './clock';
import type { CoreState } from './state';

/** What every peripheral is built on. */
export interface Hardware {
  readonly chip: Chip;
  readonly core: CoreState;
  /** The SFRs' contents, by direct address. */
  readonly sfr: Uint8Array;
  readonly clock: Clock;
}

/** How a peripheral takes part in the accesses to one of its registers. */
export interface SfrHook {
  /** Brings the stored value up to the clock's time, ahead of any access. */
  catchUp?(): void;
  /** What a plain read gives, if not the stored value. */
  read?(): number;
  /** Takes the place of storing the value. */
  write?(value: number): void;
}

export type SfrHooks = Partial<Record<number, SfrHook>>;

/** Tells the interrupt logic that a peripheral has set or cleared a request flag. */
export interface RequestLine {
  flagsChanged(): void;
}
