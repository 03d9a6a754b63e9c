import { UserError } from '../../text/errors';
import type { Context } from '../context';
import type { Value } from '../values';
import { evaluate, numberOf } from './evaluate';
import { parseExpression } from './parse';
import type { Expression } from './parse';

/** Editors offer the shown text for editing, so `0x2B (42)` means 0x2B. */
const REMARK = /(?<=^\s*-?\w+)\s+\(.*\)\s*$/;
/** One `=`, which is no part of a comparison or of a character. */
const ASSIGNMENT = /^([^=']*[^=!<>'])=([^=].*)$/s;

const UPDATE = /^([^=']+?)([-+*/%&|^]|<<|>>)=([^=].*)$/s;

export function valueOf(text: string, context: Context): Value {
  return evaluate(parseExpression(text), context);
}

/** Sets what `target` gives to the value of an expression, and gives it as it is afterwards. */
export function assign(target: () => Value, text: string, context: Context): Value {
  return store(target, parseExpression(text.replace(REMARK, '')), context);
}

function store(target: () => Value, expression: Expression, context: Context): Value {
  const old = target();
  if (!old.assign) throw new UserError('This value cannot be changed.');
  const value = evaluate(expression, context);
  old.assign(numberOf(value), value);
  return target();
}

/** A line typed in the console: an expression, `place = value`, or `place += value` and its kin. */
export function execute(text: string, context: Context): Value {
  const [, updated, operator, operand] = UPDATE.exec(text) ?? [];
  if (updated) {
    const [left, right] = [updated, operand].map(parseExpression);
    return store(() => evaluate(left, context), { kind: 'binary', operator, left, right }, context);
  }
  const [, place, value] = ASSIGNMENT.exec(text) ?? [];
  return place ? assign(() => valueOf(place, context), value, context) : valueOf(text, context);
}

/** For text that may well be no expression, or mean nothing here. */
export function tryValueOf(text: string, context: Context): Value | undefined {
  try {
    return valueOf(text, context);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
