import { stackLevel } from '../machine/frames';
import type { Frame } from '../machine/frames';
import { lineAt } from '../program/program';
import { only, picks } from './actions';
import type { Action, Watch } from './actions';
import { acts } from './breakpoints';
import type { Breakpoint, Breakpoints, Hit } from './breakpoints';
import { hasSource } from './call-stack';
import type { Context } from './context';
import type { Finding } from './faults';
import { SNAPSHOT_INTERVAL } from './history';
import type { History, Job } from './history';
import { outsideInterrupts, upToLevel } from './levels';
import { afterPrologue, endlessLoopAt, isStatement, linesAt, sharedLines } from './source-lines';
import { stopFor } from './stops';
import type { Stopped } from './stops';

/** What one action of the past ran into. */
interface Passage {
  /** Where to stop for it. */
  readonly cycle: number;
  readonly hits: readonly Hit[];
  readonly finding?: Finding;
}

const FIRST_SPAN = 16;
const POWER_ON: Stopped = { reason: 'entry', explanation: 'This is power-on: there is no going further back.' };

/** One journey into the past. The machine cannot run backwards, so it replays spans ever further back. */
export class Rewinder {
  private readonly origin: number;
  /** The earliest cycle that has been looked at. */
  private reached: number;

  constructor(
    private readonly context: Context,
    private readonly history: History,
    private readonly breakpoints: Breakpoints,
    private readonly log: (message: string) => void,
  ) {
    this.origin = this.reached = context.machine.state.cycles;
  }

  /** How much of the past has been searched, from 0 to 1. */
  get progress(): number {
    return 1 - this.reached / Math.max(1, this.origin);
  }

  /** Back to the latest breakpoint or fault, or else to power-on. */
  *toBreakpoint(): Job<Stopped> {
    return yield* this.rewind(0, POWER_ON);
  }

  /** Undoes one instruction of the code being stepped, or one line with its calls. */
  *stepBack(byInstruction: boolean, macroDepth: number): Job<Stopped> {
    const { machine, program } = this.context;
    const { state } = machine;
    const level = stackLevel(state);
    const lines = linesAt(program, state.pc);
    const byLine = !byInstruction && hasSource(this.context, 0);
    const sameOrOuter = upToLevel(state, level);
    const earlier = byLine ? only((address) => isStatement(program, address), sameOrOuter) : outsideInterrupts(state);
    const last = yield* this.findLast(earlier, this.origin);
    if (last === undefined) return yield* this.rewind(0, POWER_ON);
    if (!byLine) return yield* this.rewind(last, { reason: 'step' });

    yield* this.history.goTo(last);
    const depth = Math.min(macroDepth, sharedLines(lines, linesAt(program, state.pc)));
    return yield* this.rewind(yield* this.startOfLine(depth), { reason: 'step', macroDepth: depth });
  }

  /** Back to when a frame was entered, past any breakpoints. `address` is where it stands now. */
  *toEntry({ sp }: Frame, address: number): Job<Stopped> {
    const { machine, program } = this.context;
    const hasLines = lineAt(program, address) !== undefined;
    const isBody = (address: number): boolean =>
      hasLines ? isStatement(program, address) : afterPrologue(program, address) === address;
    const outside = upToLevel(machine.state, sp - 1);
    const entry = yield* this.findEntry(outside, only(isBody, upToLevel(machine.state, sp)), this.origin);
    return yield* this.rewind(entry, { reason: 'restart' }, false);
  }

  /** When the line at which the machine stands was entered. */
  private *startOfLine(depth: number): Job<number> {
    const { machine, program } = this.context;
    const { state } = machine;
    const level = stackLevel(state);
    const lines = linesAt(program, state.pc);
    const inLine = (address: number): boolean =>
      isStatement(program, address) && sharedLines(lines, linesAt(program, address)) > depth;
    const [sameOrOuter, outer] = [upToLevel(state, level), upToLevel(state, level - 1)];
    const loopEnd = endlessLoopAt(program, state.pc)?.address;
    // Code without source, such as a switch through a table, is part of the line that has called it.
    const endsVisit = (address: number): boolean =>
      address === loopEnd || (lineAt(program, address) !== undefined && !inLine(address));
    const outside: Watch = (action) => (endsVisit(action.address) ? sameOrOuter : outer)(action);
    return yield* this.findEntry(outside, only(inLine, sameOrOuter), state.cycles);
  }

  /** The first action `inside` that follows the last one `outside`; at the latest, `before`. */
  private *findEntry(outside: Watch, inside: Watch, before: number): Job<number> {
    const left = (yield* this.findLast(outside, before)) ?? -1;
    return (yield* this.findFirst(inside, left + 1, before)) ?? before;
  }

  /** The cycle of the first action that a watch picks, from `start` up to `end`. */
  private *findFirst(watch: Watch, start: number, end: number): Job<number | undefined> {
    const { history } = this;
    const { state } = history.machine;
    yield* history.goTo(start);
    while (state.cycles < end) {
      const action = history.runTo(end, [watch]);
      if (action && picks(watch, action)) return state.cycles;
      if (action) history.monitor.take(action);
      yield;
    }
    return undefined;
  }

  /** The cycle of the last action before `before` that a watch picks. */
  private *findLast(watch: Watch, before: number): Job<number | undefined> {
    for (const [start, end] of this.spans(0, before)) {
      let found = yield* this.findFirst(watch, start, end);
      if (found === undefined) continue;
      // It may pick nearly every action, and halving the span is quicker than stopping at each.
      for (let noneFrom = end; noneFrom - found > 1;) {
        const middle: number = Math.ceil((found + noneFrom) / 2);
        const later: number | undefined = yield* this.findFirst(watch, middle, noneFrom);
        if (later === undefined) noneFrom = middle;
        else found = later;
      }
      return found;
    }
    return undefined;
  }

  /**
   * Goes back to a cycle, unless it `heeds` a breakpoint or a fault on the way. The hits that it
   * passes are taken off their counts, but only at the end, as the journey may be given up.
   */
  private *rewind(goal: number, arrival: Stopped, heeds = true): Job<Stopped> {
    const counts = new Map<Breakpoint, number>();
    const uncount = (hit: Hit): boolean => {
      const earlier = (counts.get(hit.breakpoint) ?? hit.breakpoint.hits) - 1;
      counts.set(hit.breakpoint, earlier);
      return heeds && acts(hit, earlier);
    };
    let end = { cycle: goal, stopped: arrival };
    search: for (const span of this.spans(goal, this.origin)) {
      for (const { cycle, hits, finding } of (yield* this.passagesIn(...span)).reverse()) {
        const acting = hits.filter(uncount);
        for (const { message } of acting) if (message !== undefined) this.log(message);
        const stopped = stopFor(acting, heeds && cycle < this.origin ? finding : undefined);
        if (!stopped) continue;
        end = { cycle, stopped };
        break search;
      }
    }
    yield* this.history.goTo(end.cycle);
    for (const [breakpoint, count] of counts) breakpoint.hits = count;
    return end.stopped;
  }

  private *passagesIn(start: number, end: number): Job<Passage[]> {
    const { history, breakpoints } = this;
    const { monitor, machine } = history;
    const passages: Passage[] = [];
    yield* history.goTo(start);
    yield* history.replay(end, breakpoints.watches, (action: Action) => {
      const cycle = machine.state.cycles;
      const finding = monitor.checks.inspect(action);
      const hits = [...breakpoints.hitsAhead(action), ...breakpoints.hitsDuring(action, () => monitor.take(action))];
      const after = finding?.check.stopsAfter;
      if (hits.length > 0 || (finding && !after)) passages.push({ cycle, hits, finding: after ? undefined : finding });
      if (after) passages.push({ cycle: machine.state.cycles, hits: [], finding });
    });
    return passages;
  }

  /** Cuts the cycles from `first` up to `end` into spans, the latest first. What is sought is mostly near. */
  private *spans(first: number, end: number): Generator<[start: number, end: number]> {
    for (let length = FIRST_SPAN; end > first; length = Math.min(length * 8, 2 * SNAPSHOT_INTERVAL)) {
      const start = Math.max(first, end - length, this.history.startBefore(end));
      yield [start, end];
      this.reached = Math.min(this.reached, start);
      end = start;
    }
  }
}
