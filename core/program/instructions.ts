import { decode } from '../isa/decode';
import type { Instruction } from '../isa/decode';
import type { Image } from './image';
import { covers } from './program';
import type { CodeRange } from './program';

/** Reads code whatever the chip: with opcode A5h allowed, every byte starts an instruction. */
export function instructionAt({ bytes }: Image, address: number): Instruction {
  return decode(bytes, address & 0xffff, { oki: true }) as Instruction;
}

export function instructionsIn(image: Image, range: CodeRange): Instruction[] {
  const instructions: Instruction[] = [];
  for (let address = range.address; covers(range, address);) {
    const instruction = instructionAt(image, address);
    instructions.push(instruction);
    address += instruction.form.size;
  }
  return instructions;
}
