import { errorsOf } from '../../assembler/result';
import type { Span, Statement } from '../../assembler/result';
import { isMnemonic } from '../../assembler/syntax/fields';
import { findKeyword } from '../../assembler/syntax/keywords';
import { parseNumber } from '../../assembler/syntax/literals';
import type { Token } from '../../assembler/syntax/tokens';
import type { Operand } from '../../isa/decode';
import type { Form } from '../../isa/forms';
import { OPERAND_MEANINGS } from '../../isa/reference';
import { constantWriteOf, instructionOf } from '../instructions';
import type { LineParts } from '../line-parts';
import { code, paragraphs, plain, sections } from '../markdown';
import type { Part } from '../markdown';
import { REGISTER_OPERANDS, spellingOf } from '../operands';
import type { Cursor, Source } from '../source';
import { describeBytes, describeForm, describeForms } from './instruction';
import { describeHardware, describeHardwareNamed, describeWrite } from './sfr';
import { describeExpansion, describeNumber, describeSymbol } from './symbol';

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

/** The word under the cursor, and what is known of its line. */
interface Subject {
  readonly source: Source;
  readonly span: Span;
  readonly token: Token;
  readonly parts: LineParts;
  readonly form: Form | undefined;
  /** What the line itself assembled to, as opposed to a macro that it calls. Nothing if it has an error. */
  readonly statements: readonly Statement[];
}

export function hover(source: Source, { line, column }: Cursor): Hover | undefined {
  const parts = source.partsOf(line);
  const token = parts.tokens.findLast(
    (token) => token.start < column && column <= token.end + 1 && (token.kind !== 'sign' || token === parts.mnemonic),
  );
  if (!token) return undefined;
  const span = source.spanOf(line, token);
  const own = source.statementsOn(line).filter(isOnLine(source, line));
  const isSound = !errorsOf(source.build.assembly).some(isOnLine(source, line));
  const subject = { source, span, token, parts, form: own.at(0)?.form, statements: isSound ? own : [] };
  const markdown = token === parts.mnemonic ? describeOperation(subject) : describeWord(subject);
  return markdown ? { span, markdown } : undefined;
}

function isOnLine(source: Source, line: number): (item: { span: Span }) => boolean {
  return ({ span }) => span.line === line && source.has(span);
}

function describeOperation(subject: Subject): Part {
  const { source, span, token, form, statements } = subject;
  const call = source.build.assembly.expansions.find(isOnLine(source, span.line));
  const expansion = call && describeExpansion(source, call);
  const bytes = statements.length > 0 && describeBytes(statements);
  if (source.isMacro(token.upper)) return sections(describeName(subject), expansion);
  if (form) return describeForm(form, source.build.options.clock, bytes, describeConstant(subject));
  if (isMnemonic(token.upper)) return describeForms(token.upper);
  return sections(describeKeyword(token), bytes, expansion);
}

function describeWord(subject: Subject): Part {
  const { source, token, parts } = subject;
  const index = parts.operands.findIndex(({ tokens }) => tokens.includes(token));
  const tokens = parts.operands[index]?.tokens ?? [];
  const register = isMnemonic(parts.mnemonic?.upper ?? '') && REGISTER_OPERANDS.get(spellingOf(tokens));
  if (register) return `**${code(spellingOf(tokens))}** — ${OPERAND_MEANINGS[register]}`;

  const addressed = describeAddressed(subject, operandAt(subject, index));
  // In `P1.0` both halves mean the one bit.
  const isPartOfBit = tokens[1]?.text === '.' && !source.names.get(token.upper)?.definition;
  if (addressed && isPartOfBit) return addressed;

  const own = token.kind === 'name' ? describeName(subject) : describeLiteral(token);
  const isNews = addressed !== undefined && !own?.includes(addressed);
  return sections(index >= 0 && describeConstant(subject), own, isNews && addressed);
}

function operandAt({ statements }: Subject, index: number): Operand | undefined {
  return statements.length > 0 ? instructionOf(statements[0])?.operands[index] : undefined;
}

/** The SFR or bit that an operand comes to, however it is written. */
function describeAddressed({ source }: Subject, operand: Operand | undefined): string | undefined {
  const { chip } = source.build.options;
  if (operand?.kind === 'direct') return describeHardware(chip, 'sfr', operand.value);
  return operand?.kind === 'bit' || operand?.kind === '/bit' ? describeHardware(chip, 'bit', operand.value) : undefined;
}

function describeConstant({ source, statements }: Subject): Part {
  const { chip, clock } = source.build.options;
  const instruction = statements.length === 1 ? instructionOf(statements[0]) : undefined;
  const write = instruction && constantWriteOf(instruction, chip);
  return write && describeWrite(write, chip, clock);
}

function describeName({ source, span, token }: Subject): string | undefined {
  // A line with an error, or one that a condition left out, has nothing in the index.
  const symbol = source.occurrenceAt(span)?.symbol ?? source.names.get(token.upper);
  if (symbol) return describeSymbol(source, symbol);
  return describeHardwareNamed(source.build.options.chip, token.upper) ?? describeKeyword(token);
}

function describeLiteral({ kind, text }: Token): string | undefined {
  const isCharacter = kind === 'string' && /^(['"])[ -~]\1$/.test(text);
  const value = isCharacter ? text.charCodeAt(1) : parseNumber(text);
  return value === undefined ? undefined : describeNumber(value);
}

function describeKeyword({ text }: Token): string | undefined {
  const keyword = findKeyword(text);
  return keyword && paragraphs(`**${code(keyword.usage)}**`, plain(keyword.description));
}
