/** The text side of MACRO, IRP and IRPC: finding the arguments of a call, and putting them in the body. */
import { Mistake } from '../report';
import { computedPiece, edited, pieceOf } from '../syntax/line';
import type { Edit, Frame, Line, Piece } from '../syntax/line';
import { beginsComment, skipSpace, stringEnd, tokenize } from '../syntax/tokens';
import type { Range, Spelling } from '../syntax/tokens';
import type { Module } from './module';

/** `!` takes the special meaning from the character after it. */
const ESCAPED = /!([,;<>!&%'" ])/g;

function isEscape(text: string, at: number): boolean {
  return text[at] === '!' && at + 1 < text.length && ',;<>!&%\'" '.includes(text[at + 1]);
}

/** The last offset of what begins at `at` and cannot be split: a string, an escape, or just a character. */
function unitEnd(text: string, at: number, { escapes }: Spelling): number {
  if (isEscape(text, at)) return at + 1;
  return text[at] === "'" || text[at] === '"' ? Math.max(at, stringEnd(text, at, escapes) - 1) : at;
}

/** The offset of the `>` that closes the `<` at `start`, or -1. */
function bracketEnd(text: string, start: number, spelling: Spelling): number {
  let depth = 0;
  for (let at = start; at < text.length; at = unitEnd(text, at, spelling) + 1) {
    if (text[at] === '<') depth++;
    if (text[at] === '>' && --depth === 0) return at;
  }
  return -1;
}

/** What an argument holds, and where the text goes on after it. */
interface Found extends Range {
  readonly next: number;
}

function intelArgument(text: string, start: number, limit: number, spelling: Spelling): Found {
  const close = text[start] === '<' ? bracketEnd(text, start, spelling) : -1;
  if (close >= 0) return { start: start + 1, end: close, next: close + 1 };
  let next = start;
  for (let depth = 0; next < limit && !beginsComment(text, next); next = unitEnd(text, next, spelling) + 1) {
    if (text[next] === ',' && depth <= 0) break;
    if (text[next] === '(') depth++;
    if (text[next] === ')') depth--;
  }
  return { start, end: start + text.slice(start, next).trimEnd().length, next };
}

/** A space ends it too, unless it is written `^/like this/`. */
function asxxxxArgument(text: string, start: number): Found {
  const close = text[start] === '^' ? text.indexOf(text[start + 1], start + 2) : -1;
  if (close >= 0) return { start: start + 2, end: close, next: close + 1 };
  let end = start;
  while (end < text.length && !/[\s,;]/.test(text[end])) end++;
  return { start, end, next: end };
}

function argumentPiece(line: Line, range: Range, isBracketed: boolean, module: Module): Piece {
  const piece = pieceOf(line, range);
  const { dialect } = module;
  if (!isBracketed && piece.text.length > 1 && piece.text.startsWith(dialect.asxxxx ? '\\' : '%')) {
    const [sign, ...tokens] = tokenize(line.text, dialect, range.start, range.end);
    return computedPiece(String(module.valueNow(tokens, line, sign) ?? 0));
  }
  const isQuoted = /^['"]/.test(piece.text);
  return dialect.asxxxx || isQuoted || !piece.text.includes('!')
    ? piece
    : { ...piece, text: piece.text.replace(ESCAPED, '$1') };
}

export function argumentsIn(line: Line, { start, end }: Range, module: Module): Piece[] {
  const { text } = line;
  const { dialect } = module;
  const pieces: Piece[] = [];
  const isOver = (at: number): boolean => at >= end || text[at] === ';' || (!dialect.asxxxx && beginsComment(text, at));
  for (let at = skipSpace(text, start); !isOver(at);) {
    const found = dialect.asxxxx ? asxxxxArgument(text, at) : intelArgument(text, at, end, dialect);
    pieces.push(argumentPiece(line, found, found.start > at, module));
    at = skipSpace(text, found.next);
    if (text[at] === ',') at = skipSpace(text, at + 1);
    else if (!isOver(at) && !dialect.asxxxx)
      throw new Mistake('A comma is missing before this argument.', { start: at, end: at + 1 });
  }
  return pieces;
}

const INTEL_WORDS = /[\p{L}\d_?]+|['";]/gu;
const ASXXXX_WORDS = /[\w.$?]+/g;

/**
 * A line of a body with its parameters replaced. `&` joins a parameter to the text beside it, and in a string
 * only a parameter with an `&` is one. sdas joins with `'`, and makes no exception for strings.
 */
export function substitute(
  line: Line,
  bindings: ReadonlyMap<string, Binding>,
  frame: Frame,
  { dialect, scope }: Module,
): Line {
  const { text } = line;
  const joiner = dialect.asxxxx ? "'" : '&';
  const edits: Edit[] = [];
  let quote = '';
  for (const { 0: word, index } of bindings.size > 0
    ? text.matchAll(dialect.asxxxx ? ASXXXX_WORDS : INTEL_WORDS)
    : []) {
    if (word === ';' && !quote) break;
    if ((word === "'" || word === '"') && (!quote || quote === word)) quote = quote ? '' : word;
    const binding = bindings.get(scope.caseMatters ? word : word.toUpperCase());
    if (!binding) continue;
    const range = { start: index, end: index + word.length };
    const [joinsLeft, joinsRight] = [text[index - 1] === joiner, text[range.end] === joiner];
    if (quote && !joinsLeft && !joinsRight) continue;
    const start = Math.max(index - Number(joinsLeft), edits.at(-1)?.end ?? 0);
    edits.push({ start, end: range.end + Number(joinsRight), piece: binding(line, range) });
  }
  return edited(line, edits, frame);
}

/** Gives the text for a parameter or a LOCAL name that stands at some place in the body. */
export type Binding = (line: Line, range: Range) => Piece;
