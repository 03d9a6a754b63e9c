import type { Board } from '../board/board';
import type { Machine } from '../machine/machine';
import type { Program } from '../program/program';
import { Breakpoints } from './breakpoints';
import type { Context } from './context';
import { explainFault } from './faults';
import { planStep } from './stepping';
import type { Move, Plan, Step } from './stepping';

export interface Stopped {
  readonly reason: 'entry' | 'step' | 'pause' | 'breakpoint' | 'exception';
  readonly breakpoints?: readonly number[];
  readonly explanation?: string;
}

/** Runs a board towards a goal, a slice at a time, and says why it stopped. */
export class Debugger {
  readonly machine: Machine;
  readonly breakpoints: Breakpoints;
  /** Hears each byte that the firmware sends. */
  onOutput: (byte: number) => void = () => undefined;
  private plan?: Plan;
  private move?: Move;
  /** Execution has yet to leave the place where it stopped. */
  private leaving = false;
  private traps: readonly number[] = [];

  constructor(
    readonly board: Board,
    readonly program: Program,
  ) {
    this.machine = board.machine;
    this.breakpoints = new Breakpoints(program);
    board.receiver.onByte = (byte) => this.onOutput(byte);
  }

  context(frame = 0): Context {
    return { machine: this.machine, program: this.program, clock: this.board.clock, frame };
  }

  /** Sets the goal for `run`: the end of a step, or else the next breakpoint. */
  resume(step?: Step): void {
    this.plan = step && planStep(this.machine, this.program, step);
    this.move = this.plan?.next().value ?? undefined;
    this.leaving = true;
  }

  /** Runs to cycle `until` at most. Returns nothing if there is more to do. */
  run(until: number): Stopped | undefined {
    const { machine } = this;
    while (machine.state.cycles < until) {
      const { move, leaving } = this;
      const target = typeof move === 'object' ? [move.runTo] : [];
      this.setTraps([...this.breakpoints.all.flatMap(({ addresses }) => addresses), ...target]);
      const stop = machine.run(move === 'step' ? machine.state.cycles + 1 : until, leaving ? 'trap' : 'nothing');
      this.leaving = false;
      if (stop !== 'limit' && stop !== 'trap' && stop !== 'halted') {
        return { reason: 'exception', explanation: explainFault(stop, machine) };
      }
      if (stop === 'trap') {
        const hit = this.breakpoints.at(machine.state.pc).map(({ id }) => id);
        if (hit.length > 0) return { reason: 'breakpoint', breakpoints: hit };
        this.leaving = true;
      }
      if (this.plan && (move === 'step' || stop === 'trap')) {
        this.move = this.plan.next().value ?? undefined;
        if (!this.move) return { reason: 'step' };
      }
    }
    return undefined;
  }

  private setTraps(addresses: readonly number[]): void {
    const { code } = this.machine;
    for (const address of this.traps) if (!addresses.includes(address)) code.setTrap(address, false);
    for (const address of addresses) code.setTrap(address, true);
    this.traps = addresses;
  }
}
