/** The bytes of one instruction or one line of data. A value that is missing counts as zero. */
import { encode } from '../../isa/encode';
import type { Form, OperandKind } from '../../isa/forms';
import { intelHex } from '../../text/numbers';
import type { Build } from '../build';
import { addressKind } from '../expressions/evaluate';
import { outOfReach } from '../instructions/reach';
import type { Data, Expression, Instruction, Item, Memory, Operand } from '../model';
import { mention, textOf } from '../syntax/line';
import type { Field, Values } from './values';

const FIELD_OF: Readonly<Partial<Record<OperandKind, Field>>> = {
  '#data': 'byte',
  '#data16': 'word',
  direct: 'direct',
  bit: 'bit',
  '/bit': 'bit',
  rel: 'code',
  addr11: 'code',
  addr16: 'code',
};

const WRONG_KINDS: Readonly<Record<'direct' | 'bit', Partial<Record<Memory, string>>>> = {
  direct: { bit: 'a bit', xdata: 'in external RAM', code: 'a label in code memory' },
  bit: { data: 'a byte', idata: 'a byte', code: 'a label in code memory' },
};

/** Counts the use of `NAME`, `NAME + 1` or `NAME.3` as an address, which tells what an EQU is meant to be. */
export function noteAddressUse(expression: Expression, use: 'direct' | 'bit'): void {
  if (expression.type === 'name') expression.name.uses[use]++;
  else if (expression.type === 'unary' && expression.operator === '+') noteAddressUse(expression.operand, use);
  else if (expression.type === 'binary' && expression.operator === '.') noteAddressUse(expression.left, 'direct');
  else if (expression.type === 'binary' && '+-'.includes(expression.operator)) noteAddressUse(expression.left, use);
}

/** A bit's address and a byte's are both just numbers, so the wrong one assembles, and does something else. */
function checkKind(
  expression: Expression,
  field: 'direct' | 'bit',
  value: number,
  instruction: Instruction,
  { report, items }: Build,
): void {
  const { memory } = addressKind(expression, instruction);
  const what = memory && WRONG_KINDS[field][memory];
  if (!what || value > 0xff) return;
  // With no DSEG, `ORG 30h` and DS still number RAM as their writer meant.
  const reserves = (item: Item): boolean =>
    item.type === 'reserve' &&
    item.section.memory === 'code' &&
    value >= item.address &&
    value < item.address + item.size;
  if (memory === 'code' && items.some(reserves)) return;
  const text = textOf(mention(instruction.line, expression));
  const effect = `${instruction.mnemonic.upper} takes it as the ${field === 'bit' ? 'bit' : 'internal byte'} at ${intelHex(value, 2)}`;
  report.warning(instruction.line, expression, `${text} is ${what}, but here ${effect}.`);
}

function operandValue(
  { register, expression }: Operand,
  kind: OperandKind,
  instruction: Instruction,
  values: Values,
  build: Build,
): number | undefined {
  const field = FIELD_OF[kind];
  if (!field || !expression) return Number(register?.at(-1)) || 0;
  const value = values.fitted(expression, field, instruction);
  if (field === 'direct' || field === 'bit') {
    noteAddressUse(expression, field);
    if (value !== undefined) checkKind(expression, field, value, instruction, build);
  }
  return value;
}

export function encodeInstruction(instruction: Instruction, form: Form, values: Values, build: Build): number[] {
  const { operands, line, address } = instruction;
  const numbers = [0, 0, 0];
  let last: number | undefined;
  for (let at = 0; at < operands.length; at++) {
    last = operandValue(operands[at], form.operands[at], instruction, values, build);
    numbers[at] = last ?? 0;
  }
  const mistake = last === undefined ? undefined : outOfReach(instruction, form, last, build.dialect);
  if (mistake) build.report.caught(line, mistake);
  // The copy is of just the right size, and is kept for as long as the result.
  return encode(form, numbers, address).slice();
}

export function encodeData(data: Data, values: Values, { dialect }: Build): number[] {
  const { width } = data;
  const bytes: number[] = [];
  for (const part of data.parts) {
    if (Array.isArray(part)) {
      for (const byte of part) bytes.push(byte);
      continue;
    }
    // For sdas the current address moves on with each value.
    const place = dialect.asxxxx ? { ...data, address: data.address + bytes.length } : data;
    const value =
      (width === 4 ? values.of(part, place) : values.fitted(part, width === 1 ? 'byte' : 'word', place)) ?? 0;
    for (let shift = 8 * (width - 1); shift >= 0; shift -= 8) bytes.push((value >> shift) & 0xff);
  }
  return bytes;
}
