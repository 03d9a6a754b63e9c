const NAMED: Readonly<Partial<Record<string, number>>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

/** The byte that one of C's escapes stands for, such as `\n`, `\x41` or `\101`. */
export function escapedByte(escape: string): number {
  const code = escape.slice(1);
  if (/^[0-7]/.test(code)) return parseInt(code, 8) & 0xff;
  if (/^x./i.test(code)) return parseInt(code.slice(1), 16);
  return NAMED[code] ?? code.charCodeAt(0);
}
