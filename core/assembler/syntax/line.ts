import type { MacroCall } from '../../program/program';
import type { Encoding } from '../../text/decode';
import { nameOf } from '../../text/paths';
import type { Span } from '../result';
import type { Range } from './tokens';

/** A line of a file, or what a macro made of one. */
export interface Line {
  readonly text: string;
  readonly file: string;
  readonly number: number;
  readonly encoding: Encoding;
  /** The include or the macro call that led here. */
  readonly frame: Frame | undefined;
  /** Where each part of the text came from, unless it is all as the file has it. */
  readonly pieces: readonly Piece[] | undefined;
}

/** Text that stands for a range of another line. */
export interface Piece extends Range {
  readonly text: string;
  /** Nothing for text that was computed. */
  readonly from: Line | undefined;
  /** Put in place of a parameter or a name. */
  readonly inserted: boolean;
}

/** A place in a line. */
export interface Mention extends Range {
  readonly line: Line;
}

export interface Frame {
  readonly kind: 'include' | 'expansion';
  readonly call: Mention;
  /** What to say of the call in a diagnostic. */
  readonly note: string;
  readonly callers: readonly MacroCall[] | undefined;
}

export interface Edit extends Range {
  readonly piece: Piece;
}

export function mention(line: Line, { start, end }: Range): Mention {
  return { line, start, end };
}

export function textOf({ line, start, end }: Mention): string {
  return line.text.slice(start, end);
}

export function pieceOf(from: Line, { start, end }: Range, inserted = true): Piece {
  return { text: from.text.slice(start, end), from, start, end, inserted };
}

export function computedPiece(text: string): Piece {
  return { text, from: undefined, start: 0, end: 0, inserted: true };
}

export function macroFrame(macro: string, call: Mention): Frame {
  const { file, number, frame } = call.line;
  return {
    kind: 'expansion',
    call,
    note: `In macro ${macro}, called here.`,
    callers: [{ macro, file, line: number }, ...(frame?.callers ?? [])],
  };
}

export function joinText(pieces: readonly Piece[]): string {
  return pieces.reduce((text, piece) => text + piece.text, '');
}

/** The line with some ranges replaced. They are in order and do not overlap. */
export function edited(line: Line, edits: readonly Edit[], frame = line.frame): Line {
  const { file, number, encoding } = line;
  if (edits.length === 0) return { text: line.text, file, number, encoding, frame, pieces: line.pieces };
  const pieces: Piece[] = [];
  let start = 0;
  for (const edit of edits) {
    pieces.push(pieceOf(line, { start, end: edit.start }, false), edit.piece);
    start = edit.end;
  }
  pieces.push(pieceOf(line, { start, end: line.text.length }, false));
  return { text: joinText(pieces), file, number, encoding, frame, pieces };
}

/** Where an offset lies in the file's own line. Inserted text counts as the name that it replaced. */
function fileOffset(line: Line, offset: number, side: 'start' | 'end'): number {
  if (!line.pieces) return offset;
  let at = 0;
  let passed = 0;
  for (const { text, from, start, end, inserted } of line.pieces) {
    if (from && !inserted && from.number === line.number && from.file === line.file) {
      if (offset < at && side === 'start') break;
      const reached = side === 'start' ? offset < at + text.length : offset <= at + text.length;
      if (reached) return fileOffset(from, start + Math.max(0, offset - at), side);
      passed = fileOffset(from, end, 'end');
    }
    at += text.length;
  }
  return passed;
}

/** The span in the line's own place, which for a macro is its body. */
export function spanIn(line: Line, { start, end }: Range): Span {
  const column = fileOffset(line, start, 'start') + 1;
  return { file: line.file, line: line.number, column, endColumn: Math.max(column, fileOffset(line, end, 'end') + 1) };
}

function sourceOf(pieces: readonly Piece[], { start, end }: Range): Mention | undefined {
  let at = 0;
  for (const piece of pieces) {
    const next = at + piece.text.length;
    if (piece.from && start >= at && end <= next) {
      if (start === at && end === next) return mention(piece.from, piece);
      if (piece.text.length !== piece.end - piece.start) return undefined;
      return { line: piece.from, start: piece.start + start - at, end: piece.start + end - at };
    }
    at = next;
  }
  return undefined;
}

/** Where this very text is written, such as in a macro call's argument. Nothing if it was put together. */
export function spanWritten(line: Line, range: Range): Span | undefined {
  if (!line.pieces) return spanIn(line, range);
  const source = sourceOf(line.pieces, range);
  return source && spanWritten(source.line, source);
}

export function bestSpan(line: Line, range: Range): Span {
  return spanWritten(line, range) ?? spanIn(line, range);
}

export function spanKey({ file, line, column }: Span): string {
  return `${line}:${column}:${file}`;
}

/** `on line 12`, with the file's name if a message about `from` needs it. */
export function whereIs({ file, number }: Line, from: Line): string {
  return file === from.file ? `on line ${number}` : `on line ${number} of ${nameOf(file)}`;
}

/** Part of a line as a line of its own. */
export function excerpt(line: Line, range: Range): Line {
  const piece = pieceOf(line, range, false);
  return { ...line, text: piece.text, pieces: [piece] };
}
