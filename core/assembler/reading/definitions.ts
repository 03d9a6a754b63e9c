/** Labels, and the directives that define or declare names. */
import { parseInteger } from '../../text/numbers';
import { REGISTERS } from '../instructions/forms';
import { newDefinition, plainMeaning } from '../model';
import type { Content, Definition, Expression, Memory, Name } from '../model';
import { Mistake } from '../report';
import { splitOperands } from '../syntax/fields';
import { mention, whereIs } from '../syntax/line';
import type { Line } from '../syntax/line';
import { strayMistake } from '../syntax/strays';
import { rangeOf } from '../syntax/tokens';
import type { Token } from '../syntax/tokens';
import type { Command, Handler, Module } from './module';
import { moveCounter } from './segments';

export function requireName(token: Token): Token {
  if (token.kind === 'name') return token;
  if (token.kind === 'stray') throw strayMistake(token);
  throw new Mistake(`"${token.text}" cannot be a name: a name begins with a letter, _ or ?.`, token);
}

export function define(token: Token, line: Line, kind: Definition['kind'], content: Content, module: Module): Name {
  const definition = newDefinition(module.placeOf(line, token), kind, content);
  const name = module.scope.define(requireName(token), definition);
  module.add(definition);
  if (REGISTERS.has(token.upper) && definition.memory !== 'code') {
    module.build.report.warning(
      line,
      token,
      `${token.upper} is a register, and still means that wherever an instruction can take it.`,
    );
  }
  return name;
}

/** MCU 8051 IDE keeps labels apart from constants, so the two may share a name. */
function defineNamesake(token: Token, line: Line, module: Module): boolean {
  const { scope, section, build, dialect } = module;
  const earlier = dialect.labelsApart && scope.find(token)?.definition;
  if (!earlier || earlier.kind === 'label' || section.memory !== 'code') return false;
  const definition = newDefinition(module.placeOf(line, token), 'label', { memory: 'code' });
  scope.defineNamesake(token, definition);
  module.add(definition);
  const message = `"${token.text}" is also defined ${whereIs(earlier.line, line)}. Jumps and calls go to this label; all else means the other.`;
  build.report.warning(line, token, message, { related: { message: 'The other definition is here.', at: earlier } });
  return true;
}

export function defineLabel(token: Token, line: Line, isPublic: boolean, module: Module): void {
  if (defineNamesake(token, line, module)) return;
  const name = define(token, line, 'label', { memory: module.section.memory }, module);
  if (isPublic) module.scope.publics.set(name, mention(line, token));
}

/** The `defines` option: a number is a constant, and any other text is a #define. */
export function defineGivenNames(start: Line, { build, scope, textMacros }: Module): void {
  for (const [name, text] of Object.entries(build.options.defines ?? {})) {
    const value = text.trim() === '' ? 1 : parseInteger(text.trim());
    if (value === undefined) textMacros.give(name, { ...start, text });
    else scope.given.set(name.toUpperCase(), plainMeaning(value));
  }
}

/** Both `name EQU value` and `.equ name, value`. */
export function nameAndValue({ name, operation, rest }: Command): { name: Token; value: readonly Token[] } {
  if (name) return { name, value: rest };
  if (rest.length > 1 && [',', '='].includes(rest[1].text)) return { name: rest[0], value: rest.slice(2) };
  throw new Mistake(`${operation.text} needs a name before it, as in: COUNT ${operation.text} 5`, operation);
}

/** The register that some tokens name, by itself or through an earlier EQU. */
function registerIn(tokens: readonly Token[], line: Line, { scope }: Module): string | undefined {
  if (tokens.length !== 1) return undefined;
  const [token] = tokens;
  const earlier = scope.find(token)?.definition;
  if (!earlier) return REGISTERS.has(token.upper) ? token.upper : undefined;
  if (earlier.register) scope.use(token, line);
  return earlier.register;
}

function equate(command: Command, kind: Definition['kind'], memory: Memory | undefined, module: Module): void {
  const { line, operation } = command;
  const { name, value } = nameAndValue(command);
  if (name.text === module.dialect.here) return moveCounter('origin', { ...command, rest: value }, module);
  const register = memory ? undefined : registerIn(value, line, module);
  let expression: Expression | undefined;
  try {
    if (!register) expression = module.expression(value, line, operation);
  } catch (error) {
    // The name is defined all the same, so that its uses bring no more errors.
    module.build.report.caught(line, error);
  }
  const isFirst = !module.scope.find(name)?.defined;
  const defined = define(name, line, kind, { memory, expression, register }, module);
  if (operation.text === '==') module.scope.publics.set(defined, mention(line, name));
  if (isFirst && module.scope.given.has(name.upper)) {
    module.build.report.warning(
      line,
      name,
      `This overrides the value that the defines option or $SET gives "${name.text}".`,
    );
  }
}

function address(memory: Memory): Handler {
  return (command, module) => equate(command, 'address', memory, module);
}

/** The names in `PUBLIC a, b`. */
function nameList(tokens: readonly Token[], { operation }: Command): Token[] {
  const lists = splitOperands(tokens);
  const bad = lists.find((list) => list.length !== 1);
  if (lists.length > 0 && !bad) return lists.map(([token]) => requireName(token));
  throw new Mistake(`${operation.text} takes names with commas between them.`, bad?.length ? rangeOf(bad) : operation);
}

/** `EXTRN CODE (a, b), DATA (c)`. The spaces are not needed, since the definitions have their own. */
function externalNames(command: Command): Token[] {
  return splitOperands(command.rest).flatMap((group) => {
    const open = group.findIndex(({ text }) => text === '(');
    const isList = open > 0 && group.at(-1)?.text === ')';
    return nameList(isList ? group.slice(open + 1, -1) : group, command);
  });
}

function share(
  names: readonly Token[],
  line: Line,
  ways: readonly ('publics' | 'externals')[],
  { scope }: Module,
): void {
  for (const token of names) {
    const name = scope.declare(token, line);
    for (const way of ways) scope[way].set(name, mention(line, token));
  }
}

export const DEFINITION_HANDLERS = {
  // sdas lets any name change.
  EQU: (command, module) => equate(command, module.dialect.asxxxx ? 'setting' : 'constant', undefined, module),
  SET: (command, module) => equate(command, 'setting', undefined, module),
  BIT: address('bit'),
  DATA: address('data'),
  IDATA: address('idata'),
  XDATA: address('xdata'),
  CODE: address('code'),
  SFR: address('data'),
  SBIT(command, module): void {
    const rest = command.rest.map((token) => (token.text === '^' ? { ...token, upper: '.' } : token));
    equate({ ...command, rest }, 'address', 'bit', module);
  },
  PUBLIC: (command, module) => share(nameList(command.rest, command), command.line, ['publics'], module),
  EXTRN: (command, module) => share(externalNames(command), command.line, ['externals'], module),
  '.GLOBL': (command, module) => share(nameList(command.rest, command), command.line, ['publics', 'externals'], module),
} satisfies Record<string, Handler>;
