import { byteOfBit, extentOf, spaceOfDirect } from '../chips/addresses';
import type { ByteSpace } from '../chips/addresses';
import type { Chip } from '../chips/chip';
import type { Place } from './values';

/** All spaces share one flat range of memory references. */
const BASES: Record<ByteSpace, number> = { code: 0, xram: 0x10000, iram: 0x20000, sfr: 0x30000 };

export function flatAddress({ space, address }: Omit<Place, 'size'>): number {
  if (space !== 'bit') return BASES[space] + address;
  return BASES[spaceOfDirect(address)] + byteOfBit(address);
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
