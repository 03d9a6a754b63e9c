/** Intel's macro language (MPL): `%*DEFINE`, its calls, and its common functions. It works on text, across lines. */
import { counted, intelHex } from '../../text/numbers';
import { Mistake } from '../report';
import { localName } from '../scope';
import { computedPiece, joinText, macroFrame, spanIn, textOf } from '../syntax/line';
import type { Line, Mention, Piece } from '../syntax/line';
import { tokenize } from '../syntax/tokens';
import type { MacroName } from './macros';
import type { Module } from './module';
import { lineOf, linesOf, Passage, piecesOf } from './passage';

interface PercentMacro extends MacroName {
  readonly parameters: readonly string[];
  readonly locals: readonly string[];
  readonly body: readonly Piece[];
}

/** The values of the parameters and local names, in upper case. */
type Bindings = ReadonlyMap<string, Piece[]>;

/** A call that is being read: the passage's cursor is just after its name. */
interface Call {
  readonly passage: Passage;
  readonly at: Mention;
  readonly bindings: Bindings;
}

const COMPARISONS: Readonly<Record<string, ((a: string, b: string) => boolean) | undefined>> = {
  EQS: (a, b) => a === b,
  NES: (a, b) => a !== b,
  LTS: (a, b) => a < b,
  LES: (a, b) => a <= b,
  GTS: (a, b) => a > b,
  GES: (a, b) => a >= b,
};
const UNSUPPORTED = ['MATCH', 'EXIT', 'IN', 'OUT', 'METACHAR'];
const BUILT_IN = [
  'DEFINE',
  'SET',
  'EVAL',
  'LEN',
  'SUBSTR',
  'IF',
  'REPEAT',
  'WHILE',
  ...Object.keys(COMPARISONS),
  ...UNSUPPORTED,
];

/** In characters: a piece takes far more time and memory than its text does. */
const COST_OF_PIECE = 64;

function numeral(value: number): Piece[] {
  return [computedPiece(intelHex(value & 0xffff, 2).toUpperCase())];
}

export class PercentMacros {
  enabled = false;
  readonly all: PercentMacro[] = [];
  private readonly current = new Map<string, PercentMacro>();

  constructor(private readonly module: Module) {}

  /** Any other `%` is left to mean a remainder, or the value of a macro's argument. */
  isCalledIn({ text }: Line): boolean {
    if (!this.enabled || !text.includes('%')) return false;
    if (/^\s*%'/.test(text)) return true;
    for (const { 0: found, 1: name, 2: open } of text.matchAll(/'[^'%]*'|;|%\*?([\w?]+)\s*(\()?/g)) {
      if (found === ';') break;
      const upper = name?.toUpperCase();
      if (this.current.has(upper) || (open && BUILT_IN.includes(upper))) return true;
    }
    return false;
  }

  /** Reads what the line becomes. A call that goes on over more lines takes them from `nextLine`. */
  expand(line: Line, nextLine: () => Line | undefined): void {
    const { build } = this.module;
    const origin = { line, start: line.text.indexOf('%'), end: line.text.trimEnd().length };
    let lines: Line[] = [];
    try {
      lines = linesOf(this.process(new Passage(piecesOf(line), origin, nextLine), new Map()), line);
    } catch (error) {
      build.report.caught(line, error);
    }
    if (lines.length > 0) build.expansions.push({ span: spanIn(line, origin), lines: lines.map(({ text }) => text) });
    for (const made of lines) {
      if (this.module.ended) break;
      build.rows.push(made);
      this.module.read(made);
    }
  }

  private process(passage: Passage, bindings: Bindings): Piece[] {
    const output: Piece[][] = [];
    for (let percent; (percent = passage.text.indexOf('%', passage.at)) >= 0;) {
      output.push(passage.slice(passage.at, percent));
      passage.at = percent + 1;
      const result = this.special(passage) ?? this.named(passage, bindings) ?? passage.slice(percent, passage.at);
      const { line } = passage.placeOf(percent, percent + 1);
      this.spend(result, passage.text.length, line);
      output.push(result);
    }
    return [...output, passage.slice(passage.at)].flat();
  }

  /** Counts a step against the limits, by the text that it read and the text that it made. */
  private spend(made: readonly Piece[], read: number, line: Line): void {
    this.module.build.spend(read + joinText(made).length + (made.length + 1) * COST_OF_PIECE, line);
  }

  private evaluate(pieces: readonly Piece[], { at, bindings }: Omit<Call, 'passage'>): Piece[] {
    const question = `Does ${textOf(at)} call itself without end?`;
    return this.module.build.nested(at, question, () => this.process(new Passage([...pieces], at), bindings));
  }

  /** A comment `%'...'`, some characters as they are `%2,(`, or text as it is `%(...)`. */
  private special(passage: Passage): Piece[] | undefined {
    if (passage.take(/'[^'\n]*'?/y)) return [];
    const count = passage.take(/\d/y);
    if (count) return passage.slice(passage.at, (passage.at += Number(count[0])));
    return passage.text[passage.at] === '(' ? passage.group(passage.placeOf(passage.at - 1, passage.at))[0] : undefined;
  }

  private named(passage: Passage, bindings: Bindings): Piece[] | undefined {
    const found = passage.take(/(\*?)([\w?]+)/y);
    if (!found) return undefined;
    const [, star, name] = found;
    const upper = name.toUpperCase();
    const call = { passage, bindings, at: passage.placeOf(passage.at - name.length, passage.at) };
    const macro = this.current.get(upper);
    if (upper === 'DEFINE') return this.define(call, star !== '');
    return bindings.get(upper) ?? (macro ? this.invoke(macro, call) : this.builtIn(upper, call));
  }

  /** Without the star, the calls in the body are made now instead of at each use. */
  private define(call: Call, isLiteral: boolean): Piece[] {
    const { passage, at } = call;
    const pattern = new Passage(passage.group(at)[0], at);
    const name = pattern.takeNext(/[\w?]+/y)?.[0];
    const defined = pattern.placeOf(pattern.at - (name?.length ?? 0), pattern.at);
    const list = pattern.takeNext(/\(([\w?,\s]*)\)\s*$|$/y);
    if (!name || !list) throw new Mistake('Only the patterns NAME and NAME(A, B, ...) are supported in %DEFINE.', at);
    const wordsOf = (text = ''): string[] => text.toUpperCase().match(/[\w?]+/g) ?? [];
    const locals = wordsOf(passage.takeNext(/LOCAL\b([^(]*)/iy)?.[1]);
    const [text] = passage.group(at);
    const body = isLiteral ? text : this.evaluate(text, call);
    return this.add({ name, defined, mentions: [], parameters: wordsOf(list[1]), locals, body });
  }

  private add(macro: PercentMacro): Piece[] {
    this.current.set(macro.name.toUpperCase(), macro);
    this.all.push(macro);
    return [];
  }

  private invoke({ name, parameters, locals, body, mentions }: PercentMacro, call: Call): Piece[] {
    mentions.push(call.at);
    const values = parameters.length > 0 ? this.argumentsOf(call, parameters.length) : [];
    const bindings = new Map(parameters.map((parameter, index) => [parameter, values[index]]));
    for (const local of locals) bindings.set(local, [computedPiece(localName(local, ++this.module.build.serial))]);
    const frame = macroFrame(name, call.at);
    const framed = body.map((piece) => (piece.from ? { ...piece, from: { ...piece.from, frame } } : piece));
    return this.evaluate(framed, { at: call.at, bindings });
  }

  private argumentsOf(call: Call, count: number): Piece[][] {
    const texts = call.passage.group(call.at, count - 1);
    if (texts.length < count) throw new Mistake(`%${textOf(call.at)} takes ${counted(count, 'argument')}.`, call.at);
    return texts.map((text) => this.evaluate(text, call));
  }

  private number(pieces: readonly Piece[], { at }: Call): number {
    const { module } = this;
    const line = lineOf(pieces, at.line);
    const tokens = tokenize(line.text, module.dialect);
    if (tokens.length === 0) throw new Mistake(`%${textOf(at)} lacks a value.`, at);
    try {
      return module.valueNow(tokens, line, { ...tokens[0], text: `%${textOf(at)}` }) ?? 0;
    } catch (error) {
      module.build.report.caught(line, error);
      return 0;
    }
  }

  private builtIn(name: string, call: Call): Piece[] | undefined {
    const compare = COMPARISONS[name];
    if (compare) {
      const [left, right] = this.argumentsOf(call, 2).map(joinText);
      return numeral(compare(left, right) ? 0xffff : 0);
    }
    if (UNSUPPORTED.includes(name)) throw new Mistake(`The function %${name} is not supported.`, call.at);
    switch (name) {
      case 'EVAL':
        return numeral(this.number(this.argumentsOf(call, 1)[0], call));
      case 'LEN':
        return numeral(joinText(this.argumentsOf(call, 1)[0]).length);
      case 'SET':
        return this.set(call);
      case 'SUBSTR':
        return this.substring(call);
      case 'IF':
        return this.choose(call);
      case 'REPEAT':
      case 'WHILE':
        return this.loop(name, call);
      default:
        return undefined;
    }
  }

  private set(call: Call): Piece[] {
    const [name, value] = this.argumentsOf(call, 2);
    const body = numeral(this.number(value, call));
    return this.add({
      name: joinText(name).trim(),
      defined: undefined,
      mentions: [],
      parameters: [],
      locals: [],
      body,
    });
  }

  private substring(call: Call): Piece[] {
    const [text, first, length] = this.argumentsOf(call, 3);
    const start = this.number(first, call) - 1;
    return start < 0 ? [] : new Passage(text, call.at).slice(start, start + this.number(length, call));
  }

  /** `%IF (value) THEN (text) ELSE (text) FI`. Only the lowest bit of the value counts. */
  private choose(call: Call): Piece[] {
    const { passage, at } = call;
    const holds = this.number(this.argumentsOf(call, 1)[0], call) & 1;
    const then = passage.takeNext(/THEN/iy) && passage.group(at)[0];
    const otherwise = passage.takeNext(/ELSE/iy) ? passage.group(at)[0] : [];
    if (!then || !passage.takeNext(/FI/iy))
      throw new Mistake('Write %IF (value) THEN (text) ELSE (text) FI; the ELSE part may be left out.', at);
    return this.evaluate(holds ? then : otherwise, call);
  }

  private loop(name: 'REPEAT' | 'WHILE', call: Call): Piece[] {
    const [control] = call.passage.group(call.at);
    const [body] = call.passage.group(call.at);
    const value = (): number => this.number(this.evaluate(control, call), call);
    const count = name === 'REPEAT' ? value() : Infinity;
    const rounds: Piece[][] = [];
    while (rounds.length < count && (name === 'REPEAT' || value() & 1)) {
      const round = this.evaluate(body, call);
      this.spend(round, body.length + control.length, call.at.line);
      rounds.push(round);
    }
    return rounds.flat();
  }
}
