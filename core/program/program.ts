import type { Space } from '../chips/chip';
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

/** A C function's code. */
export interface FunctionRecord {
  readonly name: string;
  readonly address: number;
  readonly size: number;
}

/** What the debugger runs, whichever tool made it. */
export interface Program {
  readonly image: Image;
  readonly symbols: readonly ProgramSymbol[];
  /** In order of address. */
  readonly lines: readonly LineRecord[];
  /** In order of address. Only C has them. */
  readonly functions?: readonly FunctionRecord[];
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

function covering<T extends { address: number; size: number }>(records: readonly T[], address: number): T | undefined {
  const record = atOrBelow(records, address, (record) => record.address);
  return record && address < record.address + record.size ? record : undefined;
}

export function lineAt({ lines }: Program, address: number): LineRecord | undefined {
  return covering(lines, address);
}

export function functionAt({ functions = [] }: Program, address: number): FunctionRecord | undefined {
  return covering(functions, address);
}
