import type { ProgramSymbol } from '../program';

const CODE_SYMBOL = /^[ \t]*0?C:[ \t]+(?:0000)?([\da-f]{4})[ \t]+([a-z_]\w*)(?=\s)/gim;
/** The start and the length of an area. */
const AREA_SYMBOL = /^[sl]_[A-Z_]/;
const BIT_BANK = /^BIT_BANK\s+0*(2[\dA-F])\s/m;

/** What the linker's `.map` adds to the `.cdb`. */
export interface LinkMap {
  /** The public code labels, of libraries and assembly modules too. C's names start with an underscore. */
  readonly labels: readonly ProgramSymbol[];
  /** The bit address of SDCC's bit register b0. */
  readonly bitRegisters?: number;
}

export function readMap(text: string): LinkMap {
  const labels = [...text.matchAll(CODE_SYMBOL)]
    .filter(([, , name]) => !AREA_SYMBOL.test(name))
    .map(([, address, name]): ProgramSymbol => ({ name, space: 'code', value: parseInt(address, 16) }));
  const bank = BIT_BANK.exec(text)?.[1];
  return { labels, bitRegisters: bank ? (parseInt(bank, 16) - 0x20) * 8 : undefined };
}
