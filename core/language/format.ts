/** Puts labels, operations, operands and comments in columns. It changes only the spaces between them. */
import { directiveOf, isMnemonic } from '../assembler/syntax/fields';
import type { Token } from '../assembler/syntax/tokens';
import { UserError } from '../text/errors';
import { areHarmless } from './edits';
import type { LineParts } from './line-parts';
import type { Edit, LineRange, Source } from './source';

export interface Indentation {
  readonly tabSize: number;
  readonly insertSpaces: boolean;
}

/** Where each field begins, counted from 0. */
const OPERATION_COLUMN = 8;
const OPERATION_WIDTH = 8;
const COMMENT_COLUMN = 32;
/** Comments that follow one another line up, unless a long line would take them past this. */
const LAST_COMMENT_COLUMN = 56;
/** A comment alone on its line, from here on, belongs with the comment above rather than with the code below. */
const CONTINUATION_COLUMN = 24;

/** Their operands are raw text, in which a `;` may be no comment. */
const RAW_OPERANDS = /^(\.ASCI.|IRPC?|IFN?B|IFIDN|IFDIF)$/;

interface Row {
  readonly line: number;
  readonly label: string;
  readonly operation: string;
  readonly operands: string;
  readonly comment: string;
  /** The label is the name before EQU or its kin. */
  readonly defines: boolean;
}

export function format(source: Source, indentation: Indentation, range?: LineRange): Edit[] {
  const edits = paragraphsOf(source, indentation.tabSize)
    .flatMap((rows) => layOut(rows, indentation))
    .filter(
      ({ line, text }) => text !== source.lines[line - 1] && (!range || (line >= range.first && line <= range.last)),
    )
    .map(({ line, text }) => ({ span: source.spanOf(line, { start: 0, end: source.lines[line - 1].length }), text }));
  if (edits.length > 0 && !areHarmless(source.build, edits)) {
    throw new UserError('This file was left as it is: its spacing bears on what it assembles to.');
  }
  return edits;
}

/** Runs of lines that we can lay out. Any other line ends a run, and stays as it is. */
function paragraphsOf(source: Source, tabSize: number): Row[][] {
  const lines = source.lines.map((_, at) => source.partsOf(at + 1));
  const comma = commaOf(lines);
  const paragraphs: Row[][] = [[]];
  for (const [at, parts] of lines.entries()) {
    const rows = paragraphs[paragraphs.length - 1];
    const row = rowOf(source, at + 1, parts, comma);
    const continuesComment = Boolean(rows.at(-1)?.comment) && isSetFarIn(source.lines[at], parts, tabSize);
    if (row && (parts.tokens.length > 0 || continuesComment)) rows.push(row);
    else if (rows.length > 0) paragraphs.push([]);
    // Any text may follow END.
    if (directiveOf(parts.mnemonic) === 'END') break;
  }
  return paragraphs;
}

/** With a space after it or without, as most of the file's instructions have it. */
function commaOf(lines: readonly LineParts[]): string {
  const pairs = lines.filter(({ mnemonic, operands }) => isMnemonic(mnemonic?.upper ?? '') && operands.length > 1);
  const spaced = pairs.filter(({ operands: [first, second] }) => second.start > first.end + 1);
  return spaced.length * 2 > pairs.length ? ', ' : ',';
}

function isSetFarIn(text: string, { comment }: LineParts, tabSize: number): boolean {
  return comment !== undefined && widthOf(text.slice(0, comment.start), tabSize) >= CONTINUATION_COLUMN;
}

function rowOf(source: Source, line: number, parts: LineParts, comma: string): Row | undefined {
  const text = source.lines[line - 1];
  const { label, mnemonic, operands, comment, tokens } = parts;
  if (text !== source.code[line - 1] || tokens.some(isUnsure)) return undefined;
  const directive = directiveOf(mnemonic);
  const isInstruction = isMnemonic(mnemonic?.upper ?? '') && !source.isMacro(mnemonic?.upper ?? '');
  if (mnemonic && !isInstruction && !directive && !source.isMacro(mnemonic.upper)) return undefined;

  const codeEnd = comment?.start ?? text.length;
  const rest = mnemonic ? text.slice(mnemonic.end, codeEnd).trim() : '';
  const isRaw = mnemonic !== undefined && !isInstruction && (!directive || RAW_OPERANDS.test(directive));
  if (isRaw && comment && /^[^\w#@'"]/.test(rest)) return undefined;
  const tidy = isInstruction && operands.every(({ tokens }) => tokens.length > 0);
  return {
    line,
    label: text.slice(0, mnemonic?.start ?? codeEnd).trim(),
    operation: mnemonic?.text ?? '',
    operands: tidy ? operands.map(({ start, end }) => text.slice(start, end)).join(comma) : rest,
    comment: text.slice(codeEnd).trimEnd(),
    defines: label !== undefined && directive !== undefined && tokens[1] === mnemonic,
  };
}

/** What the tokenizer could not read, or a macro's joining of text. */
function isUnsure({ kind, text }: Token): boolean {
  return kind === 'stray' || text === '&' || text === '%';
}

function layOut(rows: readonly Row[], indentation: Indentation): { line: number; text: string }[] {
  const after = (width: number): number => nextStop(width, indentation.insertSpaces ? 4 : indentation.tabSize);
  const names = rows.filter(({ defines }) => defines).map(({ label }) => after(label.length));
  const definitionColumn = names.reduce((a, b) => Math.max(a, b), OPERATION_COLUMN);
  const codes = rows.map(({ label, operation, operands, defines }) => {
    const column = defines ? definitionColumn : OPERATION_COLUMN;
    return join(join(label, column, operation, indentation), column + OPERATION_WIDTH, operands, indentation);
  });
  const commentColumn = codes
    .filter((_, at) => rows[at].comment)
    .map((code) => after(widthOf(code, indentation.tabSize)))
    .reduce((most, column) => (column <= LAST_COMMENT_COLUMN ? Math.max(most, column) : most), COMMENT_COLUMN);
  return rows.map(({ line, comment }, at) => ({ line, text: join(codes[at], commentColumn, comment, indentation) }));
}

/** Puts `field` at a column, or one space on if the text is past it. */
function join(text: string, column: number, field: string, { tabSize, insertSpaces }: Indentation): string {
  if (field === '') return text;
  const width = widthOf(text, tabSize);
  if (width >= column) return `${text} ${field}`;
  const tabs = Math.ceil(column / tabSize) - Math.floor(width / tabSize);
  return text + (insertSpaces ? ' '.repeat(column - width) : '\t'.repeat(tabs)) + field;
}

function nextStop(width: number, step: number): number {
  return (Math.floor(width / step) + 1) * step;
}

function widthOf(text: string, tabSize: number): number {
  return [...text].reduce((width, character) => (character === '\t' ? nextStop(width, tabSize) : width + 1), 0);
}
