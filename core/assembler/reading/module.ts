import { Sfr } from '../../chips/sfr';
import type { Build } from '../build';

import { isConstant } from '../expressions/evaluate';
import { parseExpression } from '../expressions/parse';
import type { Grammar } from '../expressions/parse';
import { place } from '../layout';
import { newSection, plainMeaning } from '../model';
import type { Check, Expression, Item, Memory, Place, Section, Segment } from '../model';
import { namesOfChip } from '../predefined';
import { Mistake } from '../report';
import { Scope } from '../scope';
import type { Line } from '../syntax/line';
import { rangeOf } from '../syntax/tokens';
import type { Range, Token } from '../syntax/tokens';
import { TextMacros } from './c-macros';
import { Conditions } from './conditions';
import { watchPrecedence } from './guesses';
import { Macros } from './macros';
import { PercentMacros } from './percent-macros';

/** A directive or a macro call, as written. */
export interface Command {
  readonly line: Line;
  /** The name before the directive, for one that defines it. */
  readonly name: Token | undefined;
  readonly operation: Token;
  readonly rest: readonly Token[];
}

export type Handler = (command: Command, module: Module) => void;

export function ignore(): void {
  // For a directive or a control that makes no bytes, and changes none.
}

/** One source file with its includes, while it is being read. */
export class Module {
  readonly dialect: Build['dialect'];
  readonly grammar: Grammar;
  readonly scope: Scope;
  readonly conditions = new Conditions();
  readonly macros = new Macros(this);
  readonly textMacros = new TextMacros(this);
  readonly percentMacros = new PercentMacros(this);
  readonly includeFolders: string[];
  /** Where each absolute segment, such as `code`, and each relocatable one left off. */
  readonly sections = new Map<Memory | Segment | string, Section>();
  section: Section;
  /** Labels written without a colon, which may be misspelt instructions. */
  readonly bareLabels: { token: Token; line: Line; alone: boolean }[] = [];
  /** The statements that a condition left out. */
  readonly leftOut: Line[] = [];
  ended = false;

  constructor(
    readonly path: string,
    index: number,
    readonly build: Build,
    /** Reads a line of an include or an expansion. */
    readonly read: (line: Line) => void,
  ) {
    this.dialect = build.dialect;

    this.scope = new Scope(index, namesOfChip(build.options.chip), build.dialect.caseMatters);
    this.grammar = {
      dialect: build.dialect,
      precedence: build.dialect.precedence,
      resolve: (token, line) => this.scope.use(token, line),
      isDefined: (token) => this.scope.isDefined(token),
    };
    // To sdas, `push a` is `push acc`.
    if (build.dialect.asxxxx) this.scope.given.set('A', plainMeaning(Sfr.ACC, 'data'));
    this.includeFolders = [...(build.options.includePaths ?? [])];
    this.percentMacros.enabled = build.dialect.percentMacros;
    this.section = this.openSection('code', 'code');
  }

  openSection(key: Memory | Segment | string, memory: Memory): Section {
    const segment = typeof key === 'string' ? undefined : key;
    const section = newSection(memory, segment);
    segment?.sections.push(section);
    this.build.sections.push(section);
    this.sections.set(key, section);
    return section;
  }

  placeOf(line: Line, { start, end }: Range): Place {
    return { line, start, end, row: this.build.rows.length - 1, section: this.section, address: this.section.counter };
  }

  /** Its address is provisional until every module has been read. */
  add(item: Item): void {
    this.build.items.push(item);
    place(item, this.build, true);
  }

  checkLater(line: Line, range: Range, run: Check['run']): void {
    this.add({ ...this.placeOf(line, range), type: 'check', run });
  }

  /** `before` is what to point at if there are no tokens. */
  expression(tokens: readonly Token[], line: Line, before: Token): Expression {
    if (tokens.length === 0) throw new Mistake(`A value is missing after "${before.text}".`, before);
    const expression = parseExpression(tokens, line, this.grammar);
    if (this.build.guessed) watchPrecedence(expression, tokens, line, this);
    return expression;
  }

  valueSoFar(expression: Expression, line: Line): number | undefined {
    this.build.evaluator.nextRound();
    return this.build.evaluator.value(expression, this.placeOf(line, expression));
  }

  /**
   * A value that decides what is read next, so that it cannot wait for the final addresses. It is an error if
   * `outcome` turns out otherwise with those.
   */
  valueNow(
    tokens: readonly Token[],
    line: Line,
    before: Token,
    outcome = (value: number): unknown => value,
  ): number | undefined {
    const expression = this.expression(tokens, line, before);
    const range = rangeOf(tokens);
    const early = this.valueSoFar(expression, line);
    if (early !== undefined && isConstant(expression)) return early;
    this.checkLater(line, range, (valueOf) => {
      const final = valueOf(expression);
      if (final === undefined || (early !== undefined && outcome(early) === outcome(final))) return;
      const reason =
        early === undefined
          ? 'a name in it is defined only later'
          : 'it depends on an address that is settled only later';
      this.build.report.error(line, range, `${before.text} needs this value at once, but ${reason}.`);
    });
    return early;
  }
}
