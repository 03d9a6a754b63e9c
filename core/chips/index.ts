import { I8051 } from './8051';
import { I8052 } from './8052';
import type { Chip } from './chip';
import { MSM80C154S, MSM83C154S, MSM85C154HVS } from './msm80c154s';

export const CHIPS: readonly Chip[] = [MSM83C154S, MSM80C154S, MSM85C154HVS, I8051, I8052];

export const DEFAULT_CHIP: Chip = MSM83C154S;

export function findChip(name: string): Chip | undefined {
  const id = name.toLowerCase();
  return CHIPS.find((chip) => chip.id === id || chip.aliases.includes(id));
}
