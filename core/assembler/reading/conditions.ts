/** IF, $IF and #if, which share one stack. */
import { Mistake } from '../report';
import { mention, textOf } from '../syntax/line';
import type { Mention } from '../syntax/line';
import { rangeOf } from '../syntax/tokens';
import type { Command, Handler, Module } from './module';

interface Block {
  readonly opened: Mention;
  /** `waiting` until a branch is taken; `done` after that one, or throughout if the whole block is left out. */
  state: 'waiting' | 'taken' | 'done';
  hasElse: boolean;
}

export class Conditions {
  private readonly blocks: Block[] = [];
  active = true;

  get depth(): number {
    return this.blocks.length;
  }

  /** The test is made only if it matters. If it throws, the branch is not taken. */
  open(at: Mention, test: () => boolean): void {
    this.blocks.push({ opened: at, state: this.active ? 'waiting' : 'done', hasElse: false });
    this.branch(at, test);
  }

  /** ELSEIF, or ELSE if there is no test. */
  branch(at: Mention, test?: () => boolean): void {
    const block = this.innermost(at);
    this.active = false;
    if (block.state === 'taken') block.state = 'done';
    if (block.hasElse) throw new Mistake(`${textOf(at)} cannot follow the ELSE of its block.`, at);
    block.hasElse = !test;
    if (block.state !== 'waiting' || (test && !test())) return;
    block.state = 'taken';
    this.active = true;
  }

  close(at: Mention): void {
    this.innermost(at);
    this.dropTo(this.depth - 1);
  }

  dropTo(depth: number): void {
    this.blocks.length = Math.min(depth, this.depth);
    this.active = (this.blocks.at(-1)?.state ?? 'taken') === 'taken';
  }

  unclosed(): Mention[] {
    return this.blocks.map(({ opened }) => opened);
  }

  private innermost(at: Mention): Block {
    const block = this.blocks.at(-1);
    if (!block) throw new Mistake(`This ${textOf(at)} has no IF before it.`, at);
    return block;
  }
}

type Test = (command: Command, module: Module) => boolean;

function valueIs(holds: (value: number) => boolean): Test {
  return ({ rest, line, operation }, module) => {
    const value = module.valueNow(rest, line, operation, holds);
    return value !== undefined && holds(value);
  };
}

const isDefined: Test = ({ rest, line, operation }, { scope, macros, textMacros }) => {
  const [token] = rest;
  if (rest.length !== 1 || token.kind !== 'name')
    throw new Mistake(`${operation.text} takes one name.`, rangeOf([operation, ...rest]));
  if (textMacros.isDefined(token, line) || macros.has(token)) return true;
  scope.declare(token, line);
  return scope.knows(token);
};

function argumentsOf({ line, operation }: Command): string {
  return line.text.slice(operation.end);
}

const isBlank: Test = (command) => /^\s*(<\s*>\s*)?(;|$)/.test(argumentsOf(command));

const areSame: Test = (command) => {
  const texts = /^\s*<?([^<>,;]*)>?\s*,\s*<?([^<>;]*)/.exec(argumentsOf(command));
  if (!texts) throw new Mistake(`${command.operation.text} takes two texts: <one>, <other>.`, command.operation);
  return texts[1].trim() === texts[2].trim();
};

function not(test: Test): Test {
  return (command, module) => !test(command, module);
}

const TESTS = {
  IF: valueIs((value) => value !== 0),
  IFN: valueIs((value) => value === 0),
  '.IFGT': valueIs((value) => value > 0),
  '.IFGE': valueIs((value) => value >= 0),
  '.IFLT': valueIs((value) => value < 0),
  '.IFLE': valueIs((value) => value <= 0),
  IFDEF: isDefined,
  IFNDEF: not(isDefined),
  IFB: isBlank,
  IFNB: not(isBlank),
  IFIDN: areSame,
  IFDIF: not(areSame),
};
type Opener = keyof typeof TESTS;

function wordOf({ line, operation }: Command): Mention {
  return mention(line, operation);
}

function opener(test: Test): Handler {
  return (command, module) => module.conditions.open(wordOf(command), () => test(command, module));
}

const OPENERS = Object.fromEntries(Object.entries(TESTS).map(([name, test]) => [name, opener(test)])) as Record<
  Opener,
  Handler
>;

export const CONDITION_HANDLERS = {
  ...OPENERS,
  ELSEIF(command, module): void {
    const test = TESTS[command.operation.upper.replace(/^\.?ELSE/, '') as Opener];
    module.conditions.branch(wordOf(command), () => test(command, module));
  },
  ELSE(command, { conditions }): void {
    conditions.branch(wordOf(command));
    if (command.rest.length > 0)
      throw new Mistake('Nothing may follow ELSE. For another condition, write ELSEIF.', rangeOf(command.rest));
  },
  ENDIF: (command, { conditions }) => conditions.close(wordOf(command)),
} satisfies Record<string, Handler>;
