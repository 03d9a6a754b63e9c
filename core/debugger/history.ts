import type { Machine } from '../machine/machine';
import type { Snapshot } from '../machine/snapshot';
import { atOrBelow } from '../program/program';
import type { Action, Watch } from './actions';
import type { Monitor } from './monitor';

/** Cycles between snapshots near the present: a few milliseconds of replay. */
export const SNAPSHOT_INTERVAL = 1 << 19;
/** A snapshot takes 80 KB at most. */
const MAX_SNAPSHOTS = 384;
/** Going to a cycle leaves a snapshot so far ahead of it, for the steps back that may follow. */
const RUN_UP = 4096;

/** Work that may take long. It yields often, so that it can be done in slices and given up. */
export type Job<Result = void> = Generator<void, Result, void>;

/**
 * The machine's past. It is deterministic and its inputs are logged, so any cycle can be reached by
 * running on from a snapshot. Snapshots are dense near the latest one taken and sparse far from it.
 */
export class History {
  readonly machine: Machine;
  /** In order of time. The first is power-on, and stays. */
  private snapshots: Snapshot[];

  constructor(readonly monitor: Monitor) {
    this.machine = monitor.machine;
    this.snapshots = [this.machine.snapshot()];
  }

  /** As `Monitor.runTo`, but it takes snapshots, and may return early to do so. */
  runTo(until: number, watches?: readonly Watch[]): Action | undefined {
    const { cycles } = this.machine.state;
    if (cycles >= this.latestAt(cycles).cycles + SNAPSHOT_INTERVAL) this.keep();
    return this.monitor.runTo(Math.min(until, this.latestAt(cycles).cycles + SNAPSHOT_INTERVAL), watches);
  }

  /** Puts the machine at the first instruction boundary at or after a cycle. */
  *goTo(cycle: number): Job {
    const { machine } = this;
    machine.restore(this.latestAt(cycle));
    // An edit may have been made at the snapshot's own cycle.
    machine.run(machine.state.cycles);
    if (cycle - machine.state.cycles > 2 * RUN_UP) {
      yield* this.replay(cycle - RUN_UP);
      this.keep();
    }
    yield* this.replay(cycle);
  }

  /** Runs on to a cycle. `visit` is given each action that a watch picks, and must take it. */
  *replay(until: number, watches: readonly Watch[] = [], visit?: (action: Action) => void): Job {
    while (this.machine.state.cycles < until) {
      const action = this.runTo(until, watches);
      if (action && visit) visit(action);
      else if (action) this.monitor.take(action);
      yield;
    }
  }

  /** The cycle of the last snapshot before `cycle`: where a replay starts at no cost. */
  startBefore(cycle: number): number {
    return this.latestAt(cycle - 1).cycles;
  }

  /** Drops the snapshots after a cycle, as they no longer tell what happens then. */
  forgetAfter(cycle: number): void {
    this.snapshots = this.snapshots.filter(({ cycles }) => cycles <= cycle);
  }

  private latestAt(cycle: number): Snapshot {
    return atOrBelow(this.snapshots, cycle, ({ cycles }) => cycles) ?? this.snapshots[0];
  }

  private keep(): void {
    const { snapshots } = this;
    const now = this.machine.state.cycles;
    const before = this.latestAt(now);
    if (before.cycles === now) return;
    snapshots.splice(snapshots.indexOf(before) + 1, 0, this.machine.snapshot());
    if (snapshots.length > MAX_SNAPSHOTS) snapshots.splice(this.leastMissed(now), 1);
  }

  /** The snapshot whose loss leaves the smallest gap for its distance from `now`. */
  private leastMissed(now: number): number {
    const { snapshots } = this;
    let least = { index: 1, loss: Infinity };
    for (let index = 1; index < snapshots.length - 1; index++) {
      const loss =
        (snapshots[index + 1].cycles - snapshots[index - 1].cycles) / Math.abs(snapshots[index].cycles - now);
      if (loss < least.loss) least = { index, loss };
    }
    return least.index;
  }
}
