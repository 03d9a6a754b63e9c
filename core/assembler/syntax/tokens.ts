/** Offsets in a line's text, from 0; `end` is the first one after it. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Token extends Range {
  /** A `stray` is a character that means nothing here, or a string with no end. */
  readonly kind: 'name' | 'number' | 'string' | 'sign' | 'stray';
  readonly text: string;
  readonly upper: string;
}

/** What a dialect changes in the way a line falls into tokens. */
export interface Spelling {
  /** A backslash in a string begins an escape such as `\n`. */
  readonly escapes: boolean;
  /** The syntax of the ASxxxx family: `.` and `$` in names, and `'c` with no closing quote. */
  readonly asxxxx: boolean;
}

const enum Class {
  Stray,
  Space,
  Letter,
  Digit,
  Quote,
  Sign,
}

const PAIRS: ReadonlySet<string> = new Set(['<<', '>>', '<=', '>=', '<>', '==', '!=', '&&', '||', '::']);
const ASXXXX_CHARACTER = /'(\\[0-7]{1,3}|\\?.)'?/y;
const ASXXXX_NAME = /[\w.$?]*/y;

function classify(character: string): Class {
  if (/[\s\0\u200b]/.test(character)) return Class.Space;
  if (/\d/.test(character)) return Class.Digit;
  if (/['"]/.test(character)) return Class.Quote;
  // Full-width letters are slips of the keyboard, like full-width punctuation.
  if (/[\p{L}_?]/u.test(character) && character < '\uff00') return Class.Letter;
  return /[-+*/%&|^~!<>=()[\],:.#@$]/.test(character) ? Class.Sign : Class.Stray;
}

const ASCII_CLASSES = Uint8Array.from({ length: 0x80 }, (_, code) => classify(String.fromCharCode(code)));

function classAt(text: string, at: number): Class {
  if (at < 0 || at >= text.length) return Class.Space;
  const code = text.charCodeAt(at);
  return code < 0x80 ? ASCII_CLASSES[code] : classify(text[at]);
}

function isInWord(text: string, at: number): boolean {
  const kind = classAt(text, at);
  return kind === Class.Letter || kind === Class.Digit;
}

function wordEnd(text: string, start: number): number {
  let end = start;
  while (isInWord(text, end)) end++;
  return end;
}

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start + 1;
}

function token(kind: Token['kind'], line: string, start: number, end: number): Token {
  const text = line.slice(start, end);
  return { kind, text, upper: kind === 'name' ? text.toUpperCase() : text, start, end };
}

/** Just past the quote that closes the string at `start`, or -1. A doubled quote stands for one. */
export function stringEnd(text: string, start: number, escapes: boolean): number {
  for (let at = start + 1; at < text.length; at++) {
    if (escapes && text[at] === '\\') at++;
    else if (text[at] === text[start] && text[++at] !== text[start]) return at;
  }
  return -1;
}

function readName(text: string, start: number, { asxxxx }: Spelling): Token {
  if (!asxxxx) return token('name', text, start, wordEnd(text, start + 1));
  const end = matchEnd(ASXXXX_NAME, text, start + 1);
  const selectsBit = end - start > 2 && text[end - 2] === '.' && classAt(text, end - 1) === Class.Digit;
  return token('name', text, start, selectsBit ? end - 2 : end);
}

/** A `$` may group digits, as in `1111$0000b`; at the end it makes a local label. */
function readNumber(text: string, start: number): Token {
  let end = wordEnd(text, start);
  while (text[end] === '$') end = wordEnd(text, end + 1);
  return token(text[end - 1] === '$' ? 'name' : 'number', text, start, end);
}

function readString(text: string, start: number, { escapes, asxxxx }: Spelling): Token {
  if (asxxxx && text[start] === "'") return token('string', text, start, matchEnd(ASXXXX_CHARACTER, text, start));
  const end = stringEnd(text, start, escapes);
  return end < 0 ? token('stray', text, start, text.trimEnd().length) : token('string', text, start, end);
}

function readSign(text: string, start: number, spelling: Spelling): Token {
  // The dot of `.org`, as opposed to that of `FLAGS.READY`.
  const beginsName =
    text[start] === '.' &&
    classAt(text, start + 1) === Class.Letter &&
    !isInWord(text, start - 1) &&
    text[start - 1] !== ')';
  if (beginsName) return readName(text, start, spelling);
  const isPair = classAt(text, start + 1) === Class.Sign && PAIRS.has(text.slice(start, start + 2));
  return token('sign', text, start, start + (isPair ? 2 : 1));
}

function readToken(text: string, start: number, spelling: Spelling): Token {
  switch (classAt(text, start)) {
    case Class.Letter:
      return readName(text, start, spelling);
    case Class.Digit:
      return readNumber(text, start);
    case Class.Quote:
      return readString(text, start, spelling);
    case Class.Sign:
      return readSign(text, start, spelling);
    default:
      return token('stray', text, start, start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1));
  }
}

export function skipSpace(text: string, start: number): number {
  let at = start;
  while (at < text.length && classAt(text, at) === Class.Space) at++;
  return at;
}

export function beginsComment(text: string, at: number): boolean {
  return text[at] === ';' || (text[at] === '/' && text[at + 1] === '/');
}

/** The tokens before the comment. It never fails: what it cannot read is a stray. */
export function tokenize(text: string, spelling: Spelling, start = 0, end = text.length): Token[] {
  const tokens: Token[] = [];
  for (let at = skipSpace(text, start); at < end && !beginsComment(text, at);) {
    const next = readToken(text, at, spelling);
    tokens.push(next);
    at = skipSpace(text, next.end);
  }
  return tokens;
}

/** From the first of some ranges to the last. */
export function rangeOf(ranges: readonly Range[]): Range {
  return { start: ranges[0].start, end: ranges[ranges.length - 1].end };
}

/** A word in lower case if `model` is, to go with what the user has written. */
export function inCaseOf(model: string, word: string): string {
  return model === model.toLowerCase() ? word.toLowerCase() : word;
}
