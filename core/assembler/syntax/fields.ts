import { FORMS_BY_MNEMONIC } from '../../isa/forms';
import { DIRECTIVE_WORDS, findKeyword } from './keywords';
import type { DirectiveName } from './keywords';
import { rangeOf, skipSpace, tokenize } from './tokens';
import type { Range, Spelling, Token } from './tokens';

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

type IsMacro = (token: Token) => boolean;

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

/** One line as an editor sees it. */
export interface LineParts {
  /** A label without its colon, or the name before EQU, MACRO and their kin. */
  readonly label?: Token;
  /** An instruction, a directive, a macro, or a control with its `$` or `#`. */
  readonly mnemonic?: Token;
  /** One that is still missing is an empty range just after its comma. */
  readonly operands: readonly (Range & { readonly tokens: readonly Token[] })[];
  /** From its `;` or `//` to the end of the line. */
  readonly comment?: Range;
  readonly tokens: readonly Token[];
}

function joinControl(tokens: Token[]): Token[] {
  const [sign, word, ...rest] = tokens;
  if (tokens.length < 2 || !['$', '#'].includes(sign.text) || word.kind !== 'name') return tokens;
  return [
    { ...rangeOf([sign, word]), kind: 'sign', text: sign.text + word.text, upper: sign.text + word.upper },
    ...rest,
  ];
}

/** Splits a line with no knowledge of the lines around it. A dialect can be given as the spelling. */
export function splitLine(
  text: string,
  spelling: Spelling = { escapes: false, asxxxx: false },
  isMacro: IsMacro = () => false,
): LineParts {
  const tokens = joinControl(tokenize(text, spelling));
  const { labels, name, operation, rest } = splitFields(tokens, isMacro);
  const lists = splitOperands(rest);
  const before = operation ? tokensBefore(operation, rest, lists) : [];
  const operands = lists.map((operand, at) => {
    const range = operand.length > 0 ? rangeOf(operand) : { start: before[at].end, end: before[at].end };
    return { ...range, tokens: operand };
  });
  const end = skipSpace(text, tokens.at(-1)?.end ?? 0);
  const comment = end < text.length ? { start: end, end: text.length } : undefined;
  return { label: name ?? labels.at(0), mnemonic: operation, operands, comment, tokens };
}
