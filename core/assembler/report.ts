import { nearest } from '../text/nearest';
import { LIMITS } from './limits';
import type { Diagnostic, Fix, Span } from './result';
import { bestSpan, spanIn, spanKey, spanWritten } from './syntax/line';
import type { Line, Mention } from './syntax/line';
import type { Range } from './syntax/tokens';

const MAX_CHAIN = 8;
/** Looking for a near miss reads every name, which a file full of errors cannot afford each time. */
const MAX_SUGGESTIONS = 200;

/** A fix, in the terms of one line. By default it replaces what the diagnostic points at. */
export interface Mend {
  readonly text: string;
  readonly title?: string;
  readonly range?: Range;
}

export interface Details extends Pick<Diagnostic, 'unresolved' | 'undefinedName'> {
  readonly fixes?: readonly Mend[];
  readonly related?: { readonly message: string; readonly at: Mention };
}

/** A sentence to append to a message about a misspelt word, and its fix. Both are empty if nothing is near. */
export interface Suggestion {
  readonly hint: string;
  readonly fixes: Mend[];
}

/**
 * An error that ends the work on a line. The range is in that line, unless it names another. It is no `Error`,
 * whose stack trace would take longer than all else that is done with a line.
 */
export class Mistake {
  constructor(
    readonly message: string,
    readonly range: Range | Mention,
    readonly details?: Details,
  ) {}
}

/** A limit is passed: every macro call and include that is under way has to end. */
export class Runaway extends Error {
  constructor(
    message: string,
    readonly at: Mention,
  ) {
    super(message);
  }
}

type Note = { message: string; span: Span };

/** The macro calls and includes that led to a line. Of a long chain, both ends are kept. */
function chainOf(line: Line): Note[] {
  const notes: Note[] = [];
  for (let frame = line.frame; frame; frame = frame.call.line.frame) {
    notes.push({ message: frame.note, span: spanIn(frame.call.line, frame.call) });
  }
  notes.splice(MAX_CHAIN / 2, Math.max(0, notes.length - MAX_CHAIN));
  return notes;
}

function fixesOf(line: Line, range: Range, mends: readonly Mend[]): Fix[] {
  return mends.flatMap((mend) => {
    const span = spanWritten(line, mend.range ?? range);
    return span ? { title: mend.title ?? `Change to ${mend.text}`, span, text: mend.text } : [];
  });
}

/** Collects the diagnostics of one build. */
export class Report {
  private readonly found = new Map<string, Diagnostic>();
  private readonly counts = { error: 0, warning: 0 };
  private suggestions = 0;

  error(line: Line, range: Range, message: string, details?: Details): void {
    this.add('error', line, range, message, details);
  }

  warning(line: Line, range: Range, message: string, details?: Details): void {
    this.add('warning', line, range, message, details);
  }

  /** Records a `Mistake`, and throws anything else on. */
  caught(line: Line, error: unknown): void {
    if (!(error instanceof Mistake)) throw error;
    const { range, message, details } = error;
    this.error('line' in range ? range.line : line, range, message, details);
  }

  suggest(word: string, candidates: () => Iterable<string>): Suggestion {
    const text = this.suggestions++ < MAX_SUGGESTIONS ? nearest(word, candidates()) : undefined;
    return text === undefined ? { hint: '', fixes: [] } : { hint: ` Did you mean "${text}"?`, fixes: [{ text }] };
  }

  /** In the order of the files and their lines. */
  sorted(files: readonly string[]): Diagnostic[] {
    return [...this.found.values()].sort(
      ({ span: a }, { span: b }) =>
        files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
    );
  }

  private add(
    severity: Diagnostic['severity'],
    line: Line,
    range: Range,
    message: string,
    details: Details = {},
  ): void {
    if (this.counts[severity] > LIMITS.diagnostics) return;
    const span = bestSpan(line, range);
    // A mistake in a macro's body is told once, however often the macro is called.
    const key = `${spanKey(span)} ${message}`;
    if (this.found.has(key)) return;
    if (this.counts[severity]++ === LIMITS.diagnostics) {
      this.found.set(key, {
        severity,
        span,
        message: `There are over ${LIMITS.diagnostics} ${severity}s; the rest are left out.`,
      });
      return;
    }
    const related = chainOf(line).filter((note) => note.span.line !== span.line || note.span.file !== span.file);
    const own = spanIn(line, range);
    if (own.line !== span.line || own.file !== span.file) related.unshift({ message: 'It is used here.', span: own });
    const other = details.related;
    if (other) related.unshift({ message: other.message, span: bestSpan(other.at.line, other.at) });
    const fixes = fixesOf(line, range, details.fixes ?? []);
    this.found.set(key, {
      severity,
      message,
      span,
      ...(related.length > 0 && { related }),
      ...(fixes.length > 0 && { fixes }),
      ...(details.unresolved && { unresolved: true }),
      ...(details.undefinedName && { undefinedName: true }),
    });
  }
}
