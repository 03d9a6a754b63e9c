/** JMP and CALL, which the assembler turns into the short or the long instruction. */
import { FORMS_BY_MNEMONIC } from '../../isa/forms';
import type { Form } from '../../isa/forms';
import type { Build } from '../build';
import type { Dialect } from '../dialects';
import { addressKind, namesIn } from '../expressions/evaluate';
import type { Expression, Instruction } from '../model';
import { isGenericJump } from './forms';

const [SJMP, AJMP, LJMP, ACALL, LCALL] = ['SJMP', 'AJMP', 'LJMP', 'ACALL', 'LCALL'].flatMap(
  (mnemonic) => FORMS_BY_MNEMONIC.get(mnemonic) ?? [],
);

const PAGE = 0x800;

/** By how many bytes a relative jump falls short of its target. Addresses wrap round at 64 KB. */
export function shortfall(target: number, next: number): number {
  const distance = ((target - next) << 16) >> 16;
  return Math.max(0, distance - 127, -128 - distance);
}

export function inSamePage(target: number, next: number): boolean {
  return ((target ^ next) & 0xf800) === 0;
}

function looksAhead(target: Expression, { longJumps }: Dialect): boolean {
  if (longJumps === 'to other segments') return false;
  const later = namesIn(target).filter(({ definition, name }) => !definition && name.definition);
  return later.some(({ name }) => longJumps !== 'to later labels' || name.definition?.anchor);
}

/** Gives a generic jump its long form, and says whether it may become shorter. */
export function prepareJump(instruction: Instruction, dialect: Dialect): void {
  const target = isGenericJump(instruction) && dialect.longJumps !== 'refused' && instruction.operands[0].expression;
  instruction.flexible = Boolean(target && !looksAhead(target, dialect));
  if (target && !(instruction.flexible && instruction.form)) instruction.form = longForm(instruction);
}

function longForm({ mnemonic }: Instruction): Form {
  return mnemonic.upper === 'JMP' ? LJMP : LCALL;
}

function shortestForm(instruction: Instruction, expression: Expression, target: number, dialect: Dialect): Form {
  const { section, address } = instruction;
  const { anchor } = addressKind(expression, instruction);
  // Where the linker will put a segment is not known to the tools when they choose.
  const isUnknown = section.segment ?? anchor?.segment ?? (anchor && dialect.longJumps === 'to other segments');
  if (isUnknown && anchor !== section) return longForm(instruction);
  const inPage = section.segment ? (section.segment.rules.within ?? Infinity) <= PAGE : inSamePage(target, address + 2);
  if (instruction.mnemonic.upper === 'CALL') return inPage ? ACALL : LCALL;
  // Keil leaves the last byte of the forward reach unused.
  const margin = dialect.longJumps === 'to other segments' && target > address ? 1 : 0;
  if (shortfall(target + margin, address + 2) === 0) return SJMP;
  return inPage ? AJMP : LJMP;
}

export function sizeJump(instruction: Instruction, { evaluator, dialect }: Build, mayShrink: boolean): void {
  const { expression } = instruction.operands[0];
  if (!expression || (!mayShrink && instruction.form === longForm(instruction))) return;
  const target = evaluator.value(expression, instruction);
  instruction.form =
    target === undefined ? longForm(instruction) : shortestForm(instruction, expression, target, dialect);
}
