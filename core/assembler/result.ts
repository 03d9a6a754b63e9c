import type { Chip } from '../chips/chip';
import type { Form } from '../isa/forms';
import type { MacroCall, Program, ProgramSymbol } from '../program/program';

export const DIALECT_IDS = ['keil', 'intel', 'metalink', 'asem51', 'mcu8051ide', 'as31', 'sdas'] as const;
export type DialectId = (typeof DIALECT_IDS)[number];

export interface AssemblerOptions {
  readonly chip: Chip;
  readonly dialect?: DialectId | 'auto';
  readonly includePaths?: readonly string[];
  /** Names with the text of their values. */
  readonly defines?: Readonly<Record<string, string>>;
}

/** Part of one line. Lines and columns count from 1, in UTF-16 units; `endColumn` is the first one after it. */
export interface Span {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endColumn: number;
}

/** Text to put in place of a span, to mend an error. */
export interface Fix {
  readonly title: string;
  readonly span: Span;
  readonly text: string;
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly span: Span;
  /** Other places that bear on it: an earlier definition, the chain of macro calls and includes. */
  readonly related?: readonly { readonly message: string; readonly span: Span }[];
  readonly fixes?: readonly Fix[];
  /** The name is external and no module has it, which is to be expected of one module taken alone. */
  readonly unresolved?: boolean;
  /** It is about a name or a macro that is not defined, which is to be expected of an include taken alone. */
  readonly undefinedName?: boolean;
}

/** An instruction or data, as assembled. A line in a macro gives one for each expansion. */
export interface Statement {
  /** From the mnemonic to the end of the last operand. */
  readonly span: Span;
  /** Innermost first. */
  readonly callers?: readonly MacroCall[];
  readonly address: number;
  readonly bytes: readonly number[];
  /** Nothing for data. */
  readonly form?: Form;
}

/** One call of a macro, with the lines that it became. */
export interface Expansion {
  readonly span: Span;
  readonly lines: readonly string[];
}

export interface SymbolEntry extends ProgramSymbol {
  /** A `variable` names a place in a data space. Only labels, variables and constants have a real value. */
  readonly kind: 'label' | 'variable' | 'constant' | 'macro' | 'segment';
  /** Nothing for a name that the chip or an option defines. */
  readonly definition?: Span;
  /** Every other place where the name is written. */
  readonly references: readonly Span[];
  /** A macro's LOCAL label, which has an entry for each call, or an sdas `nnn$` label. */
  readonly local?: boolean;
  /** A macro that stands for text within a line: a #define or a LIT. */
  readonly inline?: boolean;
}

/** All that the assembler found out. It is as complete as the errors allow. */
export interface Assembly {
  readonly program: Program;
  readonly diagnostics: readonly Diagnostic[];
  /** In the order of the text. */
  readonly statements: readonly Statement[];
  /** The program's own names, and the predefined ones that it uses. */
  readonly symbols: readonly SymbolEntry[];
  readonly expansions: readonly Expansion[];
  /** Every file that was read, the modules first. */
  readonly files: readonly string[];
  /** Each include's file name as written, and the file that it led to. */
  readonly includes: readonly { readonly span: Span; readonly file: string }[];
  /** Lines that a condition left out, both ends included. */
  readonly inactive: readonly { readonly file: string; readonly first: number; readonly last: number }[];
  /** The reason is a clause to put after "because". */
  readonly dialect: { readonly id: DialectId; readonly reason: string };
  /** The source with addresses, bytes and cycles, and a table of symbols. */
  listing(): string;
}

export function errorsOf({ diagnostics }: { diagnostics: readonly Diagnostic[] }): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === 'error');
}

/** `file:line:column: error: message`, with a note for each related place. */
export function formatDiagnostic({ severity, message, span, related = [] }: Diagnostic): string {
  const place = ({ file, line, column }: Span): string => `${file}:${line}:${column}`;
  const notes = related.map((note) => `${place(note.span)}: note: ${note.message}`);
  return [`${place(span)}: ${severity}: ${message}`, ...notes].join('\n');
}
