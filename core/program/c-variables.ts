import type { Space } from '../chips/chip';
import type { CType } from './c-types';

/** It decides the order of bytes and the form of generic pointers. */
export type Compiler = 'sdcc' | 'keil';

/**
 * One byte or bit. A `register` is R0 to R7 by number, `pdata` is the page of XRAM that P2 selects, and
 * the `stack` counts from the frame pointer of a reentrant function.
 */
export interface Cell {
  readonly space: Space | 'register' | 'pdata' | 'stack';
  readonly address: number;
}

/** Where the compiler keeps a variable. */
export type Storage =
  | { readonly kind: 'memory'; readonly start: Cell }
  /** They need not lie side by side, and come in the order that the bytes would have in memory. */
  | { readonly kind: 'registers'; readonly cells: readonly Cell[] }
  | { readonly kind: 'nowhere'; readonly reason: string };

export const OPTIMISED_AWAY: Storage = { kind: 'nowhere', reason: 'optimised away' };

/** Both ends are included. */
export interface LineSpan {
  readonly first: number;
  readonly last: number;
}

/** An expression that changes a variable. */
export interface Assignment extends LineSpan {
  readonly countsUp: boolean;
  /** For the third part of a `for`: the loop's last line, under which Keil files the code. */
  readonly loopEnd?: number;
}

/** What the source tells of a local, and neither compiler's debug information does. */
export interface Declaration {
  readonly name: string;
  /** The words and stars of its type, if it is no array or function. */
  readonly typeWords: readonly string[];
  readonly scope: LineSpan;
  /** Its place among the parameters, from 0. */
  readonly parameter?: number;
  readonly assignments: readonly Assignment[];
  /** It is static or volatile, or its address is taken, so its memory is always up to date. */
  readonly pinned: boolean;
}

export interface CVariable {
  readonly name: string;
  readonly type: CType;
  readonly storage: Storage;
  /** For a static outside functions: the module that can see it. */
  readonly module?: string;
  /** For a local whose source is at hand. */
  readonly declaration?: Declaration;
  /** An SFR or a bit of one that a header declares, but no function uses. */
  readonly unused?: boolean;
}

export function inSpan({ first, last }: LineSpan, line: number): boolean {
  return line >= first && line <= last;
}

export function inMemory(space: Cell['space'], address: number): Storage {
  return { kind: 'memory', start: { space, address } };
}

/** The cell that holds a variable's byte. */
export function cellAt(storage: Exclude<Storage, { kind: 'nowhere' }>, offset: number): Cell {
  if (storage.kind === 'registers') return storage.cells[offset];
  return { space: storage.start.space, address: storage.start.address + offset };
}

/** Where a variable is an SFR or a bit of one. */
export function isHardware({ storage }: CVariable): boolean {
  if (storage.kind === 'nowhere') return false;
  const { space, address } = cellAt(storage, 0);
  return space === 'sfr' || (space === 'bit' && address >= 0x80);
}
