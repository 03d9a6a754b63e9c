import type { Value } from '../values';

/** How much of a string, and how many characters of a struct or an array, fit on one line of a view. */
export const MAX_STRING = 80;
const MAX_SUMMARY = 60;

const ESCAPES: Partial<Record<number, string>> = { 9: '\\t', 10: '\\n', 13: '\\r', 92: '\\\\' };

function isPrintable(code: number): boolean {
  return code in ESCAPES || (code >= 0x20 && code < 0x7f);
}

function quoted(codes: readonly number[], quote: string): string {
  const characters = codes.map((code) => ESCAPES[code] ?? String.fromCharCode(code).replace(quote, '\\$&'));
  return quote + characters.join('') + quote;
}

/** `65 'A'`. */
export function formatCharacter(code: number): string {
  return isPrintable(code) ? `${code} ${quoted([code], "'")}` : String(code);
}

/** The text up to the first zero, or nothing if the bytes are not text. `more` says that the memory goes on. */
export function formatString(codes: readonly number[], more: boolean): string | undefined {
  const end = codes.indexOf(0);
  const text = end < 0 ? codes : codes.slice(0, end);
  return text.every(isPrintable) ? quoted(text, '"') + (end < 0 && more ? '…' : '') : undefined;
}

/** Something of no known type: in hex if it could be a number. */
export function formatBits(size: number, read: () => bigint): string {
  if (size === 0 || size > 8) return `${size} bytes`;
  const digits = read().toString(16).toUpperCase();
  return `0x${digits.padStart(2 * size, '0')}`;
}

/** The fewest digits that tell a 32-bit float from its neighbours. */
export function formatFloat(value: number): string {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(Number(value.toPrecision(9)));
}

/** `{x = 1, y = 2, …}`: as many of the parts as fit. */
export function formatParts(count: number, partAt: (index: number) => { name?: string; value: Value }): string {
  const texts: string[] = [];
  for (let length = 0; texts.length < count && length < MAX_SUMMARY;) {
    const { name, value } = partAt(texts.length);
    const text = name ? `${name} = ${value.text}` : value.text;
    texts.push(text);
    length += text.length + 2;
  }
  return `{${[...texts, ...(texts.length < count ? ['…'] : [])].join(', ')}}`;
}
