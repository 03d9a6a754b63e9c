import type { Program } from '../program/program';
import { pathKey, samePath } from '../text/paths';

export interface Breakpoint {
  readonly id: number;
  /** None if it could not bind; then `problem` says why. */
  readonly addresses: readonly number[];
  readonly line?: number;
  readonly problem?: string;
}

/** The user's breakpoints. Each request replaces one group: a file's lines, or all instructions. */
export class Breakpoints {
  private readonly groups = new Map<string, Breakpoint[]>();
  private nextId = 1;

  constructor(private readonly program: Program) {}

  get all(): Breakpoint[] {
    return [...this.groups.values()].flat();
  }

  setLines(file: string, lines: readonly number[]): Breakpoint[] {
    const records = this.program.lines.filter((record) => !record.data && samePath(record.file, file));
    return this.replace(
      `file ${pathKey(file)}`,
      lines.map((wanted) => {
        const line = records.reduce((best, { line }) => (line >= wanted && line < best ? line : best), Infinity);
        const addresses = records.filter((record) => record.line === line).map(({ address }) => address);
        if (addresses.length > 0) return { line, addresses };
        const problem =
          records.length > 0 ? 'There is no code at or after this line.' : 'The program has no code from this file.';
        return { addresses, problem };
      }),
    );
  }

  setInstructions(addresses: readonly number[]): Breakpoint[] {
    return this.replace(
      'instructions',
      addresses.map((address) =>
        address >= 0 && address <= 0xffff
          ? { addresses: [address] }
          : { addresses: [], problem: 'This is not in code memory.' },
      ),
    );
  }

  at(address: number): Breakpoint[] {
    return this.all.filter(({ addresses }) => addresses.includes(address));
  }

  private replace(group: string, bound: Omit<Breakpoint, 'id'>[]): Breakpoint[] {
    const breakpoints = bound.map((breakpoint) => ({ ...breakpoint, id: this.nextId++ }));
    this.groups.set(group, breakpoints);
    return breakpoints;
  }
}
