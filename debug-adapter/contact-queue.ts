import { cyclesIn } from '../core/chips/time';
import { rest } from '../host/pacer';
import type { Session } from './session';

/** Longer than firmware debounces, and shorter than a finger presses. In seconds. */
const GAP = 0.05;
const POLL_MS = 4;

/**
 * Keeps the presses and releases of buttons apart in simulated time. A tap on a touchpad, or a
 * busy computer, can deliver both at once, and the firmware would see nothing.
 */
export class ContactQueue {
  private last: Promise<unknown> = Promise.resolve();
  private lastCycle = -Infinity;

  constructor(private readonly session: Session) {}

  add(operate: () => void): Promise<void> {
    const done = this.last.then(async () => {
      while (this.isTooSoon) await rest(POLL_MS);
      operate();
      this.lastCycle = this.session.target.machine.state.cycles;
    });
    this.last = done.catch(() => undefined);
    return done;
  }

  /** In slow motion the gap shrinks too, or a release would take minutes. */
  private get isTooSoon(): boolean {
    const { runner, target } = this.session;
    const gap = cyclesIn(GAP * Math.min(runner.speed, 1), target.board.clock);
    return runner.running && Math.abs(target.machine.state.cycles - this.lastCycle) < gap;
  }
}
