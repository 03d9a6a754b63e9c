/** #define, and Keil's LIT: names that stand for text within a line. */
import { counted } from '../../text/numbers';
import { Mistake } from '../report';
import { splitOperands } from '../syntax/fields';
import { computedPiece, edited, excerpt, mention, pieceOf } from '../syntax/line';
import type { Edit, Line, Piece } from '../syntax/line';
import { rangeOf, tokenize } from '../syntax/tokens';
import type { Range, Token } from '../syntax/tokens';
import type { MacroName } from './macros';
import type { Module } from './module';

interface TextMacro extends MacroName {
  /** Nothing if it is used without parentheses. */
  readonly parameters: readonly string[] | undefined;
  readonly body: Line;
}

function whole(line: Line): Piece {
  return pieceOf(line, { start: 0, end: line.text.length });
}

/** The index of the `)` that closes the `(` at `open`. */
function closingIndex(tokens: readonly Token[], open: number): number {
  for (let at = open, depth = 0; at < tokens.length; at++) {
    if (tokens[at].text === '(') depth++;
    if (tokens[at].text === ')' && --depth === 0) return at;
  }
  throw new Mistake('This "(" has no ")" after it.', tokens[open]);
}

export class TextMacros {
  readonly all: TextMacro[] = [];
  /** A #define by its exact spelling; a LIT, whose letter case does not matter, in upper case after a space. */
  private readonly current = new Map<string, TextMacro>();

  constructor(private readonly module: Module) {}

  /** `tokens` are those after `#define`. */
  define(tokens: readonly Token[], line: Line): void {
    const [name] = tokens;
    const close = tokens.at(1)?.text === '(' && tokens[1].start === name.end ? closingIndex(tokens, 1) : 0;
    const parameters = close > 0 ? tokens.slice(2, close).flatMap(({ text }) => (text === ',' ? [] : text)) : undefined;
    const text = tokens.slice(close + 1);
    const body = excerpt(line, text.length > 0 ? rangeOf(text) : { start: 0, end: 0 });
    this.add(name.text, { name: name.text, defined: mention(line, name), mentions: [], parameters, body });
  }

  defineLiteral(name: Token, line: Line, text: Range): void {
    const body = excerpt(line, text);
    this.add(` ${name.upper}`, {
      name: name.text,
      defined: mention(line, name),
      mentions: [],
      parameters: undefined,
      body,
    });
  }

  /** From the `defines` option. */
  give(name: string, body: Line): void {
    const pieces = [computedPiece(body.text)];
    this.add(name, { name, defined: undefined, mentions: [], parameters: undefined, body: { ...body, pieces } });
  }

  forget(name: Token, line: Line): void {
    if (this.isDefined(name, line)) this.current.delete(name.text);
    this.module.scope.given.delete(name.upper);
  }

  /** Notes the mention too. */
  isDefined(name: Token, line: Line): boolean {
    return this.find(name)?.mentions.push(mention(line, name)) !== undefined;
  }

  /** The line with every name replaced by its text, or nothing if it has none. */
  expand(line: Line, tokens: readonly Token[], within: readonly TextMacro[] = []): Line | undefined {
    if (this.current.size === 0) return undefined;
    const edits: Edit[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      const macro = this.find(token);
      if (!macro || within.includes(macro) || (macro.parameters && tokens.at(at + 1)?.text !== '(')) continue;
      const last = macro.parameters ? closingIndex(tokens, at + 1) : at;
      const call = mention(line, token);
      macro.mentions.push(call);
      const piece = this.module.build.nested(call, `Does ${macro.name} have to be so deep?`, () => {
        const text = this.withArguments(macro, tokens.slice(at, last + 1), line, within);
        return whole(this.expanded(text, [...within, macro]));
      });
      this.module.build.spend(piece.text.length, line);
      edits.push({ start: token.start, end: tokens[last].end, piece });
      at = last;
    }
    return edits.length > 0 ? edited(line, edits) : undefined;
  }

  private expanded(line: Line, within: readonly TextMacro[]): Line {
    return this.expand(line, tokenize(line.text, this.module.dialect), within) ?? line;
  }

  private withArguments(
    { name, parameters, body }: TextMacro,
    call: readonly Token[],
    line: Line,
    within: readonly TextMacro[],
  ): Line {
    if (!parameters) return body;
    const given = splitOperands(call.slice(2, -1));
    if (given.length !== parameters.length) {
      throw new Mistake(
        `${name} takes ${counted(parameters.length, 'argument')}, not ${given.length}.`,
        mention(line, rangeOf(call)),
      );
    }
    const pieces = given.map((tokens) =>
      tokens.length > 0 ? whole(this.expanded(excerpt(line, rangeOf(tokens)), within)) : computedPiece(''),
    );
    const edits: Edit[] = [];
    // A lone # stays as it is: here it marks an immediate operand, and makes no string.
    for (const { 0: word, index } of body.text.matchAll(/'[^']*'|"[^"]*"|\s*##\s*|\w+/g)) {
      const piece = word.trim() === '##' ? computedPiece('') : pieces[parameters.indexOf(word)];
      if (piece) edits.push({ start: index, end: index + word.length, piece });
    }
    return edited(body, edits);
  }

  private find(token: Token): TextMacro | undefined {
    return token.kind === 'name' ? (this.current.get(token.text) ?? this.current.get(` ${token.upper}`)) : undefined;
  }

  private add(key: string, macro: TextMacro): void {
    this.current.set(key, macro);
    this.all.push(macro);
  }
}
