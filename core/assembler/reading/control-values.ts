/** The expressions of $IF, $SET and #if, in which a name that is not known counts as zero. */
import { C_PRECEDENCE } from '../dialects';
import { numberAt, parseExpression } from '../expressions/parse';
import type { Grammar } from '../expressions/parse';
import { Mistake } from '../report';
import { computedPiece, edited, excerpt, mention } from '../syntax/line';
import type { Edit, Line } from '../syntax/line';
import { rangeOf, tokenize } from '../syntax/tokens';
import type { Token } from '../syntax/tokens';
import type { Module } from './module';

function valueIn(grammar: Grammar, tokens: readonly Token[], line: Line, module: Module): number {
  const range = rangeOf(tokens);
  const value = module.valueSoFar(parseExpression(tokens, line, grammar), line);
  if (value === undefined) throw new Mistake('This has no value at this point of the text.', mention(line, range));
  return value;
}

export function controlValue(tokens: readonly Token[], line: Line, module: Module): number {
  const { scope } = module;
  const resolve: Grammar['resolve'] = (token) => (scope.knows(token) ? scope.use(token, line) : numberAt(token, 0));
  return valueIn({ ...module.grammar, resolve }, tokens, line, module);
}

export function hasDefine(name: Token, line: Line, { textMacros, scope }: Module): boolean {
  return textMacros.isDefined(name, line) || scope.given.has(name.upper);
}

/** With a 1 or a 0 for each `defined NAME`, so that the name is not expanded. */
function withDefinedTested(line: Line, module: Module): Line {
  const edits = [...line.text.matchAll(/\bdefined\b\s*(?:\(\s*(\w+)\s*\)|(\w+))/g)].map((found): Edit => {
    const { 0: test, index } = found;
    const [name] = tokenize(line.text, module.dialect, index + test.lastIndexOf(found[1] ?? found[2]));
    return { start: index, end: index + test.length, piece: computedPiece(hasDefine(name, line, module) ? '1' : '0') };
  });
  return edited(line, edits);
}

/** The preprocessor runs before the assembler, so it knows none of the program's names. */
export function holdsInC(written: readonly Token[], writtenIn: Line, module: Module): boolean {
  const { dialect, scope, textMacros, build } = module;
  const tested = withDefinedTested(excerpt(writtenIn, rangeOf(written)), module);
  const line = textMacros.expand(tested, tokenize(tested.text, dialect)) ?? tested;
  const tokens = tokenize(line.text, dialect);
  const resolve: Grammar['resolve'] = (token) => {
    const given = scope.given.get(token.upper)?.value;
    if (given === undefined && scope.isDefined(token)) {
      build.report.warning(
        line,
        token,
        `#if knows only what #define has defined, so "${token.text}" counts as 0. Use IF.`,
      );
    }
    return numberAt(token, given ?? 0);
  };
  try {
    const grammar = { ...module.grammar, precedence: C_PRECEDENCE, resolve };
    return tokens.length > 0 && valueIn(grammar, tokens, line, module) !== 0;
  } catch (error) {
    build.report.caught(line, error);
    return false;
  }
}
