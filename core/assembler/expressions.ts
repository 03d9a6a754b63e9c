import { LineError, numberOf, spanOf, stringOf } from './tokens';
import type { Token } from './tokens';

const truth = (holds: boolean): number => (holds ? 0xffff : 0);

/** Lowest precedence first, in Keil's order. */
const LEVELS: readonly Partial<Record<string, (a: number, b: number) => number>>[] = [
  {
    '=': (a, b) => truth(a === b),
    '<>': (a, b) => truth(a !== b),
    '<': (a, b) => truth(a < b),
    '<=': (a, b) => truth(a <= b),
    '>': (a, b) => truth(a > b),
    '>=': (a, b) => truth(a >= b),
  },
  { AND: (a, b) => a & b, OR: (a, b) => a | b, XOR: (a, b) => a ^ b },
  { SHL: (a, b) => a << b, SHR: (a, b) => a >> b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / b), MOD: (a, b) => a % b },
];
const UNARY: Partial<Record<string, (a: number) => number>> = {
  '+': (a) => a,
  '-': (a) => -a,
  NOT: (a) => ~a,
  HIGH: (a) => a >> 8,
  LOW: (a) => a & 0xff,
};
const MAX_TOKENS = 1000;

/** Works in 16 bits. `valueOf` gives the value of a name or of `$`. */
export function evaluate(tokens: readonly Token[], valueOf: (name: Token) => number): number {
  let at = 0;
  const fail = (message: string, token = tokens[Math.min(at, tokens.length - 1)]): never => {
    throw new LineError(message, spanOf([token]));
  };

  const binary = (level: number): number => {
    if (level === LEVELS.length) return unary();
    let value = binary(level + 1);
    for (let apply; (apply = LEVELS[level][tokens.at(at)?.upper ?? '']);) {
      const operator = tokens[at++];
      const result = apply(value, binary(level + 1));
      value = Number.isFinite(result) ? result & 0xffff : fail('Division by zero.', operator);
    }
    return value;
  };

  const unary = (): number => {
    const apply = UNARY[tokens.at(at)?.upper ?? ''];
    if (apply && ++at) return apply(unary()) & 0xffff;
    const value = primary();
    if (tokens.at(at)?.text !== '.') return value;
    const dot = tokens[at++];
    const bit = primary();
    if (bit > 7) fail('A bit number is 0 to 7.', tokens[at - 1]);
    if (value >= 0x20 && value < 0x30) return (value - 0x20) * 8 + bit;
    return value >= 0x80 && value <= 0xff && value % 8 === 0
      ? value + bit
      : fail('This byte is not bit-addressable.', dot);
  };

  const primary = (): number => {
    const token = tokens.at(at++) ?? fail('A value is missing after this.');
    if (token.kind === 'number')
      return numberOf(token) > 0xffff ? fail('This number does not fit in 16 bits.', token) : numberOf(token);
    if (token.kind === 'name' || token.text === '$') return valueOf(token);
    if (token.kind === 'string' && stringOf(token).length <= 2)
      return [...stringOf(token)].reduce((sum, char) => sum * 256 + char.charCodeAt(0), 0);
    if (token.text !== '(') fail(`A value should stand here, not ${token.text}.`, token);
    const value = binary(0);
    return tokens.at(at++)?.text === ')' ? value : fail('This bracket is never closed.', token);
  };

  if (tokens.length > MAX_TOKENS) fail(`An expression may have at most ${MAX_TOKENS} parts.`);
  const value = binary(0);
  return at < tokens.length ? fail(`An operator or a comma should stand before ${tokens[at].text}.`) : value;
}
