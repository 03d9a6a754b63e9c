import { hex, parseInteger } from '../../../core/text/numbers';

export type Base = 'hex' | 'dec' | 'bin';

const PLAIN_DIGITS: Record<Base, [RegExp, number]> = {
  hex: [/^[\da-f]{1,2}$/i, 16],
  dec: [/^\d+$/, 10],
  bin: [/^[01]+$/, 2],
};

export function formatByte(value: number, base: Base): string {
  if (base === 'hex') return hex(value, 2);
  return base === 'dec' ? String(value) : value.toString(2).padStart(8, '0');
}

/** Plain digits count in the base that is shown; `0x2A`, `2Ah` and `42d` say their own. */
export function parseByte(text: string, base: Base): number | undefined {
  const [pattern, radix] = PLAIN_DIGITS[base];
  // Without this, 100 in hex or 12 in binary would pass as decimal.
  const spelt = /^\d+$/.test(text) ? undefined : parseInteger(text);
  const value = pattern.test(text) ? parseInt(text, radix) : spelt;
  return value !== undefined && value <= 0xff ? value : undefined;
}
