import { Sfr } from '../../chips/sfr';
import type { Dialect, Precedence } from '../dialects';
import { LIMITS } from '../limits';
import type { Expression } from '../model';
import { Mistake } from '../report';
import type { Line } from '../syntax/line';
import { bytesOfString, numberOf } from '../syntax/literals';
import { strayMistake } from '../syntax/strays';
import { rangeOf } from '../syntax/tokens';
import type { Range, Token } from '../syntax/tokens';

/** How to read expressions: the dialect's rules, and what names mean. */
export interface Grammar {
  readonly dialect: Dialect;
  readonly precedence: Precedence;
  resolve(token: Token, line: Line): Expression;
  isDefined(token: Token): boolean;
}

/** From groups such as `% MOD`: each spelling, with the first of its group, which the tables of precedence use. */
function spellings(groups: string): ReadonlyMap<string, string> {
  const lists = groups.split(', ').map((group) => group.split(' '));
  return new Map(lists.flatMap((list) => list.map((spelling) => [spelling, list[0]] as const)));
}

export const BINARY = spellings(
  '., *, /, % MOD, +, -, << SHL, >> SHR, & AND, | OR, ^ XOR, == = EQ, != <> NE, < LT, <= LE, > GT, >= GE, &&, ||',
);
export const UNARY = spellings('HIGH >, LOW <, NOT ~, !, -, +');

export function numberAt({ start, end }: Range, value: number): Expression {
  return { type: 'number', start, end, value };
}

export function binary(operator: string, left: Expression, right: Expression, end = right.end): Expression {
  return { type: 'binary', start: left.start, end, operator, left, right };
}

/** `tokens` is not empty. */
export function parseExpression(tokens: readonly Token[], line: Line, grammar: Grammar): Expression {
  return new Parser(tokens, line, grammar).whole();
}

class Parser {
  private at = 0;
  private operators = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly line: Line,
    private readonly grammar: Grammar,
  ) {}

  whole(): Expression {
    const expression = this.tighterThan(0);
    if (this.at < this.tokens.length) throw this.leftOver(this.tokens[this.at]);
    return expression;
  }

  private leftOver(token: Token): Mistake {
    if (token.kind === 'stray') return strayMistake(token);
    if (token.text === ')') return new Mistake('This ")" has no "(" before it.', token);
    return new Mistake(`"${token.text}" cannot follow a value. Is a comma, an operator or a semicolon missing?`, token);
  }

  private tighterThan(level: number): Expression {
    let left = this.value();
    while (this.at < this.tokens.length) {
      const token = this.tokens[this.at];
      // SDCC writes a bit of a byte as `bits[3]`.
      const operator = token.text === '[' ? '.' : BINARY.get(token.upper);
      if (!operator || this.grammar.precedence[operator] <= level) break;
      this.at++;
      this.countOperator();
      const right =
        token.text === '[' ? this.enclosed(token, ']') : this.tighterThan(this.grammar.precedence[operator]);
      left = binary(operator, left, right);
    }
    return left;
  }

  private countOperator(): void {
    if (++this.operators <= LIMITS.operators) return;
    throw new Mistake(`This expression has over ${LIMITS.operators} operators and parentheses.`, rangeOf(this.tokens));
  }

  private value(): Expression {
    if (this.at === this.tokens.length) {
      const last = this.tokens[this.at - 1];
      throw new Mistake(`A value is missing after "${last.text}".`, last);
    }
    const token = this.tokens[this.at++];
    if (token.kind === 'number') return numberAt(token, numberOf(token));
    if (token.kind === 'string') return this.characters(token);
    if (token.kind === 'stray') throw strayMistake(token);
    const operator = UNARY.get(token.upper);
    if (operator && (token.kind === 'sign' || this.isOperatorWord(token))) return this.unary(token, operator);
    if (token.upper === 'NUL' && !this.grammar.isDefined(token) && this.line.frame) return this.blankTest(token);
    if (this.isAccumulatorBit(token)) return numberAt(token, Sfr.ACC);
    if (token.kind === 'name') return this.grammar.resolve(token, this.line);
    if (token.text === '(') return this.enclosed(token, ')');
    if (token.text === '#' && this.grammar.dialect.asxxxx) return this.unary(token, '+');
    if (token.text === '$' || token.text === this.grammar.dialect.here) return { type: 'here', ...rangeOf([token]) };
    const advice = token.text === '#' ? " A # belongs only at the start of an instruction's operand." : '';
    throw new Mistake(`A value should stand here, not "${token.text}".${advice}`, token);
  }

  private isAccumulatorBit(token: Token): boolean {
    return token.upper === 'A' && this.tokens.at(this.at)?.text === '.' && !this.grammar.isDefined(token);
  }

  /** A program may have its own HIGH or LOW. */
  private isOperatorWord(word: Token): boolean {
    const next = this.tokens.at(this.at);
    if (!next) return false;
    if (!BINARY.has(next.upper)) return next.text !== ')';
    return (UNARY.has(next.upper) || next.text === this.grammar.dialect.here) && !this.grammar.isDefined(word);
  }

  private unary(token: Token, operator: string): Expression {
    this.countOperator();
    const isSign = operator === '-' || operator === '+';
    const operand = this.tighterThan(this.grammar.precedence[isSign ? 'SIGN' : operator]);
    return { type: 'unary', start: token.start, end: operand.end, operator, operand };
  }

  private enclosed(open: Token, closer: string): Expression {
    this.countOperator();
    const inner = this.tighterThan(0);
    const close = this.tokens.at(this.at++);
    if (!close) throw new Mistake(`This "${open.text}" has no "${closer}" after it.`, open);
    if (close.text !== closer) throw this.leftOver(close);
    // A name keeps its own range, which is where a message about it belongs.
    return inner.type === 'name'
      ? { type: 'unary', ...rangeOf([open, close]), operator: '+', operand: inner }
      : { ...inner, ...rangeOf([open, close]) };
  }

  private characters(token: Token): Expression {
    const bytes = bytesOfString(token, this.line.encoding, this.grammar.dialect);
    if (bytes.length > 2)
      throw new Mistake(`This string is ${bytes.length} bytes long; a value holds at most two.`, token);
    return numberAt(
      token,
      bytes.reduce((value, byte) => (value << 8) | byte, 0),
    );
  }

  /** NUL looks at all that follows it. */
  private blankTest(word: Token): Expression {
    const first = this.at;
    for (let depth = 0; this.at < this.tokens.length; this.at++) {
      const { text } = this.tokens[this.at];
      if (text === '(') depth++;
      if (text === ')' && --depth < 0) break;
    }
    return numberAt(word, this.at === first ? this.grammar.dialect.truth : 0);
  }
}
