import { Mistake } from '../report';
import { computedPiece, joinText, mention, pieceOf } from '../syntax/line';
import type { Line, Mention, Piece } from '../syntax/line';

const NEW_LINE = computedPiece('\n');
/** How far to look for a closing parenthesis. */
const MAX_LINES = 1000;

export function piecesOf(line: Line): Piece[] {
  return [pieceOf(line, { start: 0, end: line.text.length }, false)];
}

/** Text of several lines that remembers where each part is written, with a cursor. It takes more lines as it needs them. */
export class Passage {
  at = 0;
  text: string;

  constructor(
    private readonly pieces: Piece[],
    /** Where to point if the text has no place of its own. */
    private readonly origin: Mention,
    private readonly nextLine?: () => Line | undefined,
  ) {
    this.text = joinText(pieces);
  }

  slice(start: number, end = this.text.length): Piece[] {
    const parts: Piece[] = [];
    let offset = 0;
    for (const piece of this.pieces) {
      const [from, to] = [Math.max(start - offset, 0), Math.min(end - offset, piece.text.length)];
      offset += piece.text.length;
      if (from >= to) continue;
      const isWhole = to - from === piece.text.length;
      parts.push(
        isWhole
          ? piece
          : { ...piece, text: piece.text.slice(from, to), start: piece.start + from, end: piece.start + to },
      );
    }
    return parts;
  }

  placeOf(start: number, end: number): Mention {
    const piece = this.slice(start, end).at(0);
    return piece?.from ? mention(piece.from, piece) : this.origin;
  }

  /** Takes what a sticky pattern matches at the cursor. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text) ?? undefined;
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  /** Like `take`, after any spaces and line ends. */
  takeNext(pattern: RegExp): RegExpExecArray | undefined {
    while (this.reaches(this.at) && /\s/.test(this.text[this.at])) this.at++;
    return this.take(pattern);
  }

  /** The contents of the next parentheses, split at up to `commas` of the commas that are not in inner ones. */
  group(owner: Mention, commas = 0): Piece[][] {
    if (!this.takeNext(/\(/y)) throw new Mistake('A "(" has to follow this.', owner);
    const parts: Piece[][] = [];
    for (let start = this.at, depth = 0; this.reaches(this.at);) {
      const escape = this.take(/%(\d)/y);
      if (escape) {
        this.at += Number(escape[1]);
        continue;
      }
      const character = this.text[this.at++];
      if (character === '(') depth++;
      if (character === ')') depth--;
      if (depth >= 0 && !(character === ',' && depth === 0 && parts.length < commas)) continue;
      parts.push(this.slice(start, this.at - 1));
      start = this.at;
      if (depth < 0) return parts;
    }
    throw new Mistake('A "(" after this has no ")" to close it.', owner);
  }

  private reaches(offset: number): boolean {
    while (offset >= this.text.length) {
      const line = this.pieces.length < 2 * MAX_LINES ? this.nextLine?.() : undefined;
      if (!line) return false;
      this.pieces.push(NEW_LINE, ...piecesOf(line));
      this.text += `\n${line.text}`;
    }
    return true;
  }
}

/** A line belongs where its instruction is written, whichever text its label and operands came from. */
export function lineOf(pieces: readonly Piece[], fallback: Line): Line {
  const text = joinText(pieces);
  let offset = /^\s*([\w?]+\s*:\s*(?=\S))?/.exec(text)?.[0].length ?? 0;
  const home = pieces.find((piece) => (offset -= piece.text.length) < 0 && piece.from)?.from ?? fallback;
  return { ...home, text, pieces };
}

export function linesOf(pieces: readonly Piece[], fallback: Line): Line[] {
  const lines: Piece[][] = [[]];
  for (const piece of pieces) {
    if (piece.text === '\n') lines.push([]);
    else lines[lines.length - 1].push(piece);
  }
  return lines.map((parts) => lineOf(parts, fallback)).filter(({ text }) => text.trim() !== '');
}
