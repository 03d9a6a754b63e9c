import { parseInteger } from '../text/numbers';
import type { Span } from './result';

export interface Token extends Span {
  readonly kind: 'name' | 'number' | 'string' | 'mark';
  readonly text: string;
  readonly upper: string;
}

/** Ends the work on one line. */
export class LineError extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

const TOKEN = /(;.*)|([a-z_?][\w?]*)|(\d\w*)|('(?:[^']|'')*'|"(?:[^"]|"")*")|<[=>]|>=|\S/giu;

export function tokenize(text: string, file: string, line: number): Token[] {
  return [...text.matchAll(TOKEN)]
    .filter((match) => !match[1])
    .map(({ 0: word, 2: name, 3: number, 4: string, index }) => {
      const kind = name ? 'name' : number ? 'number' : string ? 'string' : 'mark';
      return {
        kind,
        text: word,
        upper: word.toUpperCase(),
        file,
        line,
        column: index + 1,
        endColumn: index + word.length + 1,
      };
    });
}

export function spanOf(tokens: readonly Token[]): Span {
  const { file, line, column } = tokens[0];
  return { file, line, column, endColumn: tokens[tokens.length - 1].endColumn };
}

export function numberOf(token: Token): number {
  const value = parseInteger(token.text);
  if (value === undefined)
    throw new LineError(`"${token.text}" is not a number. A hex number ends in h, as in 1Fh.`, spanOf([token]));
  return value;
}

export function stringOf({ text }: Token): string {
  return text.slice(1, -1).replaceAll(text[0] + text[0], text[0]);
}

export function splitOperands(tokens: readonly Token[]): Token[][] {
  const operands: Token[][] = tokens.length > 0 ? [[]] : [];
  for (const [index, token] of tokens.entries()) {
    if (token.text !== ',') operands[operands.length - 1].push(token);
    else if (operands[operands.length - 1].length > 0 && index < tokens.length - 1) operands.push([]);
    else throw new LineError('An operand is missing beside this comma.', spanOf([token]));
  }
  return operands;
}
