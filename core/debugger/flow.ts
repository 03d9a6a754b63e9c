import { targetOf } from '../isa/decode';
import type { Instruction } from '../isa/decode';
import { fallsThrough, instructionAt, isCall } from '../program/line-ranges';
import { covers, lineAt } from '../program/program';
import type { CodeRange, Program } from '../program/program';

export function instructionsIn({ image }: Program, range: CodeRange): Instruction[] {
  const instructions: Instruction[] = [];
  for (
    let address = range.address;
    covers(range, address);
    address += instructions[instructions.length - 1].form.size
  ) {
    instructions.push(instructionAt(image, address));
  }
  return instructions;
}

/** Where an instruction jumps, if it always goes to one place. */
export function jumpTarget(instruction: Instruction | undefined): number | undefined {
  return instruction && !fallsThrough(instruction) ? targetOf(instruction) : undefined;
}

/** If the line at an address is a loop with no way out, such as `while (1) n++;`: the jump that closes it. */
export function endlessLoopAt(program: Program, address: number): Instruction | undefined {
  const line = lineAt(program, address);
  if (!line) return undefined;
  const staysInside = (instruction: Instruction): boolean => {
    const target = isCall(instruction) ? undefined : targetOf(instruction);
    return target === undefined ? fallsThrough(instruction) : covers(line, target);
  };
  const instructions = instructionsIn(program, line);
  const last = instructions.at(-1);
  return jumpTarget(last) !== undefined && instructions.every(staysInside) ? last : undefined;
}
