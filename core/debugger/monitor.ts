import type { Machine } from '../machine/machine';
import { actionAt, anyWatch, INTERRUPT, nextAction } from './actions';
import type { Action, Watch } from './actions';
import type { FaultChecks } from './faults';

/** Runs a machine up to the next action that a watch or a fault check wants to see. */
export class Monitor {
  private armed: readonly Watch[] = [];

  constructor(
    readonly machine: Machine,
    readonly checks: FaultChecks,
  ) {}

  /** Gives the action ahead of which the machine has stopped; nothing if it has reached `until` or halted. */
  runTo(until: number, watches: readonly Watch[] = []): Action | undefined {
    this.arm([...this.checks.watches, ...watches]);
    const stop = this.machine.run(until);
    return stop === 'limit' || stop === 'halted' ? undefined : nextAction(this.machine);
  }

  /** Lets the next action happen. */
  take(action: Action): void {
    this.checks.note(action);
    this.machine.step();
  }

  private arm(watches: readonly Watch[]): void {
    const { machine, armed } = this;
    if (watches.length === armed.length && watches.every((watch, index) => watch === armed[index])) return;
    this.armed = watches;
    const watch = anyWatch(watches);
    machine.code.setGuards(watches.length > 0 ? (address, bank) => watch(actionAt(machine, address, bank)) : undefined);
    machine.execution.interruptGuard = watch(INTERRUPT);
  }
}
