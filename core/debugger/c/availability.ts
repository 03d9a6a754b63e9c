import { inSpan } from '../../program/c-variables';
import type { Assignment } from '../../program/c-variables';
import type { Key } from './effects';
import type { Flow, Step } from './flow';

/**
 * Debug information says where a local is kept, but not when: a register serves several variables in turn,
 * and a store to memory may be optimised away. So each byte is followed through the function's code, and
 * counts as the variable's only where, on every path, it was last written by a line that assigns to it.
 */
export interface Tracked {
  readonly cells: readonly Key[];
  /** Registers hold other things too; memory does not. */
  readonly shared: boolean;
  readonly assignments: readonly Assignment[];
  /** The assignments to other variables that are kept in any of the same cells. */
  readonly rivals: readonly Assignment[];
  /** The compiler writes the cells in their order. */
  readonly lowByteFirst: boolean;
  readonly heldOnEntry: boolean;
  /** The cells are only where an argument arrives, so nothing that is written there is the variable. */
  readonly readOnly: boolean;
  /** For a parameter: up to this address, the prologue puts it in its place. */
  readonly prologueEnd: number;
}

/** From the best to the worst: where paths join, the worst holds. */
enum State {
  Held,
  /** Written by an assignment that is not finished, so perhaps with a part result. */
  Pending,
  Lost,
}

/** The addresses of the instructions before which the variable's cells hold its value. */
export function heldAt(flow: Flow, variable: Tracked): Set<number> {
  const source = new SourceEffects(flow.steps, variable);
  const states = variable.cells.map((cell) => follow(flow, variable, source, cell));
  const held = flow.steps.filter((step) => states.every((before) => before.get(step) === State.Held));
  return new Set(held.map(({ instruction }) => instruction.address));
}

function follow(flow: Flow, variable: Tracked, source: SourceEffects, cell: Key): Map<Step, State> {
  const live = liveBefore(flow, cell);
  const before = new Map(flow.unexplained.map((step) => [step, State.Lost]));
  before.set(flow.steps[0], variable.heldOnEntry && !source.changesAtOnce ? State.Held : State.Lost);

  function after(step: Step, state: State): State {
    if (variable.shared && step.spoils(cell)) return State.Lost;
    if (!step.writes.includes(cell)) return state;
    if (step.undoes) return before.get(step.undoes) ?? state;
    if (variable.readOnly) return State.Lost;
    if (!variable.shared || step.instruction.address < variable.prologueEnd) return State.Held;
    return source.assignmentsAt(step).length > 0 ? State.Pending : State.Lost;
  }

  function across(from: Step, to: Step, state: State): State {
    if (from.record === to.record) return state;
    if (source.changesUnseen(from, to)) return State.Lost;
    const ended = variable.shared ? source.assignmentsAt(from).filter((one) => !continues(one, from, to)) : [];
    if (ended.length === 0) return state;
    // A compiler stores no value that it will not use, so what is left unused is a part result.
    if (!from.next.some((next) => live.has(next))) return State.Lost;
    // A path may skip the store, as when an increment does not carry, and still leave the value there.
    return state !== State.Lost || ended.some((one) => source.stores(one, cell)) ? State.Held : State.Lost;
  }

  for (let changed = true; changed;) {
    changed = false;
    for (const [step, state] of before) {
      for (const next of step.next) {
        const arriving = across(step, next, after(step, state));
        if (arriving <= (before.get(next) ?? -1)) continue;
        before.set(next, arriving);
        changed = true;
      }
    }
  }
  return before;
}

/** The steps from which some path reads a cell before it writes it. */
function liveBefore({ steps }: Flow, cell: Key): Set<Step> {
  const live = new Set(steps.filter(({ reads }) => reads.includes(cell)));
  for (let size = 0; size < live.size;) {
    size = live.size;
    for (const step of steps.toReversed()) {
      if (!step.writes.includes(cell) && step.next.some((next) => live.has(next))) live.add(step);
    }
  }
  return live;
}

/** What the source's assignments to a variable mean for the steps of its function. */
class SourceEffects {
  /** Those that the code does not carry out in the variable's own cells. */
  private readonly unseen: readonly Assignment[];
  /** Of those that have no code at all: the nearest lines with code before and after each. */
  private readonly gaps: readonly { before: number; after: number }[];

  constructor(
    private readonly steps: readonly Step[],
    private readonly variable: Tracked,
  ) {
    const lines = [...new Set(steps.map(({ line }) => line))];
    this.unseen = variable.assignments.filter((assignment) => !this.isCarriedOut(assignment));
    this.gaps = variable.assignments
      .filter((assignment) => this.codeOf(assignment).length === 0)
      .map(({ first }) => ({
        before: Math.max(...lines.filter((line) => line < first)),
        after: Math.min(...lines.filter((line) => line > first)),
      }));
  }

  /** Whether an assignment without code comes before all the function's code. */
  get changesAtOnce(): boolean {
    return this.gaps.some(({ before }) => before < this.steps[0].line);
  }

  assignmentsAt(step: Step): Assignment[] {
    return this.variable.assignments.filter((assignment) => isPartOf(step, assignment));
  }

  stores(assignment: Assignment, cell: Key): boolean {
    return this.storesOf(assignment).some(({ writes }) => writes.includes(cell));
  }

  /** Whether the variable may get a value between two lines, and its cells not. */
  changesUnseen(from: Step, to: Step): boolean {
    const [left, entered] = [from.line, to.line];
    return (
      this.unseen.some((assignment) => isPartOf(from, assignment)) ||
      this.gaps.some(({ before, after }) => left === before || (left < before && entered >= after))
    );
  }

  private codeOf(assignment: Assignment): Step[] {
    return this.steps.filter((step) => isPartOf(step, assignment));
  }

  private storesOf(assignment: Assignment): Step[] {
    const { cells } = this.variable;
    return this.codeOf(assignment).filter(
      ({ writes, undoes }) => !undoes && cells.some((cell) => writes.includes(cell)),
    );
  }

  private isCarriedOut(assignment: Assignment): boolean {
    const { cells, rivals, readOnly, lowByteFirst } = this.variable;
    const stores = this.storesOf(assignment);
    if (readOnly || stores.length === 0 || stores.some((step) => rivals.some((rival) => isPartOf(step, rival))))
      return false;
    // A loop whose counter is not otherwise used may be turned round, to count down.
    if (assignment.countsUp && stores.some((step) => is(step, 'DJNZ') || is(step, 'DEC'))) return false;
    // Only a shift to the right starts at the top. Otherwise this is another value, in the same registers.
    const order = cells
      .map((cell) => stores.findLastIndex(({ writes }) => writes.includes(cell)))
      .filter((at) => at >= 0);
    const isInOrder = order.every((at, index) => index === 0 || at >= order[index - 1]);
    return !lowByteFirst || isInOrder || this.codeOf(assignment).some((step) => is(step, 'RRC'));
  }
}

function is({ instruction }: Step, mnemonic: string): boolean {
  return instruction.form.mnemonic === mnemonic;
}

function isPartOf(step: Step, assignment: Assignment): boolean {
  return inSpan(assignment, step.line) || step.line === assignment.loopEnd;
}

/** An assignment may be written over several lines. */
function continues(assignment: Assignment, from: Step, to: Step): boolean {
  return inSpan(assignment, from.line) && inSpan(assignment, to.line);
}
