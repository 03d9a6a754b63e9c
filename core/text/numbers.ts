/** Upper-case hex digits with no prefix or suffix. */
export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** `0FFh`: the spelling that every 8051 assembler in Intel's tradition reads. */
export function intelHex(value: number, digits: number): string {
  return `${hex(value, digits).replace(/^[A-F]/, '0$&')}h`;
}

/** `0xFF`. */
export function cHex(value: number, digits: number): string {
  return `0x${hex(value, digits)}`;
}

/** `74 05`. */
export function hexBytes(bytes: readonly number[]): string {
  return bytes.map((byte) => hex(byte, 2)).join(' ');
}

const SPELLINGS: readonly [RegExp, number][] = [
  [/^0x([\da-f]+)$/i, 16],
  [/^(\d[\da-f]*)h$/i, 16],
  [/^0b([01]+)$/i, 2],
  [/^([01]+)b$/i, 2],
  [/^([0-7]+)[oq]$/i, 8],
  [/^(\d+)d?$/i, 10],
];

/** Reads a whole number in C's or Intel's spelling. A leading zero does not mean octal. */
export function parseInteger(text: string): number | undefined {
  for (const [pattern, radix] of SPELLINGS) {
    const match = pattern.exec(text);
    if (match) return parseInt(match[1], radix);
  }
  return undefined;
}

function scaled(value: number, units: readonly [string, number][], digits: number): string {
  const [unit, size] = units.find(([, size]) => Math.abs(value) >= size) ?? units[units.length - 1];
  const amount = value / size;
  return `${amount >= 10 ** digits ? Math.round(amount) : Number(amount.toPrecision(digits))} ${unit}`;
}

/** `3.26 µs`. */
export function formatSeconds(seconds: number, digits = 3): string {
  if (seconds === 0) return '0 s';
  return scaled(
    seconds,
    [
      ['s', 1],
      ['ms', 1e-3],
      ['µs', 1e-6],
      ['ns', 1e-9],
    ],
    digits,
  );
}

/** `11.0592 MHz`. */
export function formatHertz(hertz: number, digits = 6): string {
  return scaled(
    hertz,
    [
      ['MHz', 1e6],
      ['kHz', 1e3],
      ['Hz', 1],
    ],
    digits,
  );
}

/** `1 byte`, `2 bytes`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
