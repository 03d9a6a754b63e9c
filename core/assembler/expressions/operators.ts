import { intelHex } from '../../text/numbers';
import type { Dialect } from '../dialects';

export function applyUnary(operator: string, value: number, { truth }: Dialect): number {
  switch (operator) {
    case 'HIGH':
      return (value >> 8) & 0xff;
    case 'LOW':
      return value & 0xff;
    case 'NOT':
      // The complement of a true FFFFh has to be false.
      return truth === 0xffff && value >= -0x10000 && value <= 0xffff ? ~value & 0xffff : ~value;
    case '!':
      return value === 0 ? truth : 0;
    case '-':
      return -value | 0;
    default:
      return value;
  }
}

/** Why an operator cannot take these values, if it cannot. */
export function objection(operator: string, left: number, right: number): string | undefined {
  if (operator === '/' || operator === '%') return right === 0 ? 'This divides by zero.' : undefined;
  if (operator !== '.') return undefined;
  if (right < 0 || right > 7) return `A byte has bits 0 to 7, not ${right}.`;
  if ((left >= 0x20 && left <= 0x2f) || (left >= 0x80 && left <= 0xff && left % 8 === 0)) return undefined;
  return `The bits of ${intelHex(left & 0xffff, 2)} have no addresses. Only RAM from 20h to 2Fh and the SFRs at multiples of 8 are bit-addressable.`;
}

function magnitude(value: number, { negatives }: Dialect): number {
  if (value >= 0 || negatives === 'signed') return value;
  return negatives === 'unsigned 16-bit' ? value & 0xffff : value >>> 0;
}

const ARITHMETIC: Readonly<Record<string, ((a: number, b: number) => number) | undefined>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': Math.imul,
  '<<': (a, b) => (b >>> 0 > 31 ? 0 : a << b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '.': (byte, bit) => (byte < 0x80 ? (byte - 0x20) * 8 : byte) + bit,
};

/** The operators for which it matters how a negative value is seen. */
const BY_MAGNITUDE: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  '/': (a, b) => Math.trunc(a / b),
  '%': (a, b) => a % b,
  '>>': (a, b) => Math.floor(a / 2 ** b),
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '&&': (a, b) => a !== 0 && b !== 0,
  '||': (a, b) => a !== 0 || b !== 0,
};

/** Values are 32-bit and signed. The caller has seen to it that there is no objection. */
export function applyBinary(operator: string, left: number, right: number, dialect: Dialect): number {
  const result =
    ARITHMETIC[operator]?.(left, right) ?? BY_MAGNITUDE[operator](magnitude(left, dialect), magnitude(right, dialect));
  if (typeof result === 'boolean') return result ? dialect.truth : 0;
  if (dialect.negatives !== 'unsigned 16-bit' || result <= 0xffff || Math.max(left, right) > 0xffff) return result | 0;
  // To a 16-bit tool FFFEh is minus two, so that `NOT 1 + 3` is 1.
  const isNegative = Math.max(left, right) >= 0xff00;
  return dialect.wraps || isNegative ? result & 0xffff : result | 0;
}
