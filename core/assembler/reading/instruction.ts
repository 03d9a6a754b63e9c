import { findForm, registerOperand, REGISTERS } from '../instructions/forms';
import { prepareJump } from '../instructions/generic-jumps';
import type { Expression, Instruction, Operand } from '../model';
import { Mistake } from '../report';
import { splitOperands, tokensBefore } from '../syntax/fields';
import type { Line } from '../syntax/line';
import { strayMistake } from '../syntax/strays';
import { rangeOf } from '../syntax/tokens';
import type { Range, Token } from '../syntax/tokens';
import { watchEscapes } from './guesses';
import type { Command, Module } from './module';

const POINTER_SPELLINGS: Readonly<Record<string, string | undefined>> = { '@DPTR+A': '@A+DPTR', '@PC+A': '@A+PC' };

function valueOperand({ start, end }: Range, shape: string, expression: Expression): Operand {
  return { start, end, shape, register: undefined, expression };
}

/** The register that a token names, by itself or through an EQU. */
function registerOf(token: Token, line: Line, { scope }: Module): string | undefined {
  if (REGISTERS.has(token.upper)) return token.upper;
  const register = scope.find(token)?.definition?.register;
  if (register) scope.use(token, line);
  return register;
}

function pointer(tokens: readonly Token[], line: Line, module: Module): Operand {
  const range = rangeOf(tokens);
  const stray = tokens.find(({ kind }) => kind === 'stray');
  if (stray) throw strayMistake(stray);
  if (tokens.length === 2 && tokens[1].kind === 'name') {
    const register = registerOf(tokens[1], line, module);
    return register
      ? registerOperand(range, `@${register}`)
      : valueOperand(range, '@', module.scope.use(tokens[1], line));
  }
  const text = tokens.map((token) => registerOf(token, line, module) ?? token.upper).join('');
  return registerOperand(range, POINTER_SPELLINGS[text] ?? text);
}

function readOperand(tokens: readonly Token[], isLast: boolean, line: Line, module: Module): Operand {
  const [first] = tokens;
  const range = rangeOf(tokens);
  if (first.text === '@') return pointer(tokens, line, module);
  if (first.text === '#') {
    if (tokens.at(1)?.kind === 'string') watchEscapes(tokens[1], line, module);
    return valueOperand(range, '#', module.expression(tokens.slice(1), line, first));
  }
  if (first.text === '/' || first.text === '!')
    return valueOperand(range, '/', module.expression(tokens.slice(1), line, first));
  // sdas lets a star mark a direct address.
  if (first.text === '*' && module.dialect.asxxxx)
    return valueOperand(range, 'address', module.expression(tokens.slice(1), line, first));
  const register = tokens.length === 1 ? registerOf(first, line, module) : undefined;
  if (register)
    return registerOperand(
      range,
      register,
      isLast && register === first.upper ? module.scope.peek(first, line) : undefined,
    );
  return valueOperand(range, 'address', module.expression(tokens, line, first));
}

/** Nothing if any has a mistake. Each is read all the same, for the sake of its errors and its names. */
function readOperands(command: Command, module: Module): Operand[] | undefined {
  const { rest, line, operation } = command;
  let before: Token[] | undefined;
  const operands = splitOperands(rest).map((tokens, at, all) => {
    try {
      if (tokens.length > 0) return readOperand(tokens, at === all.length - 1, line, module);
      before ??= tokensBefore(operation, rest, all);
      throw new Mistake('An operand is missing beside this comma.', before[Math.max(1, at)]);
    } catch (error) {
      module.build.report.caught(line, error);
      return undefined;
    }
  });
  if (operands.every((operand) => operand !== undefined)) return operands;
  for (const { expression, register } of operands.filter((operand) => operand !== undefined)) {
    if (expression && !register) module.checkLater(line, expression, (valueOf) => valueOf(expression));
  }
  return undefined;
}

export function readInstruction(command: Command, module: Module): void {
  const { line, operation, rest } = command;
  const operands = readOperands(command, module);
  if (!operands) return;
  const instruction: Instruction = {
    type: 'instruction',
    line,
    start: operation.start,
    end: (rest.at(-1) ?? operation).end,
    row: module.build.rows.length - 1,
    section: module.section,
    address: module.section.counter,
    mnemonic: operation,
    operands,
    form: findForm(operation.upper, operands),
    flexible: false,
    bank: module.scope.bank,
  };
  if (!instruction.form) prepareJump(instruction, module.dialect);
  module.add(instruction);
}
