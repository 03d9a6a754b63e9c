import type { Context } from './context';
import { FaultChecks } from './faults';
import type { Finding } from './faults';
import type { Check } from './faults/check';
import { Monitor } from './monitor';
import { ALWAYS, picks } from './actions';
import type { Watch } from './actions';

export type Outcome = 'limit' | 'halted' | 'until' | Finding;

/** Runs a program under fault checks, forwards only and with no history, until it halts or comes to a place. */
export class HeadlessRun {
  private readonly monitor: Monitor;
  private readonly goals: readonly Watch[];

  constructor(context: Context, checks: readonly Check[], until: readonly number[]) {
    this.monitor = new Monitor(context.machine, new FaultChecks(context));
    this.monitor.checks.enable(checks);
    this.goals = until.map(
      (goal) =>
        ({ address }) =>
          address === goal ? ALWAYS : undefined,
    );
    context.machine.execution.stopWhenHalted = true;
  }

  run(limit: number): Outcome {
    const { monitor, goals } = this;
    for (let action; (action = monitor.runTo(limit, goals));) {
      if (goals.some((goal) => picks(goal, action))) return 'until';
      const finding = monitor.checks.inspect(action);
      if (finding) return finding;
      monitor.take(action);
    }
    return monitor.machine.state.cycles < limit ? 'halted' : 'limit';
  }
}
