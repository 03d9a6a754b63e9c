import { CLOCKS_PER_CYCLE } from '../../chips/chip';
import type { Space } from '../../chips/chip';
import type { Machine } from '../../machine/machine';
import { findSymbol } from '../../program/program';
import type { ProgramSymbol } from '../../program/program';
import { UserError } from '../../text/errors';
import { didYouMean } from '../../text/nearest';
import { cHex, formatSeconds } from '../../text/numbers';
import type { Context } from '../context';
import { extentOf } from '../memory-map';
import { REGISTERS, registerValue, sfrBitValue, sfrValue } from '../registers';
import { cellValue, numberValue } from '../values';
import type { Value } from '../values';

const SPACES: readonly Space[] = ['iram', 'xram', 'code', 'sfr', 'bit'];

/** A byte or bit at an address that the user has worked out. */
export function checkedCell(machine: Machine, space: Space, address: number): Value {
  const [first, end] = extentOf(space, machine.chip);
  if (Number.isInteger(address) && address >= first && address < end) return cellValue(machine, space, address);
  throw new UserError(
    `${space}[${address}] does not exist: ${space} goes from ${cHex(first, 2)} to ${cHex(end - 1, 2)}.`,
  );
}

/** A data symbol gives its contents, and a label its address. */
export function symbolValue(machine: Machine, { space, value, size = 1 }: ProgramSymbol): Value {
  if (space === 'number') return numberValue(value);
  if (space === 'register') return registerValue(machine, value);
  const element = (index: number): Value => checkedCell(machine, space, value + index);
  const place = { space, address: value, size };
  if (space === 'code') return { number: value, text: cHex(value, 4), type: 'label', place, element };
  return { ...element(0), place, element, length: size > 1 ? size : undefined };
}

function builtIn({ machine, clock }: Context, name: string): Value | undefined {
  const { cycles } = machine.state;
  const seconds = (cycles * CLOCKS_PER_CYCLE) / clock;
  if (name === 'CYCLES') return { number: cycles, text: String(cycles) };
  if (name === 'TIME') return { number: seconds, text: formatSeconds(seconds, 6) };
  const space = SPACES.find((space) => space.toUpperCase() === name);
  if (space) return { text: `${space}[…]`, element: (address) => checkedCell(machine, space, address) };

  for (const sfr of machine.chip.sfrs) {
    if (sfr.name === name) return sfrValue(machine, sfr);
    const bit = sfr.bits.find((bit) => bit.name === (name === 'C' ? 'CY' : name));
    if (bit) return sfrBitValue(machine, sfr, bit.bit);
  }
  return REGISTERS.get(name)?.(machine);
}

/** Every name that an expression can use. */
export function knownNames({ machine, program }: Context): string[] {
  const sfrs = machine.chip.sfrs.flatMap(({ name, bits }) => [name, ...bits.map((bit) => bit.name)]);
  const own = program.symbols.map(({ name }) => name);
  return [...new Set([...own, ...REGISTERS.keys(), 'C', ...sfrs, ...SPACES, 'cycles', 'time'])];
}

/** The program's names win over the built-in ones. */
export function lookUp(context: Context, name: string): Value {
  const symbol = findSymbol(context.program, name);
  const value = symbol ? symbolValue(context.machine, symbol) : builtIn(context, name.toUpperCase());
  if (value) return value;
  throw new UserError(`"${name}" is not a known name.${didYouMean(name, knownNames(context))}`);
}
