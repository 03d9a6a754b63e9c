import { extentOf } from '../../chips/addresses';
import { sfrAt } from '../../chips/chip';
import { cVariables } from '../c/variables';
import type { Context } from '../context';
import { symbolValue } from '../expressions/names';
import type { Scope, Variable } from '../values';

/** The scopes that hold the program's own variables. */
export function programScopes(context: Context): Scope[] {
  const c = cVariables(context);
  if (!c) return symbolScope(context);
  const locals: Scope[] = c.fn ? [{ name: 'Locals', kind: 'locals', variables: () => c.locals() }] : [];
  return [...locals, { name: 'Globals', variables: () => c.globals() }, ...symbolScope(context)];
}

/** The data symbols of assembly language. */
function symbolScope({ machine, program }: Context): Scope[] {
  const inC = new Set(program.c?.globals.map(({ name }) => name));
  const symbols = program.symbols.filter(({ name, space, value }) => {
    if (space === 'code' || space === 'number' || inC.has(name)) return false;
    if (space === 'register') return true;
    // Keil's assembler lists the chip's own registers in every module.
    if (space === 'sfr' && sfrAt(machine.chip, value)?.name === name) return false;
    const [first, end] = extentOf(space, machine.chip);
    return value >= first && value < end;
  });
  const variables = (): Variable[] =>
    symbols.map((symbol) => ({ name: symbol.name, value: symbolValue(machine, symbol) }));
  return symbols.length > 0 ? [{ name: 'Variables', variables }] : [];
}
