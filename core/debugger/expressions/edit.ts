import { UserError } from '../../text/errors';
import type { Context } from '../context';
import type { Value } from '../values';
import { evaluate, numberOf } from './evaluate';
import { parseExpression } from './parse';

/** Editors offer the shown text for editing, so `0x2B (42)` means 0x2B. */
const REMARK = /(?<=^\s*-?\w+)\s+\(.*\)\s*$/;
/** One `=`, which is no part of a comparison or of a character. */
const ASSIGNMENT = /^([^=']*[^=!<>'])=([^=].*)$/s;

export function valueOf(text: string, context: Context): Value {
  return evaluate(parseExpression(text), context);
}

/** Sets what `target` gives to the value of an expression, and gives it as it is afterwards. */
export function assign(target: () => Value, text: string, context: Context): Value {
  const old = target();
  if (!old.assign) throw new UserError('This value cannot be changed.');
  const value = valueOf(text.replace(REMARK, ''), context);
  old.assign(numberOf(value), value);
  return target();
}

/** A line typed in the console: an expression, or `place = value`. */
export function execute(text: string, context: Context): Value {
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
