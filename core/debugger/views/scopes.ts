import { sfrAt } from '../../chips/chip';
import { Sfr } from '../../chips/sfr';
import { durationOf } from '../../chips/time';
import { framesOf, stackBottom } from '../../machine/frames';
import type { Frame } from '../../machine/frames';
import { cHex } from '../../text/numbers';
import type { Context } from '../context';
import { REGISTERS, sfrBits, sfrValue, wordValue } from '../registers';
import { cellValue } from '../values';
import type { Scope, Variable } from '../values';
import { describeAddress } from '../wording';
import { programScopes } from './program-scopes';

function returnAddressEntry(context: Context, { sp, returnAddress, interrupt }: Frame): Variable {
  const address = sp - 1;
  return {
    name: `${cHex(address, 2)}-${cHex(sp, 2)}`,
    expression: `iram[${cHex(sp, 2)}] << 8 | iram[${cHex(address, 2)}]`,
    value: {
      ...wordValue(context.machine, 'iram', address),
      text: `${cHex(returnAddress, 4)} (${interrupt ? 'RETI' : 'RET'} to ${describeAddress(context, returnAddress)})`,
      type: 'return address',
    },
  };
}

function byteEntry({ machine }: Context, address: number): Variable {
  const name = cHex(address, 2);
  return { name, expression: `iram[${name}]`, value: cellValue(machine, 'iram', address) };
}

/** From the top down. The two bytes of a return address make one entry. */
function stackEntries(context: Context): Variable[] {
  const { machine } = context;
  const frames = framesOf(machine.state);
  const bottom = stackBottom(machine.state);
  const entries: Variable[] = [];
  for (let sp = machine.sfr[Sfr.SP]; sp >= bottom; sp--) {
    const frame = frames.find((frame) => frame.sp === sp);
    entries.push(frame ? returnAddressEntry(context, frame) : byteEntry(context, sp));
    if (frame) sp--;
  }
  return entries;
}

function timeEntries({ machine, clock }: Context, resumedAt: number): Variable[] {
  const { cycles, instructions } = machine.state;
  const duration = (cycles: number): string => durationOf(cycles, clock, 6);
  const entry = (name: string, text: string | number, expression = ''): Variable => ({
    name,
    expression,
    value: { text: String(text) },
  });
  return [
    entry('Cycles', cycles, 'cycles'),
    entry('Time', duration(cycles), 'time'),
    entry('Cycles since last stop', cycles - resumedAt),
    entry('Time since last stop', duration(cycles - resumedAt)),
    entry('Instructions', instructions),
  ];
}

/** What the Variables view shows for a frame. `resumedAt` is the cycle of the stop before this one. */
export function scopesOf(context: Context, resumedAt: number): Scope[] {
  const { machine, program } = context;
  const { chip } = machine;
  const psw = sfrAt(chip, Sfr.PSW);
  const cpu: Scope[] = [
    {
      name: 'Registers',
      kind: 'registers',
      variables: () => [...REGISTERS].map(([name, read]) => ({ name, value: read(machine) })),
    },
    { name: 'Flags', variables: () => (psw ? sfrBits(machine, psw) : []) },
  ];
  // Editors open the first scope.
  const main = program.c ? [...programScopes(context), ...cpu] : [...cpu, ...programScopes(context)];
  return [
    ...main,
    { name: 'SFRs', variables: () => chip.sfrs.map((sfr) => ({ name: sfr.name, value: sfrValue(machine, sfr) })) },
    { name: 'Stack', variables: () => stackEntries(context) },
    { name: 'Time', variables: () => timeEntries(context, resumedAt) },
  ];
}
