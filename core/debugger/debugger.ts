import type { Board } from '../board/board';
import type { Input } from '../machine/inputs';
import type { Machine } from '../machine/machine';
import type { Snapshot } from '../machine/snapshot';
import type { Program } from '../program/program';
import { UserError } from '../text/errors';
import { nextAction, picks } from './actions';
import type { Action, Watch } from './actions';
import { acts, Breakpoints } from './breakpoints';
import type { Hit } from './breakpoints';
import { callStack } from './call-stack';
import type { Context } from './context';
import { FaultChecks } from './faults';
import type { Check } from './faults/check';
import { History } from './history';
import type { Job } from './history';
import { Monitor } from './monitor';
import { Rewinder } from './rewinder';
import { afterPrologue, naturalDepth } from './source-lines';
import { planRunTo, planStep } from './stepping';
import type { Plan, Step } from './stepping';
import { stopFor } from './stops';
import type { Stopped } from './stops';

/** `run` returns after looking at so many actions, so that a busy breakpoint cannot make a slice long. */
const ACTIONS_PER_RUN = 64;

/** A goal in the past. */
type Goal = (rewinder: Rewinder) => Job<Stopped>;

/** A replay under way. Between its slices the machine is at the present, and `resumeAt` is where it had got to. */
interface Journey {
  readonly job: Job<Stopped | undefined>;
  /** From 0 to 1, when the replay stands at a cycle. */
  readonly progress: (cycle: number) => number;
  resumeAt?: Snapshot;
}

/** Runs a board towards a goal, forwards or backwards, a slice at a time, and says why it stopped. */
export class Debugger {
  readonly machine: Machine;
  readonly breakpoints: Breakpoints;
  /** Hears each byte that the firmware sends, once: not again when that time is gone through again. */
  onOutput: (byte: number) => void = () => undefined;
  /** Hears each line of a logpoint. */
  onLog: (message: string) => void = () => undefined;
  /** Hears each input and edit, whoever makes it. */
  onInput: (input: Input) => void = () => undefined;
  /** True while the past is being run again. What the pins do then has happened before. */
  replaying = false;
  /** The latest stop, until execution goes on. */
  stopped?: Stopped;
  /** The cycle at which execution last went on. */
  resumedAt = 0;

  private readonly checks: FaultChecks;
  private readonly history: History;
  /** The step under way, with the watch that it waits for and the reason that it will give. */
  private step?: { readonly plan: Plan; readonly reason: Stopped['reason']; watch: Watch };
  /** A step that was over without running. */
  private ready?: Stopped;
  /** The stop that execution has yet to move away from. */
  private leaving?: Stopped;
  private journey?: Journey;
  /** Those of the remembering checks that have been on since power-on. */
  private informed: readonly Check[] = [];
  /** How many bytes of this timeline's output have been passed on. */
  private delivered = 0;

  constructor(
    readonly board: Board,
    readonly program: Program,
  ) {
    const { machine, receiver } = board;
    this.machine = machine;
    this.breakpoints = new Breakpoints(this.context());
    this.checks = new FaultChecks(this.context());
    this.history = new History(new Monitor(machine, this.checks));
    receiver.onByte = (byte) => {
      if (receiver.state.count <= this.delivered) return;
      this.delivered = receiver.state.count;
      this.onOutput(byte);
    };
    machine.record((input) => {
      this.history.forgetAfter(machine.state.cycles);
      this.delivered = receiver.state.count;
      if (input.kind === 'jump') this.stopped &&= { reason: 'goto' };
      this.onInput(input);
    });
  }

  context(frame = 0): Context {
    return { machine: this.machine, program: this.program, clock: this.board.clock, frame };
  }

  /** How far into the macros at PC the user has stepped. */
  get macroDepth(): number {
    return this.stopped?.macroDepth ?? naturalDepth(this.program, this.machine.state.pc);
  }

  /** While the next slice is one of `travel` instead of `run`: how much is done, from 0 to 1. */
  get travelling(): number | undefined {
    const { journey } = this;
    return journey && (journey.resumeAt ? journey.progress(journey.resumeAt.cycles) : 0);
  }

  setChecks(checks: readonly Check[]): void {
    this.checks.enable(checks);
    this.informed = this.informed.filter((check) => checks.includes(check));
    if (this.isUninformed && !this.stopped && !this.journey) this.startJourney();
  }

  /** Sets the goal of a stop on entry: `main` in C, or else right here. */
  runToEntry(): void {
    const main = this.program.functions?.find(({ name }) => name === 'main');
    if (main) this.follow(planRunTo(afterPrologue(this.program, main.address)), 'entry');
    else this.ready = { reason: 'entry' };
  }

  /** Sets the goal: the end of a step, or else the next breakpoint. */
  resume(step?: Step): void {
    const plan = step && planStep(this.context(), step, this.macroDepth);
    this.setOut();
    if (plan) this.follow(plan, 'step');
  }

  /** Sets the goal in the past: one step back, or else the latest breakpoint. */
  reverse(step?: Pick<Step, 'byInstruction'>): void {
    const { macroDepth } = this;
    this.setOut((rewinder) => (step ? rewinder.stepBack(step.byInstruction, macroDepth) : rewinder.toBreakpoint()));
  }

  /** Sets the goal in the past: the moment at which a frame of the call stack was entered. */
  restartFrame(frame: number): void {
    const { call, address = 0 } = callStack(this.context()).at(frame) ?? {};
    if (!call) throw new UserError('The outermost frame has no call to go back to. Use Restart.');
    this.setOut((rewinder) => rewinder.toEntry(call, address));
  }

  /** Gives up the goal, and stays at the present. */
  stop(stopped: Stopped): Stopped {
    this.step = this.ready = this.journey = undefined;
    return (this.stopped = stopped);
  }

  /** Runs towards cycle `until`, but may return sooner. Gives nothing if there is more to do. */
  run(until: number): Stopped | undefined {
    if (this.ready) return this.stop(this.ready);
    for (let left = ACTIONS_PER_RUN; left > 0 && this.machine.state.cycles < until; left--) {
      const watches = this.step ? [...this.breakpoints.watches, this.step.watch] : this.breakpoints.watches;
      const action = this.leaving ? nextAction(this.machine) : this.history.runTo(until, watches);
      const stopped = action && this.visit(action);
      if (stopped) return this.stop(stopped);
    }
    return undefined;
  }

  /** Works on the journey while `hasTime`. The machine moves only when it is over. */
  travel(hasTime: () => boolean): Stopped | undefined {
    const { machine, journey } = this;
    if (!journey) return undefined;
    const present = machine.snapshot();
    let result: IteratorResult<void, Stopped | undefined> | undefined;
    this.replaying = true;
    try {
      if (journey.resumeAt) machine.restore(journey.resumeAt);
      do result = journey.job.next();
      while (!result.done && hasTime());
      if (!result.done) journey.resumeAt = machine.snapshot();
    } finally {
      this.replaying = false;
      if (!result?.done) machine.restore(present);
    }
    if (!result.done) return undefined;
    this.journey = undefined;
    return result.value && this.stop(result.value);
  }

  private get isUninformed(): boolean {
    return this.checks.remembering.some((check) => !this.informed.includes(check));
  }

  /** Leaves the present stop, or gives up the goal before; with `goBack`, for the past. */
  private setOut(goBack?: Goal): void {
    this.leaving = this.stopped ?? this.leaving;
    this.stopped = this.step = this.ready = this.journey = undefined;
    this.resumedAt = this.machine.state.cycles;
    if (goBack || this.isUninformed) this.startJourney(goBack);
  }

  private startJourney(goBack?: Goal): void {
    const origin = this.machine.state.cycles;
    const rewinder = new Rewinder(this.context(), this.history, this.breakpoints, (message) => this.onLog(message));
    const progress = (cycle: number): number => (this.isUninformed ? cycle / origin : rewinder.progress);
    this.journey = { job: this.checkPast(goBack?.(rewinder)), progress };
  }

  /** Runs everything again for a check that has not seen it, if there is one, and `then` goes on. */
  private *checkPast(then?: Job<Stopped>): Job<Stopped | undefined> {
    const present = this.machine.state.cycles;
    while (this.isUninformed) {
      const { remembering } = this.checks;
      this.history.forgetAfter(0);
      yield* this.history.goTo(present);
      this.informed = remembering;
    }
    return then && (yield* then);
  }

  private follow(plan: Plan, reason: Stopped['reason']): void {
    const { done, value } = plan.next();
    if (done) this.ready = { reason, macroDepth: value };
    else this.step = { plan, reason, watch: value };
  }

  /** Stops ahead of an action, or takes it and perhaps stops after it. */
  private visit(action: Action): Stopped | undefined {
    const { breakpoints, leaving } = this;
    this.leaving = undefined;
    const found = leaving?.check && !leaving.check.stopsAfter ? undefined : this.checks.inspect(action);
    const [before, after] = found?.check.stopsAfter ? [undefined, found] : [found, undefined];
    const ahead = breakpoints.hitsAhead(action);
    const stopped = stopFor(leaving ? [] : ahead.filter((hit) => acts(hit)), before) ?? this.stepTo(action);
    if (stopped) return stopped;
    this.count(ahead);
    return stopFor(this.count(breakpoints.hitsDuring(action, () => this.history.monitor.take(action))), after);
  }

  /** Moves the step on if this is the action that it waits for. Gives its stop if that was the last. */
  private stepTo(action: Action): Stopped | undefined {
    const { step } = this;
    if (!step || !picks(step.watch, action)) return undefined;
    const { done, value } = step.plan.next(action);
    if (done) return { reason: step.reason, macroDepth: value };
    step.watch = value;
    return undefined;
  }

  /** Counts hits that now lie behind, and logs for them. Gives those that act. */
  private count(hits: readonly Hit[]): Hit[] {
    const acting = hits.filter((hit) => acts(hit, hit.breakpoint.hits++));
    for (const { message } of acting) if (message !== undefined) this.onLog(message);
    return acting;
  }
}
