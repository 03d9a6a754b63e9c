import type { Instruction } from '../isa/decode';
import { branchTarget, fallsThrough, jumpTarget } from '../isa/flow';
import { instructionsIn } from '../program/instructions';
import { covers, functionAt, lineAt } from '../program/program';
import type { LineRecord, Program, SourceLine } from '../program/program';

/**
 * The lines that code belongs to: the outermost macro call first, and its own line last. An index
 * in this list is a *macro depth*.
 */
export function linesOf(record: LineRecord | undefined): SourceLine[] {
  return record ? [...(record.callers ?? []).toReversed(), record] : [];
}

export function linesAt(program: Program, address: number): SourceLine[] {
  return linesOf(lineAt(program, address));
}

/** How many lines two such lists begin with alike. */
export function sharedLines(a: readonly SourceLine[], b: readonly SourceLine[]): number {
  const differing = a.findIndex(({ file, line }, depth) => b.at(depth)?.line !== line || b[depth].file !== file);
  return differing < 0 ? a.length : differing;
}

/** The macro depth at which to show an address. At the start of a macro that is its call, not yet entered. */
export function naturalDepth(program: Program, address: number): number {
  const lines = linesAt(program, address);
  return Math.max(0, Math.min(lines.length - 1, sharedLines(lines, linesAt(program, address - 1))));
}

/** Where a function's prologue ends, if `address` lies in it; or else the address itself. */
export function afterPrologue(program: Program, address: number): number {
  return Math.max(address, functionAt(program, address)?.body ?? 0);
}

/** Whether a step may end here. In a prologue the parameters cannot be read yet. */
export function isStatement(program: Program, address: number): boolean {
  return lineAt(program, address) !== undefined && afterPrologue(program, address) === address;
}

/** If the line at an address is a loop with no way out, such as `while (1) n++;`: the jump that closes it. */
export function endlessLoopAt(program: Program, address: number): Instruction | undefined {
  const line = lineAt(program, address);
  if (!line) return undefined;
  const staysInside = (instruction: Instruction): boolean => {
    const target = branchTarget(instruction);
    return target === undefined ? fallsThrough(instruction) : covers(line, target);
  };
  const instructions = instructionsIn(program.image, line);
  const last = instructions.at(-1);
  return jumpTarget(last) !== undefined && instructions.every(staysInside) ? last : undefined;
}
