import { splitLines } from '../../text/decode';
import type { Image } from '../image';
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
 * What a module's listing adds to the `.cdb`. That has only the last place of a line whose code is in
 * several, no folder for any file, no locals of functions that call nothing, and often no address for a bit.
 */
export interface Listing {
  readonly lines: readonly LineStart[];
  /** By function. */
  readonly allocations: ReadonlyMap<string, readonly Allocation[]>;
  /** Of variables, by their keys. */
  readonly addresses: ReadonlyMap<string, number>;
}

/** A line of the assembly that SDCC wrote. */
interface Row {
  readonly text: string;
  readonly address?: number;
  /** The first byte of its code. */
  readonly byte?: number;
}

const MARGIN = /^ *(?:([\dA-F]{4,8})(?: ([\dA-F]{2}))?.*?)? +(\d+) ?$/;
const LABEL = /^\s*(\S+\$\d+) ?==\./;
const SOURCE_COMMENT = /^;\s+(.+?):(\d+):(.*)/;
const JUMPED_TO = /^\s*(case\b|do\b|while\b|for\s*\(\s*;|\w+\s*:)/;
const FUNCTION_COMMENT = /^;Allocation info for local variables in function '(.+)'/;
const ALLOCATION_COMMENT = /^;(\S+)\s+Allocated (?:to registers(.*)|with name '(.+)')/;
const RESERVATION = /^(\w+)::?\s+\.ds (\d+)/gm;

/**
 * Reads an `.rst`, or with `placed` an `.lst`, whose own addresses are from before linking: that has the
 * address of each line with an instruction. Gives nothing for the listing of another build.
 */
export function readListing(text: string, image: Image, placed?: ReadonlyMap<number, number>): Listing | undefined {
  const rows = rowsOf(text, placed);
  const code = rows.filter(isInstruction);
  if (code.length === 0 || code.some(({ address = 0, byte }) => image.bytes[address] !== byte)) return undefined;
  return { lines: linesOf(rows), allocations: allocationsOf(rows), addresses: addressesOf(rows) };
}

function rowsOf(listing: string, placed?: ReadonlyMap<number, number>): Row[] {
  // The margin's width differs between versions. The first line has only its number there.
  const width = /^ +1 /.exec(listing)?.[0].length ?? 0;
  const fromHex = (digits?: string): number | undefined => (digits ? parseInt(digits, 16) : undefined);
  return splitLines(listing).flatMap((row) => {
    const [, address, byte, line] = MARGIN.exec(row.slice(0, width)) ?? [];
    if (!line) return [];
    return {
      text: row.slice(width),
      address: placed ? placed.get(Number(line)) : fromHex(address),
      byte: fromHex(byte),
    };
  });
}

function isInstruction({ text, address, byte }: Row): boolean {
  return address !== undefined && byte !== undefined && !/^\s*\./.test(text);
}

function linesOf(rows: readonly Row[]): LineStart[] {
  const paths = new Map<string, string>();
  return rows.flatMap(({ text }, index) => {
    const start = parseCLine(LABEL.exec(text)?.[1] ?? '', 0);
    if (!start) return [];
    // A comment after the label has the file's whole path and the line's text, unless the line comes again.
    const comment = [1, 2].map((next) => SOURCE_COMMENT.exec(rows.at(index + next)?.text ?? '')).find(Boolean);
    const [, path, line, source = ''] = comment ?? [];
    if (Number(line) === start.line) paths.set(start.file, path);
    const address = nextInstruction(rows, JUMPED_TO.test(source) ? pastEarlierJump(rows, index) : index);
    return address === undefined ? [] : { ...start, address, file: paths.get(start.file) ?? start.file };
  });
}

/** Nothing at the end of a naked function, which has no RET. */
function nextInstruction(rows: readonly Row[], from: number): number | undefined {
  for (let index = from; index < rows.length && !FUNCTION_COMMENT.test(rows[index].text); index++) {
    if (isInstruction(rows[index])) return rows[index].address;
  }
  return undefined;
}

/**
 * SDCC marks a `case` or the top of a loop ahead of the jump that ends the statement before it, where a
 * breakpoint would stop on the wrong path. The line really starts at the label after that jump.
 */
function pastEarlierJump(rows: readonly Row[], mark: number): number {
  let last = '';
  for (let index = mark + 1; index < rows.length && !LABEL.test(rows[index].text); index++) {
    const { text } = rows[index];
    if (/^\d+\$:/.test(text)) return /^\s*([sla]?jmp|ret)\b/.test(last) ? index : mark;
    if (isInstruction(rows[index])) last = text;
  }
  return mark;
}

function allocationsOf(rows: readonly Row[]): Map<string, Allocation[]> {
  const allocations = new Map<string, Allocation[]>();
  const texts = rows.map(({ text }) => text);
  const sizes = new Map([...texts.join('\n').matchAll(RESERVATION)].map(([, label, size]) => [label, Number(size)]));
  let current: Allocation[] = [];
  for (const text of texts) {
    const owner = FUNCTION_COMMENT.exec(text)?.[1];
    if (owner) allocations.set(owner, (current = []));
    const [, name, registers = '', label] = ALLOCATION_COMMENT.exec(text) ?? [];
    if (name) current.push({ name, registers: registers.match(/\w+/g) ?? [], reserved: sizes.get(label) });
  }
  return allocations;
}

/** The linker fills in the address of a variable's own label, which follows the one for debugging. */
function addressesOf(rows: readonly Row[]): Map<string, number> {
  return new Map(
    rows.flatMap(({ text }, index): [string, number][] => {
      const key = keyOfLabel(LABEL.exec(text)?.[1] ?? '');
      const next = rows.at(index + 1);
      return key && next?.address !== undefined && /^\w+:/.test(next.text) ? [[key, next.address]] : [];
    }),
  );
}
