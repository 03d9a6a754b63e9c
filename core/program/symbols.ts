import { cellAt } from './c-variables';
import type { CVariable } from './c-variables';
import type { FunctionRecord, ProgramSymbol } from './program';

/** C's functions and globals as plain symbols, for the disassembler and for whatever else knows no types. */
export function symbolsOf(functions: readonly FunctionRecord[], globals: readonly CVariable[]): ProgramSymbol[] {
  const entries = functions.map(({ name, address }): ProgramSymbol => ({ name, space: 'code', value: address }));
  const variables = globals.flatMap(({ name, type, storage }): ProgramSymbol[] => {
    if (storage.kind === 'nowhere') return [];
    const { space, address } = cellAt(storage, 0);
    if (space === 'stack' || (storage.kind === 'registers' && type.size > 1)) return [];
    return [{ name, space: space === 'pdata' ? 'xram' : space, value: address, size: type.size }];
  });
  return [...entries, ...variables];
}
