/** Where execution goes after an instruction, as far as its own bytes say. */

import type { Instruction } from './decode';

/** Of a jump, a branch or a call. */
export function targetOf({ operands }: Instruction): number | undefined {
  return operands.find(({ kind }) => kind === 'rel' || kind === 'addr11' || kind === 'addr16')?.value;
}

export function isCall({ form }: Instruction): boolean {
  return form.mnemonic.endsWith('CALL');
}

/** Whether the instruction after it can be the next to run. */
export function fallsThrough({ form }: Instruction): boolean {
  return !/JMP|RET/.test(form.mnemonic);
}

/** Of a jump or a branch, but not of a call. */
export function branchTarget(instruction: Instruction): number | undefined {
  return isCall(instruction) ? undefined : targetOf(instruction);
}

/** Of a jump that is always taken. */
export function jumpTarget(instruction: Instruction | undefined): number | undefined {
  return instruction && !fallsThrough(instruction) ? targetOf(instruction) : undefined;
}
