import type { LineSpan } from '../c-variables';
import { isName } from './tokens';
import type { Tokens } from './tokens';

/** A function in its source. */
export interface Definition extends LineSpan {
  readonly name: string;
  /** The indices of the `(` and the `{`. */
  readonly parameters: number;
  readonly body: number;
}

const STATEMENT_WORDS = new Set(
  'if else for while do switch case default return goto break continue sizeof'.split(' '),
);

/** A name, as opposed to a word that starts a statement. */
export function isOwnName(word: string): boolean {
  return isName(word) && !STATEMENT_WORDS.has(word);
}

/**
 * Everything that looks like a function's definition. Braces are not counted from the top of the file,
 * since the two arms of an `#if` may leave them unbalanced.
 */
export function definitionsOf(tokens: Tokens): Definition[] {
  return tokens.words.flatMap((name, index) => {
    if (tokens.at(index + 1) !== '(' || !isOwnName(name)) return [];
    const body = bodyAfter(tokens, tokens.endOf(index + 1));
    if (body === undefined) return [];
    return [
      { name, parameters: index + 1, body, first: tokens.lineOf(index), last: tokens.lineOf(tokens.endOf(body)) },
    ];
  });
}

/** The `{` that follows the parameters, if there is one. */
function bodyAfter(tokens: Tokens, close: number): number | undefined {
  // Words such as `interrupt 1` or `__using(2)` may stand before the body.
  let at = close + 1;
  while (/^[\w(]/.test(tokens.at(at)) && !STATEMENT_WORDS.has(tokens.at(at))) at = tokens.endOf(at) + 1;
  if (tokens.at(at) === '{') return at;
  if (at === close + 1) return undefined;
  // So may the types of the parameters, in the C of before the standard.
  at = tokens.find(close + 1, '{', '(', '=');
  return tokens.at(at) === '{' && tokens.at(at - 1) === ';' ? at : undefined;
}
