import type { Files } from '../text/files';
import type { Dialect } from './dialects';
import { Evaluator } from './expressions/evaluate';
import { LIMITS } from './limits';
import type { Item, Section, Segment } from './model';
import { Report, Runaway } from './report';
import type { AssemblerOptions, Expansion, Span } from './result';
import type { Line, Mention } from './syntax/line';

/** What the modules of one program share, from reading to output. */
export class Build {
  readonly report = new Report();
  readonly evaluator: Evaluator;
  /** In the order of the text. */
  readonly items: Item[] = [];
  readonly sections: Section[] = [];
  readonly segments = new Map<string, Segment>();
  /** The code before the first ORG, in a dialect that places it last. */
  preamble: Section | undefined;
  /** The register banks that the linker has to leave free. */
  readonly banks = new Set([0]);

  /** Every line of a file or an expansion, as it was met. */
  readonly rows: Line[] = [];
  /** The rows that a condition left out. */
  readonly skipped = new Set<number>();
  readonly filesRead: Set<string>;
  readonly includes: { span: Span; file: string }[] = [];
  readonly expansions: Expansion[] = [];
  /** Some text was not read, so a name that is missing proves nothing. */
  incomplete = false;
  /** Makes the names of LOCAL labels differ. */
  serial = 0;

  private lines = 0;
  private characters = 0;
  private depth = 0;

  constructor(
    modules: readonly string[],
    readonly options: AssemblerOptions,
    readonly files: Files,
    readonly dialect: Dialect,
    /** Nothing spoke for the dialect, so text that another would read differently deserves a warning. */
    readonly guessed: boolean,
  ) {
    this.evaluator = new Evaluator(dialect);
    this.filesRead = new Set(modules);
  }

  get exhausted(): boolean {
    return this.lines > LIMITS.lines || this.characters > LIMITS.characters;
  }

  /** Counts a line, or a step of an expansion, against the limits. */
  spend(characters: number, line: Line): void {
    this.lines++;
    this.characters += characters;
    if (!this.exhausted) return;
    const limit = this.lines > LIMITS.lines ? `${LIMITS.lines} lines` : `${LIMITS.characters} characters`;
    const at = line.frame?.call ?? { line, start: 0, end: line.text.length };
    throw new Runaway(`With its macros and includes, the program grows past ${limit} here.`, at);
  }

  /** Does the work of a macro call or an include, which may hold more of them. */
  nested<T>(call: Mention, question: string, work: () => T): T {
    if (this.depth === LIMITS.nesting) {
      throw new Runaway(`Macros and includes are nested over ${LIMITS.nesting} deep. ${question}`, call);
    }
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }
}
