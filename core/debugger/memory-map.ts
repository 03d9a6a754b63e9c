import type { Chip, Space } from '../chips/chip';
import { byteOfBit } from '../isa/decode';
import type { Place } from './values';

export type ByteSpace = Exclude<Space, 'bit'>;

/** All spaces share one flat range of memory references. */
const BASES: Record<ByteSpace, number> = { code: 0, xram: 0x10000, iram: 0x20000, sfr: 0x30000 };

/** The addresses that a space has: from the first, up to but not including the second. */
export function extentOf(space: Space, chip: Chip): [number, number] {
  if (space === 'iram') return [0, chip.ramSize];
  return space === 'sfr' ? [0x80, 0x100] : [0, space === 'bit' ? 0x100 : 0x10000];
}

export function flatAddress({ space, address }: Omit<Place, 'size'>): number {
  if (space !== 'bit') return BASES[space] + address;
  return BASES[address < 0x80 ? 'iram' : 'sfr'] + byteOfBit(address);
}

/** The memory at a flat address, as far as its space goes; nothing in a gap. */
export function placeAt(flat: number, chip: Chip): Place | undefined {
  for (const [space, base] of Object.entries(BASES) as [ByteSpace, number][]) {
    const [first, end] = extentOf(space, chip);
    const address = flat - base;
    if (address >= first && address < end) return { space, address, size: end - address };
  }
  return undefined;
}
