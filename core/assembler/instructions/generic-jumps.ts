/** JMP and CALL, which the assembler turns into the short or the long instruction. */
import { FORMS_BY_MNEMONIC } from '../../isa/forms';
import type { Form } from '../../isa/forms';
import type { Build } from '../build';
import type { Dialect, JumpRules } from '../dialects';
import { addressKind, namesIn } from '../expressions/evaluate';
import type { Expression, Instruction } from '../model';
import { isGenericJump } from './forms';

const [SJMP, AJMP, LJMP, ACALL, LCALL] = ['SJMP', 'AJMP', 'LJMP', 'ACALL', 'LCALL'].flatMap(
  (mnemonic) => FORMS_BY_MNEMONIC.get(mnemonic) ?? [],
);

const PAGE = 0x800;

export function inSamePage(target: number, next: number): boolean {
  return ((target ^ next) & 0xf800) === 0;
}

function looksAhead(target: Expression, { longTo }: JumpRules): boolean {
  if (longTo === 'other segments') return false;
  const later = namesIn(target).filter(({ definition, name }) => !definition && name.definition);
  return later.some(({ name }) => longTo === 'later names' || name.definition?.anchor);
}

function longForm({ mnemonic }: Instruction): Form {
  return mnemonic.upper === 'JMP' ? LJMP : LCALL;
}

/** Gives a generic jump its long form, and says whether it may become shorter. */
export function prepareJump(instruction: Instruction, { jumps }: Dialect): void {
  const target = isGenericJump(instruction) && instruction.operands[0].expression;
  instruction.flexible = Boolean(jumps && target && !looksAhead(target, jumps));
  if (jumps && target && !(instruction.flexible && instruction.form)) instruction.form = longForm(instruction);
}

/**
 * The forms that the tool would let reach the target, the one that it prefers first. `shift` is how far the jump has
 * just moved, if the labels after it have yet to move with it.
 */
function formsReaching(instruction: Instruction, { evaluator, dialect: { jumps } }: Build, shift?: number): Form[] {
  const { section, address, mnemonic, operands } = instruction;
  const { expression } = operands[0];
  const value = expression && evaluator.value(expression, instruction);
  const long = longForm(instruction);
  if (!jumps || !expression || value === undefined || value >= jumps.longFrom) return [long];
  const { anchor } = addressKind(expression, instruction);
  // The tools choose before the linker has placed the segments.
  const isPlacedLater = section.segment ?? anchor?.segment ?? (anchor && jumps.longTo === 'other segments');
  if (isPlacedLater && anchor !== section) return [long];

  const isAhead =
    shift !== undefined && anchor === section && value > address - shift && namesIn(expression).length > 0;
  const target = isAhead ? value + shift : value;
  const next = address + 2;
  const inPage = section.segment
    ? (section.segment.rules.within ?? Infinity) <= PAGE
    : inSamePage(target, next) && (!isAhead || inSamePage(target + jumps.pageMargin, next));
  if (mnemonic.upper === 'CALL') return inPage ? [ACALL, long] : [long];
  const isNear = target - next >= -128 && target - next <= jumps.reach;
  return [...(isNear ? [SJMP] : []), ...(inPage ? [AJMP] : []), long];
}

export function chooseJump(instruction: Instruction, shift: number, build: Build): void {
  [instruction.form] = formsReaching(instruction, build, shift);
}

/** Replaces a short form that no longer reaches, and tells whether it did. */
export function mendJump(instruction: Instruction, build: Build): boolean {
  const forms = formsReaching(instruction, build);
  if (forms.some((form) => form === instruction.form)) return false;
  [instruction.form] = forms;
  return true;
}
