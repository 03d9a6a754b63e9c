import { UserError } from '../../text/errors';
import { didYouMean } from '../../text/nearest';
import type { Context } from '../context';
import { bitOf, cellValue, numberValue } from '../values';
import type { Value } from '../values';
import { checkedCell, lookUp } from './names';
import type { Expression } from './parse';

const BINARY: Record<string, (a: number, b: number) => number | boolean> = {
  '*': (a, b) => a * b,
  '/': (a, b) => (Number.isInteger(a) && Number.isInteger(b) ? Math.trunc(a / divisor(b)) : a / divisor(b)),
  '%': (a, b) => a % divisor(b),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '<<': (a, b) => a * 2 ** b,
  '>>': (a, b) => Math.floor(a / 2 ** b),
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  // Cycle counts and unsigned longs do not fit JavaScript's 32-bit operators.
  '&': (a, b) => Number(whole(a) & whole(b)),
  '^': (a, b) => Number(whole(a) ^ whole(b)),
  '|': (a, b) => Number(whole(a) | whole(b)),
};

function divisor(value: number): number {
  if (value === 0) throw new UserError('Division by zero.');
  return value;
}

function whole(value: number): bigint {
  if (!Number.isInteger(value)) throw new UserError(`${value} is not a whole number.`);
  return BigInt(value);
}

export function numberOf({ number, text }: Value): number {
  if (number === undefined) throw new UserError(`${text} is not a number.`);
  return number;
}

/** Looks without side effects. */
export function evaluate(expression: Expression, context: Context): Value {
  const number = (operand: Expression): number => numberOf(evaluate(operand, context));
  switch (expression.kind) {
    case 'number':
      return numberValue(expression.value);
    case 'name':
      return lookUp(context, expression.name);
    case 'unary':
      return unary(expression.operator, expression.operand, context);
    case 'choice':
      return evaluate(number(expression.test) ? expression.yes : expression.no, context);
    case 'index':
      return elementOf(evaluate(expression.base, context), number(expression.index));
    case 'member':
      return memberOf(evaluate(expression.base, context), expression.member, context);
    case 'binary': {
      const { operator, left, right } = expression;
      if (operator === '&&') return result(number(left) !== 0 && number(right) !== 0);
      if (operator === '||') return result(number(left) !== 0 || number(right) !== 0);
      return result(BINARY[operator](number(left), number(right)));
    }
  }
}

function result(value: number | boolean): Value {
  return typeof value === 'number' ? numberValue(value) : { number: Number(value), text: String(Number(value)) };
}

function unary(operator: string, operand: Expression, context: Context): Value {
  const value = evaluate(operand, context);
  switch (operator) {
    case '-':
      return result(0 - numberOf(value));
    case '+':
      return result(numberOf(value));
    case '!':
      return result(numberOf(value) === 0);
    case '~':
      return result(Number(~whole(numberOf(value))));
    case '*':
      return elementOf(value, 0);
    case '@': {
      const external = operand.kind === 'name' && operand.name.toUpperCase() === 'DPTR';
      return checkedCell(context.machine, external ? 'xram' : 'iram', numberOf(value));
    }
    default:
      if (!value.place) throw new UserError('Only something in memory has an address.');
      return result(value.place.address);
  }
}

function elementOf({ element }: Value, index: number): Value {
  if (!element)
    throw new UserError('This is not an array or a pointer. For memory, write iram[n], xram[n] or code[n].');
  return element(index);
}

function memberOf(base: Value, name: string, { machine }: Context): Value {
  if (/^\d+$/.test(name)) {
    const bit = Number(name);
    const { place } = base;
    numberOf(base);
    if (bit >= 8 * (place?.size ?? 4)) throw new UserError(`There is no bit ${bit}.`);
    // Through its bit address, an edit of P1.0 leaves the other latches alone.
    if (place?.space === 'sfr' && place.address % 8 === 0) return cellValue(machine, 'bit', place.address + bit);
    return bitOf(base, bit);
  }
  const members = base.members?.() ?? [];
  const member =
    members.find((member) => member.name === name) ?? members.find((member) => member.name === name.toUpperCase());
  if (member) return member.value;
  throw new UserError(
    `There is no member "${name}".${didYouMean(
      name,
      members.map((member) => member.name),
    )}`,
  );
}
