/** What has to be done to a file before its lines can be taken one by one. */
import { splitLines } from '../../text/decode';
import type { DecodedText } from '../../text/decode';
import { computedPiece, joinText, pieceOf } from '../syntax/line';
import type { Frame, Line, Mention } from '../syntax/line';
import { beginsComment, stringEnd } from '../syntax/tokens';
import type { Module } from './module';

/** Turns C's block comments into spaces, which keeps every column where it is. */
class BlockComments {
  /** The start of the comment that is still open. */
  open: Mention | undefined;

  constructor(private readonly escapes: boolean) {}

  strip(line: Line): Line {
    const { text } = line;
    if (!this.open && !text.includes('/*')) return line;
    const kept: string[] = [];
    for (let at = 0; at < text.length;) {
      const start = this.open ? at : this.nextStart(text, at);
      kept.push(text.slice(at, start));
      if (start === text.length) break;
      const close = text.indexOf('*/', this.open ? start : start + 2);
      this.open = close < 0 ? (this.open ?? { line, start, end: start + 2 }) : undefined;
      at = close < 0 ? text.length : close + 2;
      kept.push(' '.repeat(at - start));
    }
    return { ...line, text: kept.join('') };
  }

  private nextStart(text: string, from: number): number {
    for (let at = from; at < text.length && !beginsComment(text, at); at++) {
      if (text.startsWith('/*', at)) return at;
      if (text[at] === "'" || text[at] === '"') at = Math.max(at, stringEnd(text, at, this.escapes) - 1);
    }
    return text.length;
  }
}

/** A `#` line that ends in a backslash goes on in the next. */
function withContinuations(line: Line, next: () => Line | undefined): Line {
  if (!line.text.endsWith('\\') || !line.text.trimStart().startsWith('#')) return line;
  const pieces = [];
  for (let part: Line | undefined = line; part;) {
    const goesOn: boolean = part.text.endsWith('\\');
    pieces.push(pieceOf(part, { start: 0, end: part.text.length - Number(goesOn) }, false), computedPiece(' '));
    part = goesOn ? next() : undefined;
  }
  return { ...line, text: joinText(pieces), pieces };
}

/** `guard` is put round the work on each line. */
export function readFile(
  file: string,
  { text, encoding }: DecodedText,
  frame: Frame | undefined,
  module: Module,
  guard = (work: () => void): void => work(),
): void {
  const { build, dialect, conditions, percentMacros } = module;
  const texts = splitLines(text);
  if (texts.at(-1) === '') texts.pop();
  const comments = new BlockComments(dialect.escapes);
  let number = 0;

  const next = (): Line | undefined => {
    if (number === texts.length) return undefined;
    const line: Line = { text: texts[number++], file, number, encoding, frame, pieces: undefined };
    build.spend(line.text.length, line);
    build.rows.push(line);
    // To sdas, `/*/` is a string.
    return dialect.asxxxx ? line : comments.strip(line);
  };
  const readNext = (): void => {
    const line = next();
    if (!line) return;
    if (conditions.active && percentMacros.isCalledIn(line)) percentMacros.expand(line, next);
    else module.read(withContinuations(line, next));
  };
  while (number < texts.length && !module.ended) guard(readNext);

  if (!comments.open || module.ended) return;
  build.report.error(comments.open.line, comments.open, 'This comment has no */ to end it.');
  build.incomplete = true;
}
