import { hex } from '../../text/numbers';
import { Mistake } from '../report';
import type { Token } from './tokens';

/** Characters that a word processor or an East Asian input method puts in place of the plain ones. */
const LOOKALIKES: Readonly<Record<string, string>> = {
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
  '–': '-',
  '—': '-',
  '−': '-',
  '、': ',',
  '。': '.',
  // The same quotes and dash in a Windows code page.
  '\x91': "'",
  '\x92': "'",
  '\x93': '"',
  '\x94': '"',
  '\x96': '-',
};

const NAMES: Readonly<Record<string, string>> = {
  ',': 'comma',
  ';': 'semicolon',
  ':': 'colon',
  '.': 'full stop',
  '(': 'parenthesis',
  ')': 'parenthesis',
  '#': 'number sign',
  '@': 'at sign',
  '+': 'plus sign',
  '-': 'dash',
  "'": 'quote',
  '"': 'quote',
};

/** The ASCII character that another was meant to be, if any. */
function plainOf(character: string): string | undefined {
  return /^[！-～]$/.test(character) ? character.normalize('NFKC') : LOOKALIKES[character];
}

export function isLookalike({ kind, text }: Token): boolean {
  return kind === 'stray' && plainOf(text) !== undefined;
}

export function strayMistake(token: Token): Mistake {
  const { text } = token;
  if (/^['"]/.test(text)) return new Mistake(`This string has no closing ${text[0]}.`, token);
  const plain = plainOf(text);
  if (plain) return new Mistake(lookalikeMessage(text, plain), token, { fixes: [{ text: plain }] });
  return new Mistake(`${shown(text)} has no meaning here. A comment begins with a semicolon.`, token);
}

function shown(character: string): string {
  const code = `U+${hex(character.codePointAt(0) ?? 0, 4)}`;
  return /\p{C}/u.test(character) ? `The character ${code}` : `"${character}" (${code})`;
}

function lookalikeMessage(character: string, plain: string): string {
  const kind = `${character >= '\u3000' ? 'full-width' : 'typographic'} ${NAMES[plain] ?? 'character'}`;
  return `${shown(character)} is a ${kind}. Write the plain ${plain} instead.`;
}

/** The line with a stray's plain form in its place, and the error for it. Quotes are mended in pairs. */
export function mendLookalike(line: string, stray: Token): { text: string; mistake: Mistake } {
  const { start } = stray;
  const plain = plainOf(stray.text) ?? stray.text;
  const length =
    NAMES[plain] === 'quote'
      ? line
          .slice(stray.end)
          .split('')
          .findIndex((other) => plainOf(other) === plain)
      : -1;
  const mended = length < 0 ? plain : plain + line.slice(stray.end, stray.end + length) + plain;
  const end = start + mended.length;
  const mistake = new Mistake(lookalikeMessage(stray.text, plain), { start, end }, { fixes: [{ text: mended }] });
  return { text: line.slice(0, start) + mended + line.slice(end), mistake };
}
