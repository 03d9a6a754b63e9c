/** Codes below this show the eight custom characters, twice over. */
export const CUSTOM_CODES = 0x10;

const NOT_ASCII: Partial<Record<number, string>> = { 0x5c: '¥', 0x7e: '→', 0x7f: '←', 0xdf: '°' };
const FROM_E0 = 'αäβεμσρg√¹jˣ¢£ñöpqθ∞ΩüΣπxy千万円÷ █';
/** Unicode has the half-width katakana in the same order. */
const KATAKANA_OFFSET = 0xff61 - 0xa1;

/** A code of the usual character ROM, A00, as text. The custom characters become ⓪ to ⑦. */
export function lcdCharacter(code: number): string {
  if (code < CUSTOM_CODES) return '⓪①②③④⑤⑥⑦'[code & 7];
  if (code >= 0xe0) return FROM_E0[code - 0xe0];
  if (code < 0x20 || (code >= 0x80 && code <= 0xa0)) return ' ';
  return NOT_ASCII[code] ?? String.fromCharCode(code < 0x80 ? code : code + KATAKANA_OFFSET);
}
