import type { Span, SymbolEntry } from '../assembler/result';
import { isMnemonic } from '../assembler/syntax/fields';
import { findKeyword } from '../assembler/syntax/keywords';
import { spanKey } from '../assembler/syntax/line';
import type { Token } from '../assembler/syntax/tokens';
import { distinct, spansOf } from './source';
import type { Cursor, Occurrence, Source } from './source';

export interface Usage {
  readonly span: Span;
  readonly defines: boolean;
}

const TAKES_TEXT = /INCLUDE|INCDIR|ERROR|WARNING|LIST|PRAGMA|^NAME$/;

/** The name at the cursor, even on a line that the assembler could not read or left out. */
export function symbolAt(source: Source, cursor: Cursor): Occurrence | undefined {
  const indexed = source.occurrenceAt(cursor);
  if (indexed) return indexed;
  const { line, column } = cursor;
  const token = namesOn(source, line).find(({ start, end }) => start < column && column <= end + 1);
  const symbol = token && source.names.get(token.upper);
  return symbol && { span: source.spanOf(line, token), symbol };
}

/** Where the name at the cursor is defined, or the start of the file that an include names. */
export function definitionAt(source: Source, cursor: Cursor): Span | undefined {
  const include = includesOf(source).find(({ span }) => span.line === cursor.line);
  return include
    ? { file: include.file, line: 1, column: 1, endColumn: 1 }
    : symbolAt(source, cursor)?.symbol.definition;
}

export function includesOf(source: Source): { span: Span; file: string }[] {
  const { assembly, files } = source.build;
  const found = assembly.includes.filter(({ span, file }) => source.has(span) && files.readText(file));
  return distinct(found, ({ span }) => span);
}

/** Every place in the program where a symbol's name is written, in the order of the text. */
export function usagesOf(source: Source, symbol: SymbolEntry): Usage[] {
  const { symbols } = source.build.assembly;
  const namesakes = symbols.filter(({ name }) => name.toUpperCase() === symbol.name.toUpperCase());
  // One definition makes a symbol for each call of its macro, or for each module that includes it.
  const home = ({ definition }: SymbolEntry): string | undefined => definition && spanKey(definition);
  const copies = namesakes.filter((other) => home(other) === home(symbol));
  const spans = [
    ...copies.flatMap(spansOf),
    ...(copies.length === namesakes.length ? unreadUsages(source, symbol) : []),
  ];
  return distinct(spans, (span) => span)
    .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column)
    .map((span) => ({ span, defines: spanKey(span) === home(symbol) }));
}

/** The assembler does not look into a branch that is off, a macro that nobody calls, or the rest of a bad line. */
function unreadUsages(source: Source, { name }: SymbolEntry): Span[] {
  const upper = name.toUpperCase();
  return [...new Set(source.build.assembly.files)].flatMap((file) => {
    const other = source.sibling(file);
    return other.lines.flatMap((text, at) => {
      const tokens = text.toUpperCase().includes(upper) ? namesOn(other, at + 1) : [];
      return tokens.filter((token) => token.upper === upper).map((token) => ({ ...other.spanOf(at + 1, token), file }));
    });
  });
}

/** The words on a line that can be symbols: not its instruction or directive, nor the text of a control. */
function namesOn(source: Source, line: number): Token[] {
  const { tokens, mnemonic } = source.partsOf(line);
  const keyword = mnemonic && !source.isMacro(mnemonic.upper) ? findKeyword(mnemonic.text) : undefined;
  if (keyword && TAKES_TEXT.test(keyword.name)) return [];
  const isBuiltIn = (token: Token): boolean => token === mnemonic && (keyword !== undefined || isMnemonic(token.upper));
  return tokens.filter((token) => token.kind === 'name' && !isBuiltIn(token));
}
