import type { Statement } from '../assembler/result';
import { counted, intelHex } from '../text/numbers';
import type { LineRange, Source } from './source';

export interface Cost {
  readonly instructions: number;
  readonly bytes: number;
  readonly cycles: number;
}

export interface HintChoice {
  readonly address: boolean;
  readonly cycles: boolean;
}

export function costOf(statements: readonly Statement[]): Cost {
  return {
    instructions: statements.filter(({ form }) => form).length,
    bytes: statements.reduce((sum, { bytes }) => sum + bytes.length, 0),
    cycles: statements.reduce((sum, { form }) => sum + (form?.cycles ?? 0), 0),
  };
}

function linesIn(source: Source, { first, last }: LineRange): number[] {
  return Array.from({ length: Math.min(last, source.lines.length) - first + 1 }, (_, offset) => first + offset);
}

/** One pass through a line. A macro's own line counts once, however often the macro is called. */
export function passThrough(source: Source, line: number): readonly Statement[] {
  const statements = source.statementsOn(line);
  const callsOf = ({ span, callers = [] }: Statement): string => {
    const chain = [span, ...callers];
    const outer = chain.slice(chain.findLastIndex((place) => place.line === line && source.has(place)) + 1);
    return outer.map((place) => `${place.line}:${place.file}`).join();
  };
  const first = statements.length > 0 ? callsOf(statements[0]) : '';
  return statements.filter((statement) => callsOf(statement) === first);
}

/** What it takes to run each of some lines once. */
export function costOfLines(source: Source, ranges: readonly LineRange[]): Cost {
  const lines = new Set(ranges.flatMap((range) => linesIn(source, range)));
  return costOf([...new Set([...lines].flatMap((line) => passThrough(source, line)))]);
}

/** The text to show after each line that made bytes. */
export function hintsFor(source: Source, range: LineRange, wanted: HintChoice): { line: number; text: string }[] {
  return linesIn(source, range).flatMap((line) => {
    const statements = passThrough(source, line);
    const { cycles } = costOf(statements);
    // A line of a macro that is called twice has no one address.
    const hasAddress = statements.length > 0 && statements.length === source.statementsOn(line).length;
    const words = [
      wanted.address && hasAddress && intelHex(statements[0].address, 4),
      wanted.cycles && cycles > 0 && counted(cycles, 'cycle'),
    ];
    const text = words.filter(Boolean).join(' · ');
    return text ? { line, text } : [];
  });
}
