import { splitFields, splitOperands, tokensBefore } from '../assembler/syntax/fields';
import type { IsMacro } from '../assembler/syntax/fields';
import { rangeOf, skipSpace, tokenize } from '../assembler/syntax/tokens';
import type { Range, Spelling, Token } from '../assembler/syntax/tokens';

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
