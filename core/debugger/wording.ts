import { disassemble } from '../isa/disassemble';
import type { NameOf } from '../isa/disassemble';
import { remember } from '../lookup';
import { addressNames } from '../program/address-names';
import { lineAt } from '../program/program';
import type { Program } from '../program/program';
import { intelHex } from '../text/numbers';
import { nameOf } from '../text/paths';
import type { Action } from './actions';
import { interruptName } from './call-stack';
import type { Context } from './context';

const NAMES = new WeakMap<Program, NameOf>();

/** The disassembler's names for a program. */
export function namesOf({ machine, program }: Context): NameOf {
  return remember(NAMES, program, () => addressNames(machine.chip, program.symbols));
}

/** `main.asm:12`, or `0123h` for code without source. */
export function describeAddress({ program }: Context, address: number): string {
  const line = lineAt(program, address);
  return line ? `${nameOf(line.file)}:${line.line}` : intelHex(address, 4);
}

/** The next action as the subject of a sentence: `INC count at main.asm:12`. */
export function describeAction(context: Context, { kind, address }: Action): string {
  const { code, chip, execution } = context.machine;
  if (kind === 'interrupt') return `The ${interruptName(chip, chip.vectors[execution.pendingInterrupt].address)}`;
  return `${disassemble(code.bytes, address, chip, namesOf(context)).text} at ${describeAddress(context, address)}`;
}
