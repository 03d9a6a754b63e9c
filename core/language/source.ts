import { DIALECTS } from '../assembler/dialects';
import type { AssemblerOptions, Assembly, Span, Statement, SymbolEntry } from '../assembler/result';
import { withoutBlockComments } from '../assembler/syntax/block-comments';
import { spanKey } from '../assembler/syntax/line';
import type { Range, Spelling } from '../assembler/syntax/tokens';
import { predefinedNames } from '../chips/names';
import { remember } from '../lookup';
import type { SourceLine } from '../program/program';
import { splitLines } from '../text/decode';
import type { Files } from '../text/files';
import { pathKey } from '../text/paths';
import { splitLine } from './line-parts';
import type { LineParts } from './line-parts';

/** Where the cursor is. Lines and columns count from 1. */
export interface Cursor {
  readonly line: number;
  readonly column: number;
}

/** Some whole lines, both ends included. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

/** Text to put in place of a span. */
export interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** A place where a symbol's name is written. */
export interface Occurrence {
  readonly span: Span;
  readonly symbol: SymbolEntry;
}

/** A program, with all that it takes to assemble it again. */
export interface Build {
  readonly modules: readonly string[];
  /** There may be other modules: some in C, or some that no option names. */
  readonly partial: boolean;
  /** The clock is in hertz. */
  readonly options: AssemblerOptions & { readonly clock: number };
  readonly files: Files;
  readonly assembly: Assembly;
}

/** One file, as its program's assembly saw it. Every feature starts from here. An edit makes a new one. */
export class Source {
  readonly lines: readonly string[];
  private readonly spelling: Spelling;
  private readonly key: string;
  private readonly knownPaths = new Map<string, boolean>();
  private readonly parts: Partial<Record<number, LineParts>> = {};
  private readonly macros: ReadonlySet<string>;
  private uncommented?: readonly string[];
  private symbolsByName?: Map<string, SymbolEntry>;
  private statementsByLine?: Map<number, Statement[]>;

  constructor(
    readonly file: string,
    readonly build: Build,
  ) {
    this.spelling = DIALECTS[build.assembly.dialect.id];
    this.key = pathKey(file);
    this.lines = splitLines(build.files.readText(file)?.text ?? '');
    this.macros = new Set(build.assembly.symbols.filter(isOperation).map(({ name }) => name.toUpperCase()));
  }

  /** The lines with spaces in place of comments in the manner of C. */
  get code(): readonly string[] {
    return (this.uncommented ??= withoutBlockComments(this.lines, this.spelling).texts);
  }

  /** What a name may mean, by its upper case: the program's own symbols over the chip's. */
  get names(): ReadonlyMap<string, SymbolEntry> {
    return (this.symbolsByName ??= this.indexNames());
  }

  partsOf(line: number): LineParts {
    return (this.parts[line] ??= this.partsBefore({ line, column: Infinity }));
  }

  /** Takes apart as much of a line as lies before the cursor. */
  partsBefore({ line, column }: Cursor): LineParts {
    const text = (this.code[line - 1] ?? '').slice(0, column - 1);
    return splitLine(text, this.spelling, ({ upper }) => this.isMacro(upper));
  }

  isMacro(upper: string): boolean {
    return this.macros.has(upper);
  }

  /** Whether a place is in this file. It is asked for every statement, so each path is compared once. */
  has({ file }: { readonly file: string }): boolean {
    return remember(this.knownPaths, file, () => pathKey(file) === this.key);
  }

  /** Another file of the same program, or this one. */
  sibling(file: string): Source {
    return this.has({ file }) ? this : new Source(file, this.build);
  }

  spanOf(line: number, { start, end }: Range): Span {
    return { file: this.file, line, column: start + 1, endColumn: end + 1 };
  }

  textOf({ line, column, endColumn }: Span): string {
    return (this.lines[line - 1] ?? '').slice(column - 1, endColumn - 1);
  }

  /** What a line assembled to: once for each expansion of a macro that it is in, and all of a macro that it calls. */
  statementsOn(line: number): readonly Statement[] {
    this.statementsByLine ??= this.indexStatements();
    return this.statementsByLine.get(line) ?? [];
  }

  /** Every name written in this file. One in a macro or a shared include may stand for several symbols. */
  occurrences(): Occurrence[] {
    const found: Occurrence[] = [];
    for (const symbol of this.build.assembly.symbols) {
      for (const span of spansOf(symbol)) if (this.has(span)) found.push({ span, symbol });
    }
    return found;
  }

  /** A cursor just after a name is still on it. */
  occurrenceAt({ line, column }: Cursor): Occurrence | undefined {
    return this.occurrences().find(
      ({ span }) => span.line === line && span.column <= column && column <= span.endColumn,
    );
  }

  private indexNames(): Map<string, SymbolEntry> {
    const { options, assembly } = this.build;
    const builtIn = predefinedNames(options.chip).map((name): SymbolEntry => ({
      ...name,
      kind: 'variable',
      references: [],
    }));
    // Of two modules' private names, this file's own wins.
    const own = assembly.symbols.filter(({ definition }) => definition && this.has(definition));
    return new Map([...builtIn, ...assembly.symbols, ...own].map((symbol) => [symbol.name.toUpperCase(), symbol]));
  }

  private indexStatements(): Map<number, Statement[]> {
    const byLine = new Map<number, Statement[]>();
    const add = (place: SourceLine, statement: Statement): void => {
      if (!this.has(place)) return;
      const known = byLine.get(place.line);
      if (!known) byLine.set(place.line, [statement]);
      else if (known.at(-1) !== statement) known.push(statement);
    };
    for (const statement of this.build.assembly.statements) {
      add(statement.span, statement);
      statement.callers?.forEach((caller) => add(caller, statement));
    }
    return byLine;
  }
}

/** A macro that is called like an instruction, as opposed to one that stands for a piece of text. */
export function isOperation({ kind, inline }: SymbolEntry): boolean {
  return kind === 'macro' && !inline;
}

/** The definition, if there is one, and then the references. */
export function spansOf({ definition, references }: SymbolEntry): readonly Span[] {
  return definition ? [definition, ...references] : references;
}

/** The first item for each place. */
export function distinct<T>(items: readonly T[], spanOf: (item: T) => Span): T[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    const key = spanKey(spanOf(item));
    return !seen.has(key) && seen.add(key);
  });
}
