// Between machine cycles and seconds. `clock` is the oscillator, in hertz.

import { formatSeconds } from '../text/numbers';

export const CLOCKS_PER_CYCLE = 12;

export function secondsIn(cycles: number, clock: number): number {
  return (cycles * CLOCKS_PER_CYCLE) / clock;
}

/** Not rounded. */
export function cyclesIn(seconds: number, clock: number): number {
  return (seconds * clock) / CLOCKS_PER_CYCLE;
}

/** `3.26 µs`. */
export function durationOf(cycles: number, clock: number, digits?: number): string {
  return formatSeconds(secondsIn(cycles, clock), digits);
}
