/** DB, DW and the string directives. */
import type { Data } from '../model';
import { Mistake } from '../report';
import { splitOperands, tokensBefore } from '../syntax/fields';
import { bytesOfString, bytesOfText } from '../syntax/literals';
import { rangeOf, skipSpace } from '../syntax/tokens';
import type { Range, Token } from '../syntax/tokens';
import { watchEscapes } from './guesses';
import type { Command, Handler, Module } from './module';

function addData(parts: Data['parts'], width: number, { line, operation }: Command, last: Range, module: Module): void {
  const size = parts.reduce((sum, part) => sum + (Array.isArray(part) ? part.length : width), 0);
  const { section, build } = module;
  const row = build.rows.length - 1;
  module.add({
    type: 'data',
    line,
    start: operation.start,
    end: last.end,
    row,
    section,
    address: 0,
    width,
    parts,
    size,
  });
}

function partOf(
  tokens: readonly Token[],
  before: Token,
  width: number,
  { line }: Command,
  module: Module,
): Data['parts'][number] {
  if (tokens.length === 1 && tokens[0].kind === 'string') {
    const bytes = bytesOfString(tokens[0], line.encoding, module.dialect);
    watchEscapes(tokens[0], line, module);
    if (width === 1) return bytes;
  }
  if (tokens.at(0)?.text !== '#' || module.dialect.asxxxx) return module.expression(tokens, line, before);
  throw new Mistake('Data is written without a #.', tokens[0], { fixes: [{ title: 'Remove the #', text: '' }] });
}

function values(width: number): Handler {
  return (command, module) => {
    const { operation, rest, line } = command;
    const operands = rest.length > 0 ? splitOperands(rest) : [[]];
    const before = tokensBefore(operation, rest, operands);
    const parts = operands.map((tokens, at) => {
      try {
        return partOf(tokens, before[at], width, command, module);
      } catch (error) {
        // The other values may have errors of their own, and what follows should keep its address.
        module.build.report.caught(line, error);
        return new Array<number>(width).fill(0);
      }
    });
    addData(parts, width, command, rangeOf([operation, ...rest.slice(-1)]), module);
  };
}

/** Any character may enclose the text, and nothing escapes it. */
function delimited(finish: (bytes: number[]) => number[]): Handler {
  return (command, module) => {
    const { text, encoding } = command.line;
    const start = skipSpace(text, command.operation.end);
    if (start === text.length) throw new Mistake('The string is missing.', command.operation);
    const open = text[start] === '^' ? start + 1 : start;
    const close = text.indexOf(text[open], open + 1);
    if (close < 0) throw new Mistake(`This string has no closing ${text.charAt(open)}.`, { start, end: text.length });
    const after = skipSpace(text, close + 1);
    if (after < text.length && text[after] !== ';') {
      throw new Mistake(`${command.operation.text} takes one string.`, { start: after, end: text.length });
    }
    const bytes = bytesOfText(text.slice(open + 1, close), encoding, module.dialect);
    addData([finish(bytes)], 1, command, { start, end: close + 1 }, module);
  };
}

export const DATA_HANDLERS = {
  DB: values(1),
  DW: values(2),
  DD: values(4),
  '.ASCII': delimited((bytes) => bytes),
  '.ASCIZ': delimited((bytes) => [...bytes, 0]),
  '.ASCIS': delimited((bytes) => bytes.map((byte, at) => (at === bytes.length - 1 ? byte | 0x80 : byte))),
} satisfies Record<string, Handler>;
