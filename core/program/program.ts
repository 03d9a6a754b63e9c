import type { Space } from '../chips/chip';
import { groupBy, memoize } from '../lookup';
import { UserError } from '../text/errors';
import type { Compiler, CVariable } from './c-variables';
import type { Image } from './image';

export interface SourceLine {
  readonly file: string;
  /** Counts from 1. */
  readonly line: number;
}

/** The bytes that one source line made, in one place. */
export interface LineRecord extends SourceLine {
  readonly address: number;
  readonly size: number;
  /** Made by DB or DW, so not meant to be executed. */
  readonly data?: boolean;
  /** For a line in a macro: the calls that led to it, innermost first. */
  readonly callers?: readonly MacroCall[];
}

export interface MacroCall extends SourceLine {
  readonly macro: string;
}

export interface ProgramSymbol {
  readonly name: string;
  /** `number` is a plain constant; `register` is another name for R0-R7, by number. */
  readonly space: Space | 'number' | 'register';
  readonly value: number;
  /** In bytes, where the source reserves them. */
  readonly size?: number;
}

/** The addresses from `address` up to, but not including, `address + size`. */
export interface CodeRange {
  readonly address: number;
  readonly size: number;
}

/** A C function's code. */
export interface FunctionRecord extends CodeRange {
  readonly name: string;
  /** The address after the prologue, where the first statement starts. */
  readonly body?: number;
  readonly module?: string;
  /** The register bank that it is compiled for. */
  readonly bank?: number;
  /** Parameters and locals, in the order of their declarations. */
  readonly locals?: readonly CVariable[];
}

/** What only a C compiler's debug information has. */
export interface CDetails {
  readonly compiler: Compiler;
  readonly globals: readonly CVariable[];
}

/** What the debugger runs, whichever tool made it. */
export interface Program {
  readonly image: Image;
  readonly symbols: readonly ProgramSymbol[];
  /** In order of address. */
  readonly lines: readonly LineRecord[];
  /** In order of address. Only C has them. */
  readonly functions?: readonly FunctionRecord[];
  readonly c?: CDetails;
}

/** Debug information that is whole, but does not describe the code. */
export class OtherBuildError extends UserError {
  constructor(evidence: string, file: string) {
    super(`This file is from another build than the program: ${evidence}.`, { file });
  }
}

/** A program of which only the bytes are known. */
export function bareProgram(image: Image): Program {
  return { image, symbols: [], lines: [] };
}

const namesakesOf = memoize((symbols: readonly ProgramSymbol[]) => groupBy(symbols, ({ name }) => name.toUpperCase()));

/** An exact match wins over one in another letter case. */
export function findSymbol({ symbols }: Program, name: string): ProgramSymbol | undefined {
  const namesakes = namesakesOf(symbols).get(name.toUpperCase()) ?? [];
  return namesakes.find((symbol) => symbol.name === name) ?? namesakes.at(0);
}

/** The last item at or below `address`, in a list ordered by address. */
export function atOrBelow<T>(items: readonly T[], address: number, addressOf: (item: T) => number): T | undefined {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (addressOf(items[middle]) <= address) low = middle + 1;
    else high = middle;
  }
  return items[low - 1];
}

export function covers(range: CodeRange, address: number): boolean {
  return address >= range.address && address < range.address + range.size;
}

export function byAddress(a: { address: number }, b: { address: number }): number {
  return a.address - b.address;
}

/** The range that holds `address`, in a list ordered by address. */
function covering<T extends CodeRange>(records: readonly T[], address: number): T | undefined {
  const record = atOrBelow(records, address, (record) => record.address);
  return record && covers(record, address) ? record : undefined;
}

export function lineAt({ lines }: Program, address: number): LineRecord | undefined {
  return covering(lines, address);
}

export function functionAt({ functions = [] }: Program, address: number): FunctionRecord | undefined {
  return covering(functions, address);
}
