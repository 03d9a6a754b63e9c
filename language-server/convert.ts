/** Between the core's places, which count from 1, and the protocol's, which count from 0. */
import { Range } from 'vscode-languageserver';
import type { Position, TextEdit } from 'vscode-languageserver';
import type { Span } from '../core/assembler/result';
import type { Cursor, Edit, LineRange } from '../core/language/source';

export function cursorOf({ line, character }: Position): Cursor {
  return { line: line + 1, column: character + 1 };
}

/** A range that ends at the start of a line does not include that line. */
export function linesOf({ start, end }: Range): LineRange {
  return { first: start.line + 1, last: end.character === 0 && end.line > start.line ? end.line : end.line + 1 };
}

export function rangeOf({ line, column, endColumn }: Span): Range {
  return Range.create(line - 1, column - 1, line - 1, endColumn - 1);
}

export function textEditOf({ span, text }: Edit): TextEdit {
  return { range: rangeOf(span), newText: text };
}
