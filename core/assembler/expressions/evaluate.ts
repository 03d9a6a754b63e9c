import type { Dialect } from '../dialects';

import { isDefinition, meaningOf } from '../model';
import type { Definition, Expression, Meaning, NameUse, Place } from '../model';
import type { Range } from '../syntax/tokens';
import { applyBinary, applyUnary, objection } from './operators';

/** Hears why an expression has no value. */
export interface Complaints {
  /** The name means nothing, or a register. */
  noValue(use: NameUse, place: Place): void;
  impossible(range: Range, message: string, place: Place): void;
}

type Address = Pick<Meaning, 'memory' | 'anchor'>;

/** How far to follow names that are defined later. What lies deeper has to wait for another round. */
const MAX_DEPTH = 1000;

const NOT_AN_ADDRESS: Address = { memory: undefined, anchor: undefined };
const BIT_ADDRESS: Address = { memory: 'bit', anchor: undefined };

/** What kind of address an expression is: `TABLE + 2` is one in code, but `LAST - TABLE` is none. */
export function addressKind(expression: Expression, place: Place): Address {
  if (expression.type === 'name') return meaningOf(expression) ?? NOT_AN_ADDRESS;
  if (expression.type === 'here') return { memory: place.section.memory, anchor: place.section };
  if (expression.type === 'unary' && expression.operator === '+') return addressKind(expression.operand, place);
  if (expression.type !== 'binary') return NOT_AN_ADDRESS;
  const { operator } = expression;
  if (operator === '.') return BIT_ADDRESS;
  if (operator !== '+' && operator !== '-') return NOT_AN_ADDRESS;
  const left = addressKind(expression.left, place);
  const right = addressKind(expression.right, place);
  if (!right.memory) return left;
  return operator === '+' && !left.memory ? right : NOT_AN_ADDRESS;
}

/** Every use of a name in an expression, from left to right. */
export function namesIn(expression: Expression): NameUse[] {
  if (expression.type === 'name') return [expression];
  if (expression.type === 'unary') return namesIn(expression.operand);
  return expression.type === 'binary' ? [...namesIn(expression.left), ...namesIn(expression.right)] : [];
}

/** Made of numbers alone. */
export function isConstant(expression: Expression): boolean {
  if (expression.type === 'unary') return isConstant(expression.operand);
  if (expression.type === 'binary') return isConstant(expression.left) && isConstant(expression.right);
  return expression.type === 'number';
}

/** The first definition with no value that this one needs. */
export function awaitedBy({ expression }: Definition): Definition | undefined {
  const meanings = expression ? namesIn(expression).flatMap((use) => meaningOf(use) ?? []) : [];
  return meanings.filter(isDefinition).find(({ value }) => value === undefined);
}

export class Evaluator {
  private depth = 0;
  private round = 0;

  constructor(private readonly dialect: Dialect) {}

  /** The value with the addresses as they stand, or nothing if it has none yet. */
  value(expression: Expression, place: Place, complaints?: Complaints): number | undefined {
    if (expression.type === 'number') return expression.value | 0;
    this.depth++;
    const value = this.compute(expression, place, complaints);
    this.depth--;
    return value;
  }

  /** A definition with no value is tried once in a round, which ends circles and keeps long chains cheap. */
  nextRound(): void {
    this.round++;
  }

  /** Works out a definition's value anew. */
  refresh(definition: Definition): void {
    const { expression, kind } = definition;
    if (!expression) return;
    definition.tried = this.round;
    definition.value = this.value(expression, definition);

    const { memory, anchor } = addressKind(expression, definition);
    definition.anchor = anchor;
    if (kind === 'constant' || kind === 'setting') definition.memory = memory;
  }

  private compute(
    expression: Exclude<Expression, { type: 'number' }>,
    place: Place,
    complaints?: Complaints,
  ): number | undefined {
    switch (expression.type) {
      case 'here':
        return place.address;
      case 'segment':
        return expression.segment[expression.measure];
      case 'name':
        return this.valueOfName(expression, place, complaints);
      case 'unary': {
        const operand = this.value(expression.operand, place, complaints);
        return operand === undefined ? undefined : applyUnary(expression.operator, operand, this.dialect);
      }
      case 'binary': {
        const left = this.value(expression.left, place, complaints);
        if (left === undefined && !complaints) return undefined;
        const right = this.value(expression.right, place, complaints);
        if (left === undefined || right === undefined) return undefined;
        const problem = objection(expression.operator, left, right);
        if (problem === undefined) return applyBinary(expression.operator, left, right, this.dialect);
        complaints?.impossible(expression, problem, place);
        return undefined;
      }
    }
  }

  /** A definition that has no value makes its own complaint, so its uses make none. */
  private valueOfName(use: NameUse, place: Place, complaints?: Complaints): number | undefined {
    const meaning = meaningOf(use);
    if (!meaning || meaning.register) {
      complaints?.noValue(use, place);
      return undefined;
    }
    if (meaning.value !== undefined || !isDefinition(meaning)) return meaning.value;
    if (meaning.tried !== this.round && this.depth < MAX_DEPTH) this.refresh(meaning);
    return meaning.value;
  }
}
