import { extentOf } from '../../chips/addresses';
import type { Chip, Space } from '../../chips/chip';
import { Sfr } from '../../chips/sfr';
import { secondsIn } from '../../chips/time';
import { memoize } from '../../lookup';
import type { Machine } from '../../machine/machine';
import { findSymbol } from '../../program/program';
import type { ProgramSymbol } from '../../program/program';
import { UserError } from '../../text/errors';
import { didYouMean } from '../../text/nearest';
import { cHex, formatSeconds } from '../../text/numbers';
import { cVariables } from '../c/variables';
import type { CVariables } from '../c/variables';
import type { Context } from '../context';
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

type BuiltIn = (context: Context) => Value;

function spaceValue(machine: Machine, space: Space): Value {
  return { text: `${space}[…]`, element: (address) => checkedCell(machine, space, address) };
}

function timeValue({ machine, clock }: Context): Value {
  const seconds = secondsIn(machine.state.cycles, clock);
  return { number: seconds, real: true, text: formatSeconds(seconds, 6) };
}

/** The names that every program has on a chip, each as it is usually written. */
function listBuiltIns(chip: Chip): [string, BuiltIn][] {
  const sfrs = chip.sfrs.flatMap((sfr): [string, BuiltIn][] => [
    [sfr.name, ({ machine }) => sfrValue(machine, sfr)],
    ...sfr.bits.map(({ name, bit }): [string, BuiltIn] => [name, ({ machine }) => sfrBitValue(machine, sfr, bit)]),
  ]);
  return [
    ...[...REGISTERS].map(([name, read]): [string, BuiltIn] => [name, ({ machine }) => read(machine)]),
    ['C', ({ machine }) => cellValue(machine, 'bit', Sfr.PSW + 7)],
    ...sfrs,
    ...SPACES.map((space): [string, BuiltIn] => [space, ({ machine }) => spaceValue(machine, space)]),
    ['cycles', ({ machine: { state } }) => ({ number: state.cycles, text: String(state.cycles) })],
    ['time', timeValue],
  ];
}

const builtInsOf = memoize(
  (chip: Chip) => new Map(listBuiltIns(chip).map(([name, read]) => [name.toUpperCase(), read])),
);

/** Every name that an expression can use. */
export function knownNames(context: Context): string[] {
  const own = [...(cVariables(context)?.names() ?? []), ...context.program.symbols.map(({ name }) => name)];
  return [...new Set([...own, ...listBuiltIns(context.machine.chip).map(([name]) => name)])];
}

/** The program's names win over the built-in ones. C's do only in their own letter case: `a` does not hide `A`. */
export function lookUp(context: Context, name: string): Value {
  const builtIn = builtInsOf(context.machine.chip).get(name.toUpperCase());
  const c = cVariables(context);
  const value = c
    ? (c.lookUp(name) ?? builtIn?.(context) ?? symbolBesideC(context, c, name))
    : (ownSymbol(context, name) ?? builtIn?.(context));
  if (value) return value;
  throw new UserError(`"${name}" is not a known name.${didYouMean(name, knownNames(context))}`);
}

function ownSymbol({ machine, program }: Context, name: string): Value | undefined {
  const symbol = findSymbol(program, name);
  return symbol && symbolValue(machine, symbol);
}

/** A name from an assembly module. One of C's would lose its type here, and so be misread. */
function symbolBesideC(context: Context, c: CVariables, name: string): Value | undefined {
  const [first, ...others] = c.qualifiedNames(findSymbol(context.program, name)?.name ?? name);
  if (others.length > 0)
    throw new UserError(`Several modules have a "${name}". Write ${[first, ...others].join(' or ')}.`);
  return first ? undefined : ownSymbol(context, name);
}
