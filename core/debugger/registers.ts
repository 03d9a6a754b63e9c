import { isBitAddressable } from '../chips/chip';
import type { SfrInfo, Space } from '../chips/chip';
import { Sfr } from '../chips/sfr';
import type { Machine } from '../machine/machine';
import { cHex } from '../text/numbers';
import { bitOf, cellValue, fitted, formatInteger } from './values';
import type { Value, Variable } from './values';

/** R0 to R7 of the bank in use. */
export function registerValue(machine: Machine, number: number): Value {
  return cellValue(machine, 'iram', machine.bank + number);
}

/** Two bytes, the low one first, as in DPTR and in a return address. */
export function wordValue(machine: Machine, space: Space, address: number): Value {
  const number = machine.peek(space, address + 1) * 256 + machine.peek(space, address);
  return {
    number,
    text: formatInteger(number, 4),
    place: { space, address, size: 2 },
    assign(value: number): void {
      const word = fitted(value, 16);
      machine.input({ kind: 'write', space, address, bytes: [word & 0xff, word >> 8] });
    },
  };
}

function pcValue(machine: Machine): Value {
  const { pc } = machine.state;
  return { number: pc, text: cHex(pc, 4), assign: (value) => machine.input({ kind: 'jump', pc: fitted(value, 16) }) };
}

/** The CPU's registers by name, in the order in which they are shown. */
export const REGISTERS: ReadonlyMap<string, (machine: Machine) => Value> = new Map<string, (machine: Machine) => Value>(
  [
    ['A', (machine) => cellValue(machine, 'sfr', Sfr.ACC)],
    ['B', (machine) => cellValue(machine, 'sfr', Sfr.B)],
    ...Array.from({ length: 8 }, (_, n) => [`R${n}`, (machine: Machine) => registerValue(machine, n)] as const),
    ['DPTR', (machine) => wordValue(machine, 'sfr', Sfr.DPL)],
    ['SP', (machine) => cellValue(machine, 'sfr', Sfr.SP)],
    ['PSW', (machine) => cellValue(machine, 'sfr', Sfr.PSW)],
    ['PC', pcValue],
  ],
);

export function sfrBitValue(machine: Machine, sfr: SfrInfo, bit: number): Value {
  if (isBitAddressable(sfr)) return cellValue(machine, 'bit', sfr.address + bit);
  return bitOf(cellValue(machine, 'sfr', sfr.address), bit);
}

/** The named bits of an SFR, highest first as in a datasheet. */
export function sfrBits(machine: Machine, sfr: SfrInfo): Variable[] {
  return sfr.bits.toReversed().map(({ name, bit, description }) => ({
    name,
    value: { ...sfrBitValue(machine, sfr, bit), type: description },
    expression: `${sfr.name}.${bit}`,
  }));
}

export function sfrValue(machine: Machine, sfr: SfrInfo): Value {
  const members = sfr.bits.length > 0 ? (): Variable[] => sfrBits(machine, sfr) : undefined;
  return { ...cellValue(machine, 'sfr', sfr.address), type: sfr.description, members };
}
