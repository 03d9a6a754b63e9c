import { encodeText } from '../../text/decode';
import type { Encoding } from '../../text/decode';
import { escapedByte } from '../../text/escapes';
import { parseInteger } from '../../text/numbers';
import { Mistake } from '../report';
import type { Spelling, Token } from './tokens';

const ESCAPE = /(\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|[abtnvfre\\'"]))/;
const ASXXXX_ESCAPE = /(\\(?:[0-7]{1,3}|[btnfr\\'"]))/;
const PREFIX_RADIX: Readonly<Record<string, number>> = { h: 16, o: 8, q: 8, d: 10 };

/** `0h1F`, `0o17`, `0q17` and `0d15`. */
function prefixedNumber(text: string): number | undefined {
  const match = /^0(h[\da-f]+|[oq][0-7]+|d\d+)$/.exec(text.toLowerCase());
  return match ? parseInt(match[1].slice(1), PREFIX_RADIX[match[1][0]]) : undefined;
}

function badNumber(token: Token): Mistake {
  const { text } = token;
  if (!/^[\da-f]+$/i.test(text) || /^\d+b$/i.test(text)) {
    const advice = /^\d+b$/i.test(text) ? 'A binary number has only 0 and 1.' : 'Write 42, 2Ah, 0x2A or 101010b.';
    return new Mistake(`"${text}" is not a number. ${advice}`, token);
  }
  const fixes = [{ text: `${text}h` }];
  return new Mistake(`"${text}" has hex digits, so it needs an h at the end: ${text}h.`, token, { fixes });
}

/** In any dialect's spelling. */
export function parseNumber(written: string): number | undefined {
  const text = written.includes('$') ? written.replaceAll('$', '') : written;
  return parseInteger(text) ?? prefixedNumber(text) ?? parseInteger(text.replace(/^(0x.+)h$/i, '$1'));
}

export function numberOf(token: Token): number {
  const value = parseNumber(token.text);
  if (value === undefined) throw badNumber(token);
  if (value > 0xffffffff) throw new Mistake('This number has more than 32 bits.', token);
  return value;
}

function plainBytes(text: string, encoding: Encoding): number[] {
  return /^[ -~]*$/.test(text) ? Array.from(text, (letter) => letter.charCodeAt(0)) : [...encodeText(text, encoding)];
}

/** The bytes that the file holds for some text, with the dialect's escapes worked out. */
export function bytesOfText(text: string, encoding: Encoding, { escapes, asxxxx }: Spelling): number[] {
  if (!escapes || !text.includes('\\')) return plainBytes(text, encoding);
  const parts = text.split(asxxxx ? ASXXXX_ESCAPE : ESCAPE);
  return parts.flatMap((part, at) => (at % 2 === 1 ? escapedByte(part) : plainBytes(part, encoding)));
}

/** What stands between a string's quotes. */
export function contentOf({ text }: Token, { asxxxx, escapes }: Spelling): string {
  const quote = text[0];
  if (asxxxx && quote === "'") return text.slice(1).replace(/^(\\.+|[^\\])'$/, '$1');
  const content = text.slice(1, -1);
  return escapes && content.includes(`\\${quote}`) ? content : content.replaceAll(quote + quote, quote);
}

export function bytesOfString(token: Token, encoding: Encoding, spelling: Spelling): number[] {
  return bytesOfText(contentOf(token, spelling), encoding, spelling);
}
