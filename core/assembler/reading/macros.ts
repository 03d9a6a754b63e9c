/** MACRO, and the repeated blocks REPT, IRP and IRPC. */
import { counted } from '../../text/numbers';
import { Mistake } from '../report';
import { localName } from '../scope';
import { directiveOf, splitFields } from '../syntax/fields';
import { computedPiece, macroFrame, mention, pieceOf, spanIn, textOf, whereIs } from '../syntax/line';
import type { Frame, Line, Mention, Piece } from '../syntax/line';
import { rangeOf, tokenize } from '../syntax/tokens';
import type { Token } from '../syntax/tokens';
import { requireName } from './definitions';
import { argumentsIn, substitute } from './macro-text';
import type { Binding } from './macro-text';
import type { Command, Handler, Module } from './module';

/** What the symbol index knows of a macro of any kind. */
export interface MacroName {
  readonly name: string;
  readonly defined: Mention | undefined;
  readonly mentions: Mention[];
}

interface Macro extends MacroName {
  readonly defined: Mention;
  readonly parameters: readonly Token[];
  readonly body: readonly Line[];
}

/** A body that is being collected. */
interface Recording {
  readonly opened: Mention;
  readonly lines: Line[];
  depth: number;
  finish: (body: Line[]) => void;
}

interface Expansion {
  readonly bindings: Map<string, Binding>;
  exited: boolean;
}

export class Macros {
  readonly all: Macro[] = [];
  private readonly byName = new Map<string, Macro>();
  private recording: Recording | undefined;
  private readonly expansions: Expansion[] = [];

  constructor(private readonly module: Module) {}

  readonly has = (token: Token): boolean => this.byName.has(token.upper);

  find(token: Token): Macro | undefined {
    return this.byName.get(token.upper);
  }

  /** Takes the line if a body is being collected. */
  record(line: Line): boolean {
    const { recording } = this;
    if (!recording) return false;
    const { operation, labels } = splitFields(tokenize(line.text, this.module.dialect), this.has);
    const directive = directiveOf(operation);
    if (directive === 'MACRO' || directive === 'REPT' || directive === 'IRP' || directive === 'IRPC') recording.depth++;
    if (!operation || directive !== 'ENDM' || recording.depth-- > 0) {
      recording.lines.push(line);
      return true;
    }
    if (labels.length > 0) recording.lines.push({ ...line, text: line.text.slice(0, operation.start) });
    this.recording = undefined;
    recording.finish(recording.lines);
    return true;
  }

  /** Starts to collect a body. `prepare` reads the opening line; if that throws, the body is dropped. */
  collect({ line, operation }: Command, prepare: () => Recording['finish']): void {
    const recording: Recording = { opened: mention(line, operation), lines: [], depth: 0, finish: () => undefined };
    this.recording = recording;
    recording.finish = prepare();
  }

  define(name: Token, parameters: readonly Token[], line: Line, body: readonly Line[]): void {
    const earlier = this.find(name);
    const macro = { name: name.text, defined: mention(line, name), mentions: [], parameters, body };
    this.byName.set(name.upper, macro);
    this.all.push(macro);
    if (!earlier || line.frame?.callers || earlier.defined.line.text === line.text) return;
    this.module.build.report.warning(
      line,
      name,
      `This replaces the macro that is defined ${whereIs(earlier.defined.line, line)}.`,
    );
  }

  /** Expands the command if it is a call. */
  call({ line, operation, rest }: Command): boolean {
    const macro = this.find(operation);
    if (!macro) return false;
    const { build, scope, dialect } = this.module;
    macro.mentions.push(mention(line, operation));
    const pieces = argumentsIn(line, { start: operation.end, end: line.text.length }, this.module);
    const extra = pieces.slice(macro.parameters.length).find(({ text }) => text !== '');
    if (extra) {
      const message = `${macro.name} has ${counted(macro.parameters.length, 'parameter')}, so this argument is not used.`;
      build.report.warning(line, extra.from ? extra : operation, message);
    }

    const bindings = new Map<string, Binding>();
    macro.parameters.forEach((parameter, at) => {
      const piece = pieces.at(at) ?? computedPiece('');
      // In sdas, a parameter `?label` that gets no argument is a local label.
      const isLabel = dialect.asxxxx && parameter.text.startsWith('?');
      bindings.set(
        scope.keyOf(parameter).slice(Number(isLabel)),
        isLabel && !piece.text ? this.newLocal() : () => piece,
      );
    });
    const call = mention(line, rangeOf([operation, ...rest.slice(-1)]));
    const lines: string[] = [];
    build.expansions.push({ span: spanIn(line, call), lines });
    this.expand(
      macro.body,
      bindings,
      macroFrame(macro.name, call),
      `Does ${macro.name} call itself without end?`,
      lines,
    );
    return true;
  }

  /** Reads a body once for each of `count` rounds. */
  repeat(
    { line, operation }: Command,
    body: readonly Line[],
    count: number,
    bind: (round: number) => [string, Binding][],
  ): void {
    const frame: Frame = {
      kind: 'expansion',
      call: mention(line, operation),
      note: 'In the block that is repeated here.',
      callers: line.frame?.callers,
    };
    for (let round = 0; round < count && body.length > 0; round++) {
      if (!this.expand(body, new Map(bind(round)), frame, 'Is an ENDM missing?')) break;
    }
  }

  declareLocal(names: readonly Token[], word: Token): void {
    const { bindings } = this.innermost(word);
    for (const name of names) bindings.set(this.module.scope.keyOf(requireName(name)), this.newLocal());
  }

  exit(word: Token): void {
    this.innermost(word).exited = true;
  }

  /** After a runaway, nothing is under way any more. */
  abandon(): void {
    this.expansions.length = 0;
    this.recording = undefined;
  }

  unclosed(): Mention[] {
    return this.recording ? [this.recording.opened] : [];
  }

  private newLocal(): Binding {
    const serial = ++this.module.build.serial;
    return (line, range) => ({ ...pieceOf(line, range), text: localName(textOf(mention(line, range)), serial) });
  }

  private innermost(word: Token): Expansion {
    const expansion = this.expansions.at(-1);
    if (!expansion) throw new Mistake(`${word.text} belongs inside a macro.`, word);
    return expansion;
  }

  /** Tells whether it ran to its end. */
  private expand(
    body: readonly Line[],
    bindings: Map<string, Binding>,
    frame: Frame,
    question: string,
    texts?: string[],
  ): boolean {
    const { module } = this;
    const { build, conditions } = module;
    const { depth } = conditions;
    const expansion = { bindings, exited: false };
    this.expansions.push(expansion);
    build.nested(frame.call, question, () => {
      for (const template of body) {
        if (expansion.exited || module.ended) break;
        const line = substitute(template, bindings, frame, module);
        build.spend(line.text.length, line);
        const row = build.rows.push(line) - 1;
        module.read(line);
        if (!build.skipped.has(row)) texts?.push(line.text);
      }
    });
    this.expansions.pop();
    if (expansion.exited) conditions.dropTo(depth);
    return !expansion.exited && !module.ended;
  }
}

function namesAmong(tokens: readonly Token[]): Token[] {
  return tokens.filter(({ text }) => text !== ',').map(requireName);
}

/** IRP and IRPC: a parameter, and the items that it takes in turn. */
function iteration(itemsOf: (pieces: Piece[], line: Line, module: Module) => Piece[]): Handler {
  return (command, module) => {
    const { line, operation, rest } = command;
    module.macros.collect(command, () => {
      if (rest.at(1)?.text !== ',')
        throw new Mistake(`${operation.text} takes a parameter, a comma, and what to go through.`, operation);
      const key = module.scope.keyOf(requireName(rest[0]));
      const items = itemsOf(argumentsIn(line, { start: rest[1].end, end: line.text.length }, module), line, module);
      return (body) => module.macros.repeat(command, body, items.length, (round) => [[key, () => items[round]]]);
    });
  };
}

export const MACRO_HANDLERS = {
  MACRO(command, { macros }): void {
    macros.collect(command, () => {
      const [name, ...parameters] = namesAmong(command.name ? [command.name, ...command.rest] : command.rest) as [
        Token?,
        ...Token[],
      ];
      if (!name) throw new Mistake('A macro needs a name before MACRO.', command.operation);
      return (body) => macros.define(name, parameters, command.line, body);
    });
  },
  REPT(command, module): void {
    module.macros.collect(command, () => {
      const count = module.valueNow(command.rest, command.line, command.operation) ?? 0;
      if (count < 0) throw new Mistake(`A block cannot be repeated ${count} times.`, rangeOf(command.rest));
      return (body) => module.macros.repeat(command, body, count, () => []);
    });
  },
  IRP: iteration((pieces, line, module) =>
    pieces.length === 1 && pieces[0].from ? argumentsIn(line, pieces[0], module) : pieces,
  ),
  IRPC: iteration((pieces) => [...pieces.map(({ text }) => text).join(',')].map(computedPiece)),
  LOCAL: ({ rest, operation }, { macros }) => macros.declareLocal(namesAmong(rest), operation),
  EXITM: ({ operation }, { macros }) => macros.exit(operation),
  ENDM({ operation }): void {
    throw new Mistake(`This ${operation.text} has no MACRO, REPT, IRP or IRPC before it.`, operation);
  },
} satisfies Record<string, Handler>;
