import { sfrAt } from '../chips/chip';
import type { Chip } from '../chips/chip';
import { predefinedNames } from '../chips/names';
import { Sfr } from '../chips/sfr';
import type { NameOf } from '../isa/disassemble';
import type { ProgramSymbol } from './program';

/** Names for the disassembler: the program's first name for an address, or else the chip's. */
export function addressNames(chip: Chip, symbols: readonly ProgramSymbol[]): NameOf {
  const names = new Map<string, string>();
  // P1.0 is seldom meant as T2, so port bits go by number.
  const isPortBit = (bit: number): boolean => sfrAt(chip, bit & 0xf8)?.group === 'Ports' && bit < Sfr.IP;
  const own = predefinedNames(chip).filter(
    ({ space, value }) => space === 'sfr' || (space === 'bit' && !isPortBit(value)),
  );
  for (const { name, space, value } of [...symbols, ...own]) {
    const direct = space === 'sfr' || (space === 'iram' && value < 0x80);
    const key = `${direct ? 'direct' : space} ${value}`;
    if (!names.has(key)) names.set(key, name);
  }
  return (space, address) => names.get(`${space} ${address}`);
}
