import type { Alarm } from '../../machine/clock';
import type { PinDriver } from '../../machine/peripherals/ports';
import type { Level } from './specs';

/** All that a device gets of the chip: its pins, and the time. */
export interface Wiring {
  /** The 32 pins as a mask. A floating one counts as 1, as with a pull-up resistor on the board. */
  levels(): number;
  /** In machine cycles. */
  now(): number;
  cyclesIn(seconds: number): number;
  listen(pins: readonly number[], onChange: () => void): void;
  addDriver(): PinDriver;
  addAlarm(handler: () => void): Alarm;
  /** Tells the user of a mistake in how the firmware treats this device. Only the first is passed on. */
  warn(message: string): void;
}

export interface Device<View> {
  /** Plain data, which snapshots copy. */
  readonly state: object;
  /** What the panel draws. Looking changes nothing. */
  view(): View;
  /** What `--state` says of it. */
  report(): object;
  /** Closes or opens one of its contacts. */
  operate?(control: number, closed: boolean): void;
}

export function maskOf(pins: readonly number[]): number {
  return pins.reduce((mask, pin) => mask | (1 << pin), 0);
}

/** Some pins as a number, the first one lowest. A pin at the `active` level is a 1. */
export function gather(levels: number, pins: readonly number[], active: Level = 'high'): number {
  const ones = active === 'high' ? levels : ~levels;
  let value = 0;
  for (let index = 0; index < pins.length; index++) value |= ((ones >> pins[index]) & 1) << index;
  return value;
}

/** The reverse of `gather`: the mask of the pins whose bit in `value` is 1. */
export function scatter(value: number, pins: readonly number[]): number {
  return maskOf(pins.filter((_, index) => (value >> index) & 1));
}
