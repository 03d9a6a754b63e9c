import { isBitAddressable } from './chip';
import type { Chip } from './chip';

export interface PredefinedName {
  readonly name: string;
  readonly space: 'sfr' | 'bit' | 'code';
  readonly value: number;
}

/** What a program may use without defining it: SFRs, their addressable bits, and the vectors. */
export function predefinedNames(chip: Chip): PredefinedName[] {
  const names: PredefinedName[] = [{ name: 'RESET', space: 'code', value: 0 }];
  for (const { name, address } of chip.vectors) names.push({ name, space: 'code', value: address });
  for (const sfr of chip.sfrs) {
    names.push({ name: sfr.name, space: 'sfr', value: sfr.address });
    if (!isBitAddressable(sfr)) continue;
    for (const { name, bit } of sfr.bits) names.push({ name, space: 'bit', value: sfr.address + bit });
  }
  return names;
}
