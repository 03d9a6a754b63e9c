import type { Build } from '../build';
import type { Assembly } from '../result';

/** The lines that were left out each time they were met: a guarded file's second inclusion dims nothing. */
export function inactiveLines({ rows, skipped }: Build): Assembly['inactive'] {
  const byFile = new Map<string, Set<number>>();
  for (const row of skipped) {
    const { file, number } = rows[row];
    byFile.set(file, (byFile.get(file) ?? new Set<number>()).add(number));
  }
  if (byFile.size > 0) rows.forEach(({ file, number }, row) => skipped.has(row) || byFile.get(file)?.delete(number));

  const ranges: { file: string; first: number; last: number }[] = [];
  for (const [file, numbers] of byFile) {
    for (const number of [...numbers].sort((a, b) => a - b)) {
      const previous = ranges.at(-1);
      if (previous?.file === file && previous.last === number - 1) previous.last = number;
      else ranges.push({ file, first: number, last: number });
    }
  }
  return ranges;
}
