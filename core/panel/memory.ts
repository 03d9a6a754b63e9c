import { byteOfBit, extentOf } from '../chips/addresses';
import { Sfr } from '../chips/sfr';
import type { Context } from '../debugger/context';
import { valueOf } from '../debugger/expressions/edit';
import { numberOf } from '../debugger/expressions/evaluate';
import { stackBottom } from '../machine/frames';
import type { Machine } from '../machine/machine';
import { findSymbol } from '../program/program';
import { UserError } from '../text/errors';
import { cHex } from '../text/numbers';

export type MemorySpace = 'iram' | 'xram' | 'code';

export interface MemoryAddress {
  readonly space: MemorySpace;
  readonly address: number;
}

export interface MemoryQuery extends MemoryAddress {
  readonly length: number;
}

export interface MemoryPage extends MemoryAddress {
  readonly bytes: readonly number[];
  /** The address of R0. */
  readonly bank: number;
  /** The bytes that the stack has in use: none if `top` is the lower. */
  readonly stack: { readonly bottom: number; readonly top: number };
  readonly pc: number;
}

export function memoryPageOf(machine: Machine, { space, address, length }: MemoryQuery): MemoryPage {
  const { sfr, state, chip, bank } = machine;
  const count = Math.min(length, extentOf(space, chip)[1] - address);
  return {
    space,
    address,
    bytes: Array.from({ length: count }, (_, offset) => machine.peek(space, address + offset)),
    bank,
    stack: { bottom: stackBottom(state), top: sfr[Sfr.SP] },
    pc: state.pc,
  };
}

/** Where "go to" leads: to a symbol, to hex digits in the space that is shown, or to what an expression gives. */
export function locate(text: string, shown: MemorySpace, context: Context): MemoryAddress {
  const found = find(text.trim(), shown, context);
  const end = extentOf(found.space, context.machine.chip)[1];
  if (!Number.isInteger(found.address) || found.address < 0 || found.address >= end)
    throw new UserError(`The addresses of this memory go from 0 to ${cHex(end - 1, 2)}.`);
  return found;
}

function find(text: string, shown: MemorySpace, context: Context): MemoryAddress {
  const symbol = findSymbol(context.program, text);
  if (symbol?.space === 'code') return { space: 'code', address: symbol.value };
  if (!symbol && /^[\da-f]+$/i.test(text)) return { space: shown, address: parseInt(text, 16) };

  const value = valueOf(text, context);
  const { place } = value;
  if (place?.space === 'bit' && place.address < 0x80) return { space: 'iram', address: byteOfBit(place.address) };
  // A register such as DPTR or SP is meant as a pointer.
  if (!place || place.space === 'sfr' || place.space === 'bit') return { space: shown, address: numberOf(value) };
  return { space: place.space, address: place.address };
}
