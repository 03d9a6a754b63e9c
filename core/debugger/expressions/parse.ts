import { UserError } from '../../text/errors';
import { escapedByte } from '../../text/escapes';
import { parseInteger } from '../../text/numbers';

export type Expression =
  | { readonly kind: 'number'; readonly value: number; readonly real?: boolean }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | { readonly kind: 'index'; readonly base: Expression; readonly index: Expression }
  /** A member by name, or a bit by number. `p->x` becomes `(*p).x`. */
  | { readonly kind: 'member'; readonly base: Expression; readonly member: string };

/** C's binary operators, the loosest first. */
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'].map((row) => row.split(' '));
const UNARY = ['-', '+', '!', '~', '*', '&', '@', 'sizeof'];
const CHARACTER = String.raw`'(?:\\x[\da-f]{1,2}|\\[0-7]{1,3}|\\.|[^\\'])'`;
/** The point in `P1.0` or `20h.7` selects a bit. */
const FLOAT = String.raw`(?<![\w.\])])(?:\d+\.\d+(?:e[-+]?\d+)?|\d+e[-+]?\d+)f?(?!\w)`;
/** `::` names the module of a static. */
const WORD = String.raw`(?:[\p{L}\w]*::)?[\p{L}\w$]+`;
const TOKEN = new RegExp(String.raw`${CHARACTER}|${FLOAT}|${WORD}|->|<<|>>|[<>=!]=|&&|\|\||\+\+|--|\S`, 'giu');
const MAX_TOKENS = 500;

export function parseExpression(text: string): Expression {
  const tokens = [...text.matchAll(TOKEN)];
  if (tokens.length > MAX_TOKENS) throw new UserError(`An expression can have ${MAX_TOKENS} parts at most.`);
  let position = 0;
  const next = (): string => tokens.at(position)?.[0] ?? '';
  const take = (token: string): boolean => next() === token && ++position > 0;

  function fail(expected: string): never {
    const found = next() ? `found "${next()}" at column ${tokens[position].index + 1}` : 'the expression ends';
    throw new UserError(`Expected ${expected}, but ${found}.`);
  }

  function closed(bracket: string): Expression {
    const inner = choice();
    return take(bracket) ? inner : fail(`"${bracket}"`);
  }

  function word(expected: string): string {
    return /^[\p{L}\w$]|^('|::)./u.test(next()) ? tokens[position++][0] : fail(expected);
  }

  function postfix(): Expression {
    let base = take('(') ? closed(')') : atom(word('a value'));
    for (;;) {
      if (take('[')) base = { kind: 'index', base, index: closed(']') };
      else if (take('.')) base = { kind: 'member', base, member: word('a member or a bit number') };
      else if (!take('->')) return base;
      else base = { kind: 'member', base: { kind: 'unary', operator: '*', operand: base }, member: word('a member') };
    }
  }

  function unary(): Expression {
    const operator = UNARY.find(take);
    return operator ? { kind: 'unary', operator, operand: unary() } : postfix();
  }

  function binary(level: number): Expression {
    if (level === LEVELS.length) return unary();
    let left = binary(level + 1);
    for (let operator; (operator = LEVELS[level].find(take));) {
      left = { kind: 'binary', operator, left, right: binary(level + 1) };
    }
    return left;
  }

  function choice(): Expression {
    const test = binary(0);
    return take('?') ? { kind: 'choice', test, yes: closed(':'), no: choice() } : test;
  }

  const expression = choice();
  return position === tokens.length ? expression : fail('an operator');
}

function atom(token: string): Expression {
  if (token.startsWith("'")) return { kind: 'number', value: characterCode(token.slice(1, -1)) };
  if (!/^\d/.test(token)) return { kind: 'name', name: token };
  const value = parseInteger(token.replace(/u?l{0,2}$|l{1,2}u$/i, ''));
  if (value !== undefined) return { kind: 'number', value };
  const real = Number(token.replace(/f$/i, ''));
  if (!/[.e]/i.test(token) || !Number.isFinite(real)) throw new UserError(`"${token}" is not a number.`);
  return { kind: 'number', value: real, real: true };
}

function characterCode(text: string): number {
  return text.startsWith('\\') ? escapedByte(text) : (text.codePointAt(0) ?? 0);
}
