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
/** Keil goes long to a later label this close to the end of the page. Its builds put the figure between 7 and 12. */
const PAGE_MARGIN = 8;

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

/** The forms that reach a target, in the order in which the tools prefer them. */
function formsReaching(instruction: Instruction, expression: Expression, target: number, dialect: Dialect): Form[] {
  const { section, address, mnemonic } = instruction;
  const { anchor } = addressKind(expression, instruction);
  // The tools choose before the linker has placed the segments.
  const isPlacedLater = section.segment ?? anchor?.segment ?? (anchor && dialect.longJumps === 'to other segments');
  if (isPlacedLater && anchor !== section) return [longForm(instruction)];
  const inPage = section.segment ? (section.segment.rules.within ?? Infinity) <= PAGE : inSamePage(target, address + 2);
  if (mnemonic.upper === 'CALL') return inPage ? [ACALL, LCALL] : [LCALL];
  return [...(shortfall(target, address + 2) === 0 ? [SJMP] : []), ...(inPage ? [AJMP] : []), LJMP];
}

/** The jump has just moved by `shift`, and the labels after it, which have yet to be placed, will move with it. */
export function chooseJump(instruction: Instruction, shift: number, { evaluator, dialect }: Build): void {
  const { operands, address, section } = instruction;
  const { expression } = operands[0];
  const target = expression && evaluator.value(expression, instruction);
  if (!expression || target === undefined) return;
  const isAhead =
    namesIn(expression).length > 0 &&
    addressKind(expression, instruction).anchor === section &&
    target > address - shift;
  const expected = isAhead ? target + shift : target;
  const forms = formsReaching(instruction, expression, expected, dialect);
  const isNearPageEnd =
    isAhead &&
    dialect.longJumps === 'to other segments' &&
    !section.segment &&
    !inSamePage(expected, expected + PAGE_MARGIN);
  instruction.form = isNearPageEnd && forms[0] !== SJMP ? longForm(instruction) : forms[0];
}

/** Replaces a short form that no longer reaches. */
export function mendJump(instruction: Instruction, { evaluator, dialect }: Build): boolean {
  const { operands, form } = instruction;
  const { expression } = operands[0];
  const target = expression && evaluator.value(expression, instruction);
  if (!expression || target === undefined || !form) return false;
  const forms = formsReaching(instruction, expression, target, dialect);
  if (forms.includes(form)) return false;
  [instruction.form] = forms;
  return true;
}
