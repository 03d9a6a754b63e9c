import type { Context } from './context';
import { symbolValue } from './expressions/names';
import { extentOf } from './memory-map';
import type { Scope, Variable } from './values';

/** The scopes that hold the program's own variables. */
export function programScopes({ machine, program }: Context): Scope[] {
  const symbols = program.symbols.filter(({ space, value }) => {
    if (space === 'code' || space === 'number') return false;
    return space === 'register' || value < extentOf(space, machine.chip)[1];
  });
  const variables = (): Variable[] =>
    symbols.map((symbol) => ({ name: symbol.name, value: symbolValue(machine, symbol) }));
  return symbols.length > 0 ? [{ name: 'Variables', variables }] : [];
}
