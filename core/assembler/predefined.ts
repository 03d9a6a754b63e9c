import { I8052 } from '../chips/8052';
import type { Chip } from '../chips/chip';
import { predefinedNames } from '../chips/names';
import { plainMeaning } from './model';
import type { Meaning } from './model';

export type BuiltIns = ReadonlyMap<string, Meaning>;

/** The register files that come with the tools: `reg52.h`, `8051.MCU`, `AT89S52.inc`, `C8051F020.INC`, `MOD52`. */
const STOCK_FILE =
  /^(reg\w*5\w*|(at|t|p|w|ds)?[78][0379x][clsvex]{0,2}[\dx]{2}\w*|c8051f\w+|stc\d\w+|aduc8\w+)\.(inc|h|def|pdf)$|\.mcu$|^mod\w+$/i;

/** Names that the stock files have beyond the chip's own. */
const STOCK_REGISTERS = {
  T2MOD: 0xc9,
  AUXR: 0x8e,
  AUXR1: 0xa2,
  WDTRST: 0xa6,
  DP0L: 0x82,
  DP0H: 0x83,
  DP1L: 0x84,
  DP1H: 0x85,
};
const STOCK_BITS = { CPRL2: 0xc8, CT2: 0xc9, CAP2: 0xc8, CNT2: 0xc9 };

function chipNames(chip: Chip): [string, Meaning][] {
  return predefinedNames(chip).map(({ name, space, value }) => [
    name,
    plainMeaning(value, space === 'sfr' ? 'data' : space),
  ]);
}

export function namesOfChip(chip: Chip): BuiltIns {
  return new Map(chipNames(chip));
}

export function isStockFile(name: string): boolean {
  return STOCK_FILE.test(name);
}

/** What stands in for a stock register file. */
export function namesOfStockFile(chip: Chip): BuiltIns {
  const names = new Map([...chipNames(I8052), ...chipNames(chip)]);
  for (const [name, address] of Object.entries(STOCK_REGISTERS)) names.set(name, plainMeaning(address, 'data'));
  for (const [name, address] of Object.entries(STOCK_BITS)) names.set(name, plainMeaning(address, 'bit'));
  for (let port = 0; port < 4; port++) {
    for (let bit = 0; bit < 8; bit++) names.set(`P${port}_${bit}`, plainMeaning(0x80 + port * 0x10 + bit, 'bit'));
  }
  return names;
}
