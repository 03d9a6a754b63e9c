import type { Chip } from '../chips/chip';
import { predefinedNames } from '../chips/names';
import type { NameOf } from '../isa/disassemble';
import type { ProgramSymbol } from './program';

/** Names for the disassembler: the program's first name for an address, or else the chip's. */
export function addressNames(chip: Chip, symbols: readonly ProgramSymbol[]): NameOf {
  const names = new Map<string, string>();
  for (const { name, space, value } of [...symbols, ...predefinedNames(chip).filter(({ space }) => space !== 'code')]) {
    const direct = space === 'sfr' || (space === 'iram' && value < 0x80);
    const key = `${direct ? 'direct' : space} ${value}`;
    if (!names.has(key)) names.set(key, name);
  }
  return (space, address) => names.get(`${space} ${address}`);
}
