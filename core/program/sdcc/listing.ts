import { splitLines } from '../../text/decode';
import type { LineStart } from '../line-ranges';
import { keyOfLabel, parseCLine } from './cdb-records';

/** A local, as the comment above its function tells of it. */
export interface Allocation {
  readonly name: string;
  /** Such as `r6`, lowest byte first. */
  readonly registers: readonly string[];
  /** How many bytes of memory it has, if it is not in registers. */
  readonly reserved?: number;
}

/**
 * What the `.asm` file that SDCC wrote for a module adds to the `.cdb`. That has only the last place of
 * a line whose code is in several, no folder for any file, and no locals of functions that call nothing.
 */
export interface Listing {
  readonly lines: readonly LineStart[];
  /** By function. */
  readonly allocations: ReadonlyMap<string, readonly Allocation[]>;
}

const LINE_LABEL = /^\s*(C\$\S+)\s*=/;
const SOURCE_COMMENT = /^;\s+(.+?):(\d+):/;
const FUNCTION_COMMENT = /^;Allocation info for local variables in function '(.+)'/;
const ALLOCATION_COMMENT = /^;(\S+)\s+Allocated (?:to registers(.*)|with name '(.+)')/;
const LINKED_VARIABLE = / ([GFL]\S+)==\.\s+([\dA-F]{4,8}) +\d+ \w+:/g;
const RESERVATION = /^(\w+)::?\s+\.ds (\d+)/gm;

/** `addresses` has the address of each line with an instruction. Gives nothing for the file of another build. */
export function readListing(text: string, addresses: ReadonlyMap<number, number>): Listing | undefined {
  const rows = rowsOf(text);
  const isInstruction = (line: number): boolean => /^(\s*[\w$]+:+)?\s*[a-z]/i.test(rows[line - 1] ?? '');
  if (![...addresses.keys()].every(isInstruction)) return undefined;
  return { lines: linesOf(rows, addresses), allocations: allocationsOf(rows) };
}

/** The addresses of a module's variables by their keys, from the `.rst` that the linker has filled in. */
export function readLinkedListing(text: string): [string, number][] {
  return [...text.matchAll(LINKED_VARIABLE)].map(([, label, address]) => [
    keyOfLabel(label) ?? '',
    parseInt(address, 16),
  ]);
}

/** The lines of an `.asm`, or the same from its `.lst`, which puts the code and a number before each. */
function rowsOf(text: string): string[] {
  const rows = splitLines(text);
  const margin = /^ +1 /.exec(text)?.[0].length;
  if (!margin) return rows;
  const numbered = new Map(rows.map((row) => [Number(/ (\d+) ?$/.exec(row.slice(0, margin))?.[1]), row.slice(margin)]));
  return rows.map((_, index) => numbered.get(index + 1) ?? '');
}

function linesOf(rows: readonly string[], addresses: ReadonlyMap<number, number>): LineStart[] {
  const lines: LineStart[] = [];
  const paths = new Map<string, string>();
  let waiting: LineStart[] = [];
  for (const [index, row] of rows.entries()) {
    const label = parseCLine(LINE_LABEL.exec(row)?.[1] ?? '', 0);
    const [, path, line] = SOURCE_COMMENT.exec(row) ?? [];
    const address = addresses.get(index + 1);
    const last = waiting.at(-1);
    if (label) waiting.push(label);
    if (last?.line === Number(line)) paths.set(last.file, path);
    if (address === undefined) continue;
    lines.push(...waiting.map((start) => ({ ...start, address, file: paths.get(start.file) ?? start.file })));
    waiting = [];
  }
  return lines;
}

function allocationsOf(rows: readonly string[]): Map<string, Allocation[]> {
  const allocations = new Map<string, Allocation[]>();
  const sizes = new Map([...rows.join('\n').matchAll(RESERVATION)].map(([, label, size]) => [label, Number(size)]));
  let current: Allocation[] = [];
  for (const row of rows) {
    const owner = FUNCTION_COMMENT.exec(row)?.[1];
    if (owner) allocations.set(owner, (current = []));
    const [, name, registers = '', label] = ALLOCATION_COMMENT.exec(row) ?? [];
    if (name) current.push({ name, registers: registers.match(/\w+/g) ?? [], reserved: sizes.get(label) });
  }
  return allocations;
}
