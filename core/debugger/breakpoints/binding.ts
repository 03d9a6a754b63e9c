import { targetOf } from '../../isa/flow';
import { remember } from '../../lookup';
import { CODE_SIZE } from '../../program/image';
import { instructionsIn } from '../../program/instructions';
import { covers, findSymbol, functionAt } from '../../program/program';
import type { Program } from '../../program/program';
import { UserError } from '../../text/errors';
import { didYouMean } from '../../text/nearest';
import { parseInteger } from '../../text/numbers';
import { pathKey } from '../../text/paths';
import { afterPrologue, linesAt, linesOf, sharedLines } from '../source-lines';

/** An instruction at which a breakpoint stops. */
export interface Site {
  readonly address: number;
  /** The macro depth of the breakpoint's line there. */
  readonly macroDepth?: number;
}

/** Whether execution can come to a site from another line, so that stopping there is not stopping twice. */
function entersLine(program: Program, { address, macroDepth = 0 }: Site): boolean {
  const lines = linesAt(program, address);
  const elsewhere = (other: number): boolean => sharedLines(lines, linesAt(program, other)) <= macroDepth;
  if (elsewhere(address - 1)) return true;
  const inFunction = functionAt(program, address);
  // Outside C, a line of its own that follows itself has been repeated by the assembler.
  if (!inFunction) return macroDepth === lines.length - 1;
  if (address === (inFunction.body ?? inFunction.address)) return true;
  return instructionsIn(program.image, inFunction).some(
    (branch) => targetOf(branch) === address && elsewhere(branch.address),
  );
}

/** The code of each line of a file that has some: its own, or that of the macro which it calls. */
export function codeByLine(program: Program, file: string): Map<number, Site[]> {
  const key = pathKey(file);
  const files = new Set(program.lines.flatMap((record) => linesOf(record).map((line) => line.file)));
  const spellings = [...files].filter((other) => pathKey(other) === key);
  const sites = new Map<number, Site[]>();
  for (const record of program.lines) {
    const address = afterPrologue(program, record.address);
    if (record.data || !covers(record, address)) continue;
    for (const [macroDepth, { file, line }] of linesOf(record).entries()) {
      if (spellings.includes(file)) remember(sites, line, () => []).push({ address, macroDepth });
    }
  }
  return sites;
}

/** The first line at or after `wanted` that has code, and the places where execution enters it. */
export function bindLine(program: Program, file: string, wanted: number): { line: number; sites: Site[] } {
  if (program.lines.length === 0) {
    throw new UserError('The program has no line information. Set breakpoints in the Disassembly view.');
  }
  const code = codeByLine(program, file);
  if (code.size === 0) throw new UserError('The program has no code from this file.');
  const line = [...code.keys()].reduce((best, line) => (line >= wanted && line < best ? line : best), Infinity);
  const sites = code.get(line);
  if (!sites) throw new UserError('There is no code at or after this line.');
  return { line, sites: sites.filter((site, index) => index === 0 || entersLine(program, site)) };
}

export function bindAddress(address: number): number {
  if (Number.isInteger(address) && address >= 0 && address < CODE_SIZE) return address;
  throw new UserError('This is not an address in code memory, which ends at 0xFFFF.');
}

/** The addresses that a name means: a function, a label, or a number. Static functions may share a name. */
export function bindName(program: Program, name: string): number[] {
  const { functions = [], symbols } = program;
  const named = functions.filter((record) => record.name === name);
  if (named.length > 0) return named.map(({ address }) => address);

  const symbol = findSymbol(program, name);
  if (symbol && symbol.space !== 'code' && symbol.space !== 'number')
    throw new UserError(`"${name}" is data, not code.`);
  const address = symbol?.value ?? parseInteger(name);
  if (address !== undefined && address >= 0 && address < CODE_SIZE) return [address];
  const names = [...functions, ...symbols.filter(({ space }) => space === 'code')].map(({ name }) => name);
  const hint = names.length > 0 ? didYouMean(name, names) : ' The program has no symbols.';
  throw new UserError(`"${name}" is neither a symbol nor an address up to 0xFFFF.${hint}`);
}
