import type { Space } from '../chips/chip';
import type { Machine } from '../machine/machine';
import { UserError } from '../text/errors';
import { cHex } from '../text/numbers';

/** Where a value is kept. In the `bit` space the size is 1. */
export interface Place {
  readonly space: Space;
  readonly address: number;
  readonly size: number;
}

/** What a variable or an expression comes to. Each part is there only if the value has it. */
export interface Value {
  readonly text: string;
  readonly type?: string;
  /** What it counts as in arithmetic. */
  readonly number?: number;
  readonly place?: Place;
  /** Its named parts: the bits of an SFR, the members of a struct. */
  readonly members?: () => Variable[];
  /** For an array. A pointer has `element` but no `length`. */
  readonly length?: number;
  readonly element?: (index: number) => Value;
  readonly assign?: (value: number) => void;
}

export interface Variable {
  readonly name: string;
  readonly value: Value;
  /** How to watch it, if not by its name. */
  readonly expression?: string;
}

export interface Scope {
  readonly name: string;
  readonly kind?: 'locals' | 'registers';
  readonly variables: () => Variable[];
}

/** `0x2A (42)`. */
export function formatInteger(value: number, digits = value > 0xffff ? 8 : value > 0xff ? 4 : 2): string {
  return value < 0 || !Number.isInteger(value) ? String(value) : `${cHex(value, digits)} (${value})`;
}

export function numberValue(number: number): Value {
  return { number, text: formatInteger(number) };
}

/** The bit pattern of `value`, which may be signed or not. */
export function fitted(value: number, bits: number): number {
  const range = 2 ** bits;
  if (!Number.isInteger(value) || value >= range || value < (bits > 1 ? -range / 2 : 0)) {
    throw new UserError(`${value} does not fit in ${bits === 1 ? 'a bit' : `${bits} bits`}.`);
  }
  return (value + range) % range;
}

/** One byte of memory, or one bit. */
export function cellValue(machine: Machine, space: Space, address: number): Value {
  const number = machine.peek(space, address);
  const isBit = space === 'bit';
  return {
    number,
    text: isBit ? String(number) : formatInteger(number),
    type: isBit ? 'bit' : 'byte',
    place: { space, address, size: 1 },
    assign: (value) => machine.input({ kind: 'write', space, address, bytes: [fitted(value, isBit ? 1 : 8)] }),
  };
}

/** One bit of any value, also where the chip cannot address it. */
export function bitOf({ number = 0, place, assign }: Value, bit: number): Value {
  const level = (number >> bit) & 1;
  return {
    number: level,
    text: String(level),
    type: 'bit',
    place,
    assign: assign && ((value) => assign((number & ~(1 << bit)) | (fitted(value, 1) << bit))),
  };
}
