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

/** The ASCII character that a stray was meant to be, if any. */
export function plainFormOf({ kind, text }: Token): string | undefined {
  if (kind !== 'stray') return undefined;
  return /^[！-～]$/.test(text) ? text.normalize('NFKC') : LOOKALIKES[text];
}

export function strayMistake(token: Token): Mistake {
  const { text } = token;
  if (/^['"]/.test(text)) return new Mistake(`This string has no closing ${text[0]}.`, token);
  const code = `U+${hex(text.codePointAt(0) ?? 0, 4)}`;
  const plain = plainFormOf(token);
  const shown = /\p{C}/u.test(text) ? `The character ${code}` : `"${text}" (${code})`;
  if (!plain) return new Mistake(`${shown} has no meaning here. A comment begins with a semicolon.`, token);
  const kind = `${text >= '\u3000' ? 'full-width' : 'typographic'} ${NAMES[plain] ?? 'character'}`;
  return new Mistake(`${shown} is a ${kind}. Write the plain ${plain} instead.`, token, {
    fixes: [{ text: plain }],
  });
}
