import { UserError } from '../../text/errors';
import { didYouMean } from '../../text/nearest';
import type { Context } from '../context';
import { bitOf, cellValue, numberValue } from '../values';
import type { Value } from '../values';
import { checkedCell, lookUp } from './names';
import type { Expression } from './parse';

const BINARY: Record<string, (a: number, b: number) => number | boolean> = {
  '*': (a, b) => a * b,
  '/': (a, b) => a / divisor(b),
  '%': (a, b) => Number(whole(a) % whole(divisor(b))),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '<<': (a, b) => Number(whole(a) << shift(b)),
  '>>': (a, b) => Number(whole(a) >> shift(b)),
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

function shift(count: number): bigint {
  if (count < 0 || count > 63) throw new UserError(`A shift goes by 0 to 63 bits, not ${count}.`);
  return whole(count);
}

/** Nothing can be worked out from a value that is not known. */
function known(value: Value): Value {
  if (value.unavailable) throw new UserError(`A value is unavailable: ${value.unavailable}.`);
  return value;
}

export function numberOf(value: Value): number {
  const { number } = known(value);
  if (number === undefined) throw new UserError(`${value.text} is not a number.`);
  return number;
}

/** Looks without side effects. */
export function evaluate(expression: Expression, context: Context): Value {
  const number = (operand: Expression): number => numberOf(evaluate(operand, context));
  switch (expression.kind) {
    case 'number':
      return result(expression.value, context, expression.real);
    case 'name':
      return lookUp(context, expression.name);
    case 'unary':
      return unary(expression.operator, expression.operand, context);
    case 'choice':
      return evaluate(number(expression.test) ? expression.yes : expression.no, context);
    case 'index':
      return elementOf(known(evaluate(expression.base, context)), number(expression.index));
    case 'member':
      return memberOf(known(evaluate(expression.base, context)), expression.member, context);
    case 'binary': {
      const { operator, left, right } = expression;
      if (operator === '&&') return result(number(left) !== 0 && number(right) !== 0, context);
      if (operator === '||') return result(number(left) !== 0 || number(right) !== 0, context);
      return binary(operator, evaluate(left, context), evaluate(right, context), context);
    }
  }
}

/** A truth is 0 or 1. Other numbers are shown as the program's own are. */
function result(value: number | boolean, { program }: Context, real?: boolean): Value {
  const number = Number(value);
  if (typeof value === 'boolean') return { number, text: String(number) };
  if (real) return { number, real, text: String(Number(number.toPrecision(12))) };
  return program.c ? { number, text: String(number) } : numberValue(number);
}

function binary(operator: string, left: Value, right: Value, context: Context): Value {
  const [a, b] = [numberOf(left), numberOf(right)];
  if (operator === '-' && left.stride && right.stride) return result(Math.trunc((a - b) / left.stride), context);
  if (operator === '-' && left.stride) return addressOf(elementOf(left, -b));
  if (operator === '+' && left.stride) return addressOf(elementOf(left, b));
  if (operator === '+' && right.stride) return addressOf(elementOf(right, a));
  const value = BINARY[operator](a, b);
  const real = left.real || right.real;
  // Adding zero turns -0 into 0.
  return result(typeof value === 'number' && !real ? Math.trunc(value) + 0 : value, context, real);
}

function unary(operator: string, operand: Expression, context: Context): Value {
  const value = known(evaluate(operand, context));
  switch (operator) {
    case '-':
      return result(0 - numberOf(value), context, value.real);
    case '+':
      return result(numberOf(value), context, value.real);
    case '!':
      return result(numberOf(value) === 0, context);
    case '~':
      return result(Number(~whole(numberOf(value))), context);
    case '*':
      return elementOf(value, 0);
    case '@': {
      const external = operand.kind === 'name' && operand.name.toUpperCase() === 'DPTR';
      return checkedCell(context.machine, external ? 'xram' : 'iram', numberOf(value));
    }
    case 'sizeof':
      if (!value.place) throw new UserError('Only something in memory has a size.');
      return result(value.place.size, context);
    default:
      return addressOf(value);
  }
}

function addressOf(value: Value): Value {
  const { pointer, place } = known(value);
  if (pointer) return pointer();
  if (!place) throw new UserError('Only something in memory has an address.');
  return numberValue(place.address);
}

function elementOf({ element }: Value, index: number): Value {
  if (!element)
    throw new UserError('This is not an array or a pointer. For memory, write iram[n], xram[n] or code[n].');
  return element(Number(whole(index)));
}

function memberOf(base: Value, name: string, context: Context): Value {
  if (/^\d+$/.test(name)) return numberedBit(base, Number(name), context);
  const members = base.members?.() ?? [];
  const names = members.map((member) => member.name);
  // The bits of an SFR are in capitals, but may be written in any case.
  const index = names.includes(name) ? names.indexOf(name) : names.indexOf(name.toUpperCase());
  if (index < 0) throw new UserError(`There is no member "${name}".${didYouMean(name, names)}`);
  return members[index].value;
}

function numberedBit(base: Value, bit: number, { machine }: Context): Value {
  const { place } = base;
  whole(numberOf(base));
  const width = place?.space === 'bit' ? 1 : 8 * (place?.size ?? 4);
  if (bit >= width) throw new UserError(`There is no bit ${bit}: the value has ${width}.`);
  // Through its bit address, an edit of P1.0 leaves the other latches alone.
  const hasBitAddress = place?.space === 'sfr' && place.size === 1 && !place.mask && place.address % 8 === 0;
  return hasBitAddress ? cellValue(machine, 'bit', place.address + bit) : bitOf(base, bit);
}
