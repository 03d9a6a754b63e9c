import type { Chip, Space } from './chip';

export type ByteSpace = Exclude<Space, 'bit'>;

/** The addresses that a space has: from the first, up to but not including the second. */
export function extentOf(space: Space, chip: Chip): [number, number] {
  if (space === 'iram') return [0, chip.ramSize];
  return space === 'sfr' ? [0x80, 0x100] : [0, space === 'bit' ? 0x100 : 0x10000];
}

/** Below 80h an address is in RAM, and from there in the SFRs. That holds for bit addresses too. */
export function spaceOfDirect(address: number): 'iram' | 'sfr' {
  return address < 0x80 ? 'iram' : 'sfr';
}

/** The direct address of the byte that holds a bit. */
export function byteOfBit(bit: number): number {
  return bit < 0x80 ? 0x20 + (bit >> 3) : bit & 0xf8;
}
