import { sfrAt } from '../chips/chip';
import { Sfr } from '../chips/sfr';
import type { Context } from './context';
import { programScopes } from './program-scopes';
import { REGISTERS, sfrBits, sfrValue } from './registers';
import type { Scope } from './values';

/** What the Variables view shows for a frame. */
export function scopesOf(context: Context): Scope[] {
  const { machine } = context;
  const { chip } = machine;
  const psw = sfrAt(chip, Sfr.PSW);
  return [
    {
      name: 'Registers',
      kind: 'registers',
      variables: () => [...REGISTERS].map(([name, read]) => ({ name, value: read(machine) })),
    },
    { name: 'Flags', variables: () => (psw ? sfrBits(machine, psw) : []) },
    ...programScopes(context),
    { name: 'SFRs', variables: () => chip.sfrs.map((sfr) => ({ name: sfr.name, value: sfrValue(machine, sfr) })) },
  ];
}
