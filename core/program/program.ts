import type { Space } from '../chips/chip';
import type { CType } from './c-types';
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

/** Where the compiler keeps a variable. */
export type Storage =
  | { readonly kind: 'memory'; readonly space: Space | 'pdata'; readonly address: number }
  /** An SFR of several bytes need not have them side by side. The lowest byte comes first. */
  | { readonly kind: 'sfrs'; readonly addresses: readonly number[] }
  /** R0 to R7 by number, in the order that the bytes would have in memory. */
  | { readonly kind: 'registers'; readonly registers: readonly number[] }
  /** From the frame pointer of a reentrant function. */
  | { readonly kind: 'stack'; readonly offset: number }
  | { readonly kind: 'nowhere'; readonly reason: string };

export interface CVariable {
  readonly name: string;
  readonly type: CType;
  readonly storage: Storage;
  /** For a static outside functions: the module that can see it. */
  readonly module?: string;
  /** For a variable of an inner block: the code that can see it. */
  readonly scope?: readonly CodeRange[];
}

/** A C function's code. */
export interface FunctionRecord extends CodeRange {
  readonly name: string;
  readonly module?: string;
  /** The register bank that it works in, if not bank 0. */
  readonly bank?: number;
  /** Parameters and locals; those of an inner block come after those that they may hide. */
  readonly locals?: readonly CVariable[];
}

/** What only a C compiler's debug information has. */
export interface CDetails {
  /** It decides the order of bytes and the form of generic pointers. */
  readonly compiler: 'sdcc' | 'keil';
  readonly globals: readonly CVariable[];
  /** The text of the files in `lines`, as it was when the program was loaded. */
  readonly sources?: ReadonlyMap<string, string>;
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

/** A program of which only the bytes are known. */
export function bareProgram(image: Image): Program {
  return { image, symbols: [], lines: [] };
}

/** An exact match wins over one in another letter case. */
export function findSymbol({ symbols }: Program, name: string): ProgramSymbol | undefined {
  const upper = name.toUpperCase();
  return (
    symbols.find((symbol) => symbol.name === name) ?? symbols.find((symbol) => symbol.name.toUpperCase() === upper)
  );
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
export function covering<T extends CodeRange>(records: readonly T[], address: number): T | undefined {
  const record = atOrBelow(records, address, (record) => record.address);
  return record && covers(record, address) ? record : undefined;
}

export function lineAt({ lines }: Program, address: number): LineRecord | undefined {
  return covering(lines, address);
}

export function functionAt({ functions = [] }: Program, address: number): FunctionRecord | undefined {
  return covering(functions, address);
}
