/** From the operands as written to one of the 111 forms. */
import { FORMS } from '../../isa/forms';
import type { Form, OperandKind } from '../../isa/forms';
import { meaningOf } from '../model';
import type { Definition, Expression, Instruction, Operand } from '../model';

import type { Range } from '../syntax/tokens';

const SHAPES: Readonly<Partial<Record<OperandKind, string>>> = {
  direct: 'address',
  bit: 'address',
  rel: 'address',
  addr11: 'address',
  addr16: 'address',
  '#data': '#',
  '#data16': '#',
  '/bit': '/',
};

export const REGISTERS: ReadonlySet<string> = new Set('A AB C DPTR R0 R1 R2 R3 R4 R5 R6 R7'.split(' '));

export function shapeOf(kind: OperandKind): string {
  return SHAPES[kind] ?? kind;
}

/** The forms as a tree: first by mnemonic, then by the shape of each operand. */
interface Step {
  readonly next: Map<string, Step>;
  form?: Form;
}

const ROOT: Step = { next: new Map() };
for (const form of FORMS) {
  let step = ROOT;
  for (const key of [form.mnemonic, ...form.operands.map(shapeOf)]) {
    const next = step.next.get(key) ?? { next: new Map() };
    step.next.set(key, next);
    step = next;
  }
  step.form = form;
}

export function findForm(mnemonic: string, operands: readonly Pick<Operand, 'shape'>[]): Form | undefined {
  let step = ROOT.next.get(mnemonic);
  for (const { shape } of operands) step = step?.next.get(shape);
  return step?.form;
}

function registerShape(register: string): string {
  if (register.length === 2 && register[0] === 'R') return 'Rn';
  return register === '@R0' || register === '@R1' ? '@Ri' : register;
}

export function registerOperand({ start, end }: Range, register: string, expression?: Expression): Operand {
  return { start, end, shape: registerShape(register), register, expression };
}

/** An operand that is a name for a register, where the EQU comes later in the text. */
function withLateRegister(operand: Operand): Operand {
  const { shape, expression } = operand;
  const register = expression?.type === 'name' && meaningOf(expression)?.register;
  if (!register || (shape !== 'address' && shape !== '@')) return operand;
  return registerOperand(operand, shape === '@' ? `@${register}` : register);
}

function isLateRegister(operand: Operand): boolean {
  return withLateRegister(operand) !== operand;
}

/** A program may have a label `C` or `AB`, which an operand means where the register makes no sense. */
function useOwnName(instruction: Instruction): void {
  const last = instruction.operands.at(-1);
  if (!last?.register || last.expression?.type !== 'name' || !meaningOf(last.expression)) return;
  last.expression.name.mentions.push(last.expression);
  instruction.operands = instruction.operands.with(-1, { ...last, shape: 'address', register: undefined });
  instruction.form = findForm(instruction.mnemonic.upper, instruction.operands);
}

export function isGenericJump({ mnemonic, operands }: Instruction): boolean {
  return (
    (mnemonic.upper === 'JMP' || mnemonic.upper === 'CALL') && operands.length === 1 && operands[0].shape === 'address'
  );
}

const JUMP = /^[ALS]?(J|CALL)|^(CJNE|DJNZ)$/;

/** Where a label and a constant share a name, a jump goes to the label. */
function useLabel(instruction: Instruction): void {
  const target = instruction.operands.at(-1);
  const use = target?.expression;
  if (!target || use?.type !== 'name' || !use.name.label || !JUMP.test(instruction.mnemonic.upper)) return;
  const { label, mentions } = use.name;
  label.mentions.push(...mentions.splice(mentions.indexOf(use), 1));
  const { definition } = label;
  const expression = {
    ...use,
    name: label,
    definition: definition && definition.row <= instruction.row ? definition : undefined,
  };
  instruction.operands = instruction.operands.with(-1, { ...target, expression });
}

/** An EQU for a name that turns out to be a register's is one too. */
export function reconsiderAlias(definition: Definition): void {
  const { expression, kind } = definition;
  const register = kind !== 'address' && expression?.type === 'name' && meaningOf(expression)?.register;
  if (!register) return;
  definition.register = register;
  definition.expression = undefined;
}

/** Chooses the form again, now that every name is defined. */
export function reconsiderForm(instruction: Instruction): void {
  const { mnemonic } = instruction;
  if (instruction.operands.some(isLateRegister)) {
    instruction.operands = instruction.operands.map(withLateRegister);
    instruction.form = findForm(mnemonic.upper, instruction.operands);
  }
  if (!instruction.form) useOwnName(instruction);
  useLabel(instruction);
}
