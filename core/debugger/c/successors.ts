import type { Instruction } from '../../isa/decode';
import { branchTarget, fallsThrough } from '../../isa/flow';
import type { Image } from '../../program/image';
import { instructionAt } from '../../program/instructions';
import { covers } from '../../program/program';
import type { CodeRange } from '../../program/program';

const MAX_CASES = 256;

/** The instructions that can run from `roots` on, in order of address. Calls are not followed. */
export function reachable(
  image: Image,
  roots: readonly number[],
  successors: (instruction: Instruction) => number[],
): Instruction[] {
  const addresses = new Set(roots);
  const instructions: Instruction[] = [];
  for (const address of addresses) {
    const instruction = instructionAt(image, address);
    instructions.push(instruction);
    for (const next of successors(instruction)) addresses.add(next);
  }
  return instructions.sort((a, b) => a.address - b.address);
}

/** Where execution can go next, as far as the instruction's own bytes say. */
export function plainSuccessors(instruction: Instruction): number[] {
  const target = branchTarget(instruction);
  const after = fallsThrough(instruction) ? [(instruction.address + instruction.form.size) & 0xffff] : [];
  return target === undefined ? after : [...after, target];
}

/** The cases of a `switch`, from the table that follows its `JMP @A+DPTR`. */
export function switchCases(image: Image, jump: Instruction, previous: Instruction, fn: CodeRange): number[] {
  const table = jump.address + 1;
  // SDCC fetches an address from a table of low bytes and one of high bytes, and then clears A.
  return previous.form.name === 'CLR A' ? tableOfAddresses(image, table, fn) : tableOfJumps(image, table);
}

function tableOfAddresses({ bytes }: Image, table: number, fn: CodeRange): number[] {
  for (let count = MAX_CASES; count > 0; count--) {
    const cases = Array.from({ length: count }, (_, at) => bytes[table + at] + 256 * bytes[table + count + at]);
    if (cases.every((address) => covers(fn, address))) return cases;
  }
  return [];
}

function tableOfJumps(image: Image, table: number): number[] {
  const entries: number[] = [];
  for (let address = table; entries.length < MAX_CASES;) {
    const { form } = instructionAt(image, address);
    if (!/^[SAL]JMP$/.test(form.mnemonic)) break;
    entries.push(address);
    address += form.size;
  }
  return entries;
}
