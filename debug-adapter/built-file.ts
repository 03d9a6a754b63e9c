import { diffArrays } from 'diff';
import { realpathSync } from 'node:fs';
import { splitLines } from '../core/text/decode';
import { normalize, pathKey } from '../core/text/paths';
import { diskFiles, stampOf } from '../host/files';

/** A file that differs in more lines than this counts as another file. */
const MAX_EDITS = 2000;

/** The same for each way to one file, through links too. */
export function identityOf(path: string): string {
  try {
    return pathKey(realpathSync(normalize(path)));
  } catch {
    return pathKey(path);
  }
}

function readLines(path: string): string[] | undefined {
  const text = diskFiles.readText(path)?.text;
  return text === undefined ? undefined : splitLines(text);
}

/** For each line of `built`, from index 1, its number in `now`; none if it has been changed. */
function matchLines(built: string[], now: string[]): (number | undefined)[] {
  const numbers: (number | undefined)[] = [undefined];
  let line = 1;
  for (const { added, removed, count } of diffArrays(built, now, { maxEditLength: MAX_EDITS }) ?? []) {
    for (let offset = 0; offset < count && !added; offset++) numbers.push(removed ? undefined : line + offset);
    if (!removed) line += count;
  }
  return numbers;
}

/** A source as it was built, and how its lines have moved since. */
export class BuiltFile {
  readonly identity: string;
  readonly lines?: string[];
  /** How the editor spells the path. */
  editorPath: string;
  private stamp: string;
  private moved?: (number | undefined)[];

  constructor(readonly path: string) {
    this.identity = identityOf(path);
    this.editorPath = path;
    this.stamp = stampOf(path);
    this.lines = readLines(path);
  }

  lineNow(built: number): number | undefined {
    const moved = this.movedLines();
    return moved ? moved[built] : built;
  }

  lineBuilt(now: number): number | undefined {
    const line = this.movedLines()?.indexOf(now) ?? now;
    return line < 0 ? undefined : line;
  }

  private movedLines(): (number | undefined)[] | undefined {
    const stamp = stampOf(this.path);
    if (stamp !== this.stamp && this.lines) this.moved = matchLines(this.lines, readLines(this.path) ?? []);
    this.stamp = stamp;
    return this.moved;
  }
}
