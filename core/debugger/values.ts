import type { Space } from '../chips/chip';
import type { Machine } from '../machine/machine';
import type { PointerSpace } from '../program/c-types';
import { UserError } from '../text/errors';
import { cHex } from '../text/numbers';

/** Where a value is kept. In the `bit` space the size is 1. */
export interface Place {
  readonly space: Space;
  readonly address: number;
  readonly size: number;
  /** The bits that are the value's, where it is part of one byte. */
  readonly mask?: number;
}

/** What a variable or an expression comes to. Each part is there only if the value has it. */
export interface Value {
  readonly text: string;
  readonly type?: string;
  /** What it counts as in arithmetic. */
  readonly number?: number;
  /** It is a float, even if it happens to be whole. */
  readonly real?: boolean;
  /** Why it cannot be known, if it cannot. */
  readonly unavailable?: string;
  readonly place?: Place;
  /** Its highest byte comes first in memory, as Keil's C has it. */
  readonly bigEndian?: boolean;
  /** How to watch it, if it is part of something else. */
  readonly expression?: string;
  /** Its named parts: the bits of an SFR, the members of a struct. */
  readonly members?: () => Variable[];
  /** For an array. A pointer has `element` but no `length`. */
  readonly length?: number;
  readonly element?: (index: number) => Value;
  /** For C: the size of an element, by which pointer arithmetic counts. */
  readonly stride?: number;
  /** For C: a pointer to it. */
  readonly pointer?: () => Value;
  /** For a C pointer or array: the memory that it points into. */
  readonly targetSpace?: PointerSpace;
  /** `from` is the value that the number came from: a generic pointer takes its space from there. */
  readonly assign?: (value: number, from?: Value) => void;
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
  return value < 0 ? value + range : value;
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
export function bitOf({ number = 0, place, bigEndian, assign }: Value, bit: number): Value {
  const weight = 2 ** bit;
  const level = Math.floor(number / weight) & 1;
  const byte = bigEndian && place ? place.size - 1 - (bit >> 3) : bit >> 3;
  return {
    number: level,
    text: String(level),
    type: 'bit',
    place: place && { space: place.space, address: place.address + byte, size: 1, mask: 1 << (bit & 7) },
    assign: assign && ((value) => assign(number + (fitted(value, 1) - level) * weight)),
  };
}
