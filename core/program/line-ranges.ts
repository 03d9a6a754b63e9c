import { byAddress, covers } from './program';
import type { CodeRange, LineRecord, SourceLine } from './program';

/** Compilers tell where a line's code starts, but not where it ends. */
export interface LineStart extends SourceLine {
  readonly address: number;
}

/**
 * The lines that start in `range`, each as far as the next. Of several at one address only the last
 * has code, and a line that goes straight on under a second record is one line.
 */
export function lineRanges(starts: readonly LineStart[], range: CodeRange): LineRecord[] {
  const end = range.address + range.size;
  const kept = starts
    .filter(({ address }) => covers(range, address))
    .sort(byAddress)
    .filter(({ address }, index, all) => address !== all.at(index + 1)?.address)
    .filter(
      ({ file, line }, index, all) => index === 0 || line !== all[index - 1].line || file !== all[index - 1].file,
    );
  return kept.map((start, index) => ({ ...start, size: (kept.at(index + 1)?.address ?? end) - start.address }));
}
