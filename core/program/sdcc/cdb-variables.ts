import { groupBy } from '../../lookup';
import { BIT } from '../c-types';
import { inMemory, OPTIMISED_AWAY } from '../c-variables';
import type { Cell, CVariable, Storage } from '../c-variables';
import type { CdbModule, CdbRecords, CdbSymbol } from './cdb-records';
import { CdbTypes } from './cdb-types';
import type { Allocation } from './listing';

const SPACES: Partial<Record<string, Cell['space']>> = {
  C: 'code',
  D: 'code',
  E: 'iram',
  F: 'xram',
  G: 'iram',
  H: 'bit',
  J: 'bit',
  P: 'pdata',
};
/** String literals, initial values and spill locations. */
const COMPILERS_OWN = /^(_?_?str_\d+|__xinit_\w+|sloc\d+|__\d+)$/;
const EXTERNAL_STACK: Storage = { kind: 'nowhere', reason: 'on the external stack' };
const UNPLACED_BIT: Storage = { kind: 'nowhere', reason: "its address is only in the module's .rst file" };

/** Reads the variables of a `.cdb`. */
export class CdbVariables {
  /** `bitRegisters` is the bit address of b0, which reentrant functions keep their bits in. */
  constructor(
    private readonly records: CdbRecords,
    private readonly bitRegisters?: number,
  ) {}

  globals(): CVariable[] {
    const all = this.records.modules.flatMap((module) =>
      [...module.symbols.values()]
        .filter(({ scope, type, name }) => scope[0] !== 'L' && !type.startsWith('DF') && !COMPILERS_OWN.test(name))
        .filter(({ key, space }) => this.records.addresses.has(key) || space === 'H')
        .map((symbol) => ({ symbol, module })),
    );
    // Each module that mentions a global has a record of it, and an `extern` array may lack its length.
    return [...groupBy(all, ({ symbol }) => symbol.key).values()].map((records) => {
      const { symbol, module } = records.reduce((best, other) => (other.symbol.size > best.symbol.size ? other : best));
      return { ...this.variable(symbol, module), module: symbol.scope === 'G' ? undefined : module.name };
    });
  }

  /** In the order of their blocks. */
  localsOf(name: string, module: CdbModule, allocations: readonly Allocation[] = []): CVariable[] {
    // Before SDCC 3, a local's scope did not name the module.
    const scopes = [`L${module.name}.${name}`, `L${name}`];
    const recorded = [...module.symbols.values()]
      .filter(({ scope }) => scopes.includes(scope))
      .sort((a, b) => a.block - b.block)
      .map((symbol) => this.variable(symbol, module));
    const unrecorded = allocations.filter(({ name }) => !recorded.some((local) => local.name === name));
    return [...recorded, ...this.overlaid(unrecorded, scopes[0])].filter(({ name }) => !COMPILERS_OWN.test(name));
  }

  /** SDCC leaves out the locals that it overlays, though the linker gives their addresses. */
  private overlaid(allocations: readonly Allocation[], scope: string): CVariable[] {
    return [...groupBy(allocations, ({ name }) => name)].flatMap(([name, namesakes]) => {
      const addresses = [...this.records.addresses].filter(([key]) => key.startsWith(`${scope}$${name}$`));
      return namesakes.map(({ registers, reserved }) => {
        const address = reserved ? addresses.shift()?.[1] : undefined;
        const size = reserved ?? registers.length;
        const storage = address === undefined ? this.inRegisters(registers, size) : inMemory('iram', address);
        return { name, type: { kind: 'unknown', size }, storage };
      });
    });
  }

  private variable(symbol: CdbSymbol, module: CdbModule): CVariable {
    const isBitRegister = symbol.space === 'R' && symbol.type.startsWith('SB');
    const type = isBitRegister ? BIT : new CdbTypes(module, this.records.modules).of(symbol);
    return { name: symbol.name, type, storage: this.storageOf(symbol) };
  }

  private storageOf({ key, space, size, details: [, offset, ...registers] }: CdbSymbol): Storage {
    if (space === 'R') return this.inRegisters(registers, size);
    if (space === 'A') return EXTERNAL_STACK;
    if (space === 'B') return Number(offset) === 0 ? OPTIMISED_AWAY : inMemory('stack', Number(offset));
    const address = this.records.addresses.get(key);
    if (address === undefined) return space === 'H' ? UNPLACED_BIT : OPTIMISED_AWAY;
    if (space === 'I') return inSfrs(address, size);
    const known = SPACES[space];
    return known ? inMemory(known, address) : OPTIMISED_AWAY;
  }

  private inRegisters(names: readonly string[], size: number): Storage {
    const cells = names.flatMap((name): Cell[] => {
      const number = Number(name[1]);
      if (/^r[0-7]$/.test(name)) return [{ space: 'register', address: number }];
      const isBit = /^b[0-7]$/.test(name) && this.bitRegisters !== undefined;
      return isBit ? [{ space: 'bit', address: this.bitRegisters + number }] : [];
    });
    return size > 0 && cells.length === size ? { kind: 'registers', cells } : OPTIMISED_AWAY;
  }
}

/** The address of an `__sfr16` or `__sfr32` is those of its bytes, side by side. */
function inSfrs(addresses: number, size: number): Storage {
  if (size < 1 || size > 4) return OPTIMISED_AWAY;
  const cellOf = (_: unknown, byte: number): Cell => ({ space: 'sfr', address: (addresses >>> (8 * byte)) & 0xff });
  return { kind: 'registers', cells: Array.from({ length: size }, cellOf) };
}
