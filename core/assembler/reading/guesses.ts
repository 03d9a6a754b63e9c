/** Warnings for text that the tools read differently, when nothing said which of them it was written for. */
import { intelHex } from '../../text/numbers';
import { DIALECTS } from '../dialects';
import { BINARY, parseExpression, UNARY } from '../expressions/parse';
import type { Grammar } from '../expressions/parse';
import type { Expression } from '../model';
import type { Line } from '../syntax/line';
import { rangeOf } from '../syntax/tokens';
import type { Token } from '../syntax/tokens';
import type { Module } from './module';

const RIVALS = [DIALECTS.asem51, DIALECTS.intel, DIALECTS.mcu8051ide];
const ADVICE = 'or set the dialect option';

function mixesOperators(tokens: readonly Token[]): boolean {
  return tokens.length > 3 && tokens.filter(({ upper }) => BINARY.has(upper) || UNARY.has(upper)).length > 1;
}

export function watchPrecedence(expression: Expression, tokens: readonly Token[], line: Line, module: Module): void {
  if (!mixesOperators(tokens)) return;
  const { dialect, scope, build } = module;
  const readings = RIVALS.map(({ name, precedence }) => {
    const grammar: Grammar = { ...module.grammar, precedence, resolve: (token) => scope.peek(token, line) };
    return { name, expression: parseExpression(tokens, line, grammar) };
  });
  const range = rangeOf(tokens);
  module.checkLater(line, range, (_, place) => {
    const shown = (reading: Expression): string | undefined => {
      const value = build.evaluator.value(reading, place);
      return value === undefined ? undefined : intelHex(value & 0xffff, 2);
    };
    const ours = shown(expression);
    const rival = readings.find((reading) => (shown(reading.expression) ?? ours) !== ours);
    if (!ours || !rival) return;
    const values = `This is ${ours} in ${dialect.name}, which is assumed, but ${shown(rival.expression)} in ${rival.name}`;
    build.report.warning(line, range, `${values}: their operators bind differently. Add parentheses, ${ADVICE}.`);
  });
}

export function watchEscapes(token: Token, line: Line, { build, dialect }: Module): void {
  const escape = build.guessed && /\\[nrt0]/.exec(token.text);
  if (!escape) return;
  const start = token.start + escape.index;
  const message = `${escape[0]} is two characters in ${dialect.name}, which is assumed, but one in ${DIALECTS.mcu8051ide.name}. Write the byte as a number, ${ADVICE}.`;
  build.report.warning(line, { start, end: start + 2 }, message);
}
