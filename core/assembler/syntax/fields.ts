import { FORMS_BY_MNEMONIC } from '../../isa/forms';
import { DIRECTIVE_WORDS, findKeyword } from './keywords';
import type { DirectiveName } from './keywords';
import type { Token } from './tokens';

/** The parts of a statement. */
export interface Fields {
  readonly labels: readonly Token[];
  /** The name that a directive such as EQU or MACRO defines, when it stands before the directive. */
  readonly name?: Token;
  /** An instruction, a directive or a macro. */
  readonly operation?: Token;
  /** The tokens after the operation. */
  readonly rest: readonly Token[];
}

const NAMING: ReadonlySet<DirectiveName | undefined> = new Set<DirectiveName>([
  'EQU',
  'SET',
  'BIT',
  'DATA',
  'IDATA',
  'XDATA',
  'CODE',
  'LIT',
  'MACRO',
  'SEGMENT',
]);

export function isMnemonic(upper: string): boolean {
  return FORMS_BY_MNEMONIC.has(upper) || upper === 'CALL';
}

export function directiveOf(token: Token | undefined): DirectiveName | undefined {
  return token && DIRECTIVE_WORDS.get(token.text === '==' ? '=' : token.upper)?.name;
}

export type IsMacro = (token: Token) => boolean;

function isOperation(token: Token, isMacro: IsMacro): boolean {
  return isMnemonic(token.upper) || DIRECTIVE_WORDS.has(token.upper) || isMacro(token);
}

function isColon(token: Token | undefined): boolean {
  return token?.text === ':' || token?.text === '::';
}

/** Tells `COUNT DATA 30h` and `PAGE BIT 5` from `MOV DATA, A` and `DB CODE + 1`. */
function namesSomething(tokens: readonly Token[], at: number, isMacro: IsMacro): boolean {
  const directive = directiveOf(tokens[at + 1]);
  if (!NAMING.has(directive)) return false;
  const value = tokens.at(at + 2);
  if (directive === 'MACRO') return true;
  if (!isOperation(tokens[at], isMacro)) return directive === 'EQU' || (value !== undefined && value.text !== ',');
  if (!value) return false;
  if (directive === 'EQU' || tokens[at + 1].kind === 'sign') return true;
  return value.kind === 'number' || (value.kind === 'name' && !findKeyword(value.text));
}

/** `name: EQU 5` defines the name; `label: .equ name, 5` and `label: .macro name` bring their own. */
function takesLabelAsName(operation: Token | undefined, rest: readonly Token[]): boolean {
  const directive = directiveOf(operation);
  if (directive === 'MACRO') return !operation?.text.startsWith('.');
  return NAMING.has(directive) && rest.at(1)?.text !== ',';
}

/** An unknown word is a label if it stands alone in the first column, or before an operation. */
function isLabelWithoutColon(tokens: readonly Token[], isMacro: IsMacro): boolean {
  const [first, second] = tokens;
  if (isOperation(first, isMacro) || first.kind !== 'name' || first.text.startsWith('.')) return false;
  if (tokens.length === 1) return first.start === 0;
  return isOperation(second, isMacro) && !NAMING.has(directiveOf(second)) && tokens.at(2)?.text !== ',';
}

export function splitFields(tokens: readonly Token[], isMacro: IsMacro): Fields {
  const labels: Token[] = [];
  let at = 0;
  for (; isColon(tokens.at(at + 1)); at += 2) labels.push(tokens[at]);
  const first = tokens.at(at);
  if (!first) return { labels, name: undefined, operation: undefined, rest: [] };
  if (namesSomething(tokens, at, isMacro)) {
    return { labels, name: first, operation: tokens[at + 1], rest: tokens.slice(at + 2) };
  }
  if (at === 0 && isLabelWithoutColon(tokens, isMacro)) labels.push(tokens[at++]);
  const operation = tokens.at(at);
  const rest = tokens.slice(at + 1);
  const name = labels.length > 0 && takesLabelAsName(operation, rest) ? labels.pop() : undefined;
  return { labels, name, operation, rest };
}

/** Splits at the commas outside parentheses. A missing operand is an empty list. */
export function splitOperands(tokens: readonly Token[]): (readonly Token[])[] {
  let operands: (readonly Token[])[] | undefined;
  let start = 0;
  for (let at = 0, depth = 0; at < tokens.length; at++) {
    const { text } = tokens[at];
    if (text === '(') depth++;
    if (text === ')') depth--;
    if (text !== ',' || depth > 0) continue;
    (operands ??= []).push(tokens.slice(start, at));
    start = at + 1;
  }
  operands?.push(tokens.slice(start));
  return operands ?? (tokens.length > 0 ? [tokens] : []);
}

/** The token before each operand: the operation, and then the commas. */
export function tokensBefore(
  operation: Token,
  rest: readonly Token[],
  operands: readonly (readonly Token[])[],
): Token[] {
  let at = -1;
  return [operation, ...operands.slice(0, -1).map(({ length }) => rest[(at += length + 1)])];
}
