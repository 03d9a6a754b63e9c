import { parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Node, ParseError } from 'jsonc-parser';
import { splitLines } from '../core/text/decode';
import { UserError } from '../core/text/errors';

export interface Json {
  /** Nothing if the text is empty. */
  readonly root?: Node;
  /** Throws a `UserError` for a place in the text. */
  readonly fail: (reason: string, offset: number) => never;
}

/** Reads JSON that may have comments and trailing commas. */
export function parseJson(text: string, file?: string): Json {
  const fail = (reason: string, offset: number): never => {
    const before = splitLines(text.slice(0, offset));
    const place = { line: before.length, column: before[before.length - 1].length + 1 };
    throw new UserError(reason, file === undefined ? undefined : { file, ...place });
  };
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) fail(describeJsonError(errors[0], text), errors[0].offset);
  return { root, fail };
}

function describeJsonError({ error, offset }: ParseError, text: string): string {
  const code = printParseErrorCode(error);
  if (code === 'InvalidEscapeCharacter' || code === 'InvalidUnicode')
    return 'In JSON a backslash is written twice; a path may use / instead.';
  if (/['“”‘’]/.test(text[offset] ?? '')) return 'JSON takes straight double quotes.';
  return `This is not valid JSON: ${code.replace(/\B[A-Z]/g, ' $&').toLowerCase()}.`;
}
