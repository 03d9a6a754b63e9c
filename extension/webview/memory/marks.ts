// What the memory view says about an address. Nothing here touches the page.
import { byteOfBit } from '../../../core/chips/addresses';
import type { MemoryPage, MemorySpace } from '../../../core/panel/memory';
import type { ProgramSymbol } from '../../../core/program/program';

const BANKS_END = 0x20;
const BITS_END = 0x30;

export type Region = 'stack' | 'active-bank' | 'bank' | 'bit-area' | 'pc';

export interface Naming {
  readonly name: string;
  /** How far into the variable the address lies. */
  readonly offset: number;
}

/** The symbols of a space by the addresses that they cover. A bit names the byte that holds it. */
export function namesIn(space: MemorySpace, symbols: readonly ProgramSymbol[]): Map<number, Naming[]> {
  const names = new Map<number, Naming[]>();
  const add = (address: number, naming: Naming): unknown => names.set(address, [...(names.get(address) ?? []), naming]);
  for (const { name, space: own, value, size = 1 } of symbols) {
    if (space === 'iram' && own === 'bit' && value < 0x80) add(byteOfBit(value), { name, offset: 0 });
    if (own === space) for (let offset = 0; offset < size; offset++) add(value + offset, { name, offset });
  }
  return names;
}

export function regionOf(address: number, { space, stack, bank, pc }: MemoryPage): Region | undefined {
  if (space !== 'iram') return space === 'code' && address === pc ? 'pc' : undefined;
  if (address >= stack.bottom && address <= stack.top) return 'stack';
  if (address < BANKS_END) return (address & ~7) === bank ? 'active-bank' : 'bank';
  return address < BITS_END ? 'bit-area' : undefined;
}

/** Such as `buffer+2, stack` or `R3 of bank 0`. */
export function describeAddress(address: number, page: MemoryPage, namings: readonly Naming[] = []): string {
  const region = regionOf(address, page);
  const words = namings.map(({ name, offset }) => (offset > 0 ? `${name}+${offset}` : name));
  if (region === 'bank' || region === 'active-bank') words.push(`R${address & 7} of bank ${address >> 3}`);
  if (region === 'bit-area') words.push('bit-addressable');
  if (region === 'stack') words.push(address === page.stack.top ? 'top of the stack' : 'stack');
  if (region === 'pc') words.push('PC');
  return words.join(', ');
}

export function characterOf(byte: number): string {
  return byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·';
}
