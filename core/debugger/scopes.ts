import { sfrAt } from '../chips/chip';
import { Sfr } from '../chips/sfr';
import type { Context } from './context';
import { REGISTERS, sfrBits, sfrValue } from './registers';
import type { Variable } from './values';

export interface Scope {
  readonly name: string;
  readonly kind?: 'locals' | 'registers';
  readonly variables: () => Variable[];
}

/** What the Variables view shows for a frame. */
export function scopesOf({ machine }: Context): Scope[] {
  const { chip } = machine;
  const psw = sfrAt(chip, Sfr.PSW);
  return [
    {
      name: 'Registers',
      kind: 'registers',
      variables: () => [...REGISTERS].map(([name, read]) => ({ name, value: read(machine) })),
    },
    { name: 'Flags', variables: () => (psw ? sfrBits(machine, psw) : []) },
    { name: 'SFRs', variables: () => chip.sfrs.map((sfr) => ({ name: sfr.name, value: sfrValue(machine, sfr) })) },
  ];
}
