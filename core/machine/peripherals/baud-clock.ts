import { Pcon, Sfr } from '../../chips/sfr';
import type { T2con } from '../../chips/sfr';
import type { Hardware } from '../hardware';
import { oscillatorRuns } from '../state';

/** The divide-by-2 that SMOD bypasses and the divide-by-16 together make 32 steps to a bit. */
export const STEPS_PER_BIT = 32;

/** Something that ticks: a timer's overflows, or the machine cycle itself. */
export interface TickSource {
  readonly state: { readonly overflows: number };
  readonly overflowPeriod: number;
  timeOfOverflow(count: number): number;
}

/** The clock of one direction of the UART. It runs freely, and counts in steps. */
export class BaudClock {
  readonly state = { steps: 0, cycle: 0, timer1: 0, timer2: 0 };

  constructor(
    private readonly hardware: Hardware,
    private readonly timer1: TickSource,
    private readonly timer2: TickSource,
    /** The bit that hands this direction to timer 2. */
    private readonly select: T2con,
  ) {}

  /** Nothing in modes 0 and 2, which run from the oscillator. */
  private get timer(): TickSource | undefined {
    const { sfr } = this.hardware;
    if (!((sfr[Sfr.SCON] >> 6) & 1)) return undefined;
    return sfr[Sfr.T2CON] & this.select ? this.timer2 : this.timer1;
  }

  /** Steps for each overflow of the timer, or else for each machine cycle. */
  private get stepsPerTick(): number {
    const { sfr, core } = this.hardware;
    const { timer } = this;
    const smod = sfr[Sfr.PCON] & Pcon.SMOD ? 2 : 1;
    if (!oscillatorRuns(core)) return 0;
    if (timer) return timer === this.timer2 ? 2 : smod;
    return sfr[Sfr.SCON] >> 6 === 0 ? STEPS_PER_BIT : 6 * smod;
  }

  /** The timers must have caught up first. */
  catchUp(): void {
    const { state, timer, timer1, timer2 } = this;
    const { now } = this.hardware.clock;
    let ticks = now - state.cycle;
    if (timer) ticks = timer.state.overflows - (timer === timer2 ? state.timer2 : state.timer1);
    state.steps += ticks * this.stepsPerTick;
    state.cycle = now;
    state.timer1 = timer1.state.overflows;
    state.timer2 = timer2.state.overflows;
  }

  /** The cycle by which the count reaches `steps`; `Infinity` if that hangs on a pin or the clock stands. */
  timeOf(steps: number): number {
    if (steps <= this.state.steps) return this.state.cycle;
    const ticks = Math.ceil((steps - this.state.steps) / this.stepsPerTick);
    if (ticks === Infinity) return Infinity;
    return this.timer?.timeOfOverflow(ticks) ?? this.state.cycle + ticks;
  }

  /** From this cycle on it keeps its rate. A timer whose count was never loaded is slow until its first overflow. */
  get steadyFrom(): number {
    const { timer } = this;
    if (!timer || timer.overflowPeriod === Infinity) return 0;
    return timer.timeOfOverflow(1) - Math.ceil(timer.overflowPeriod);
  }

  /** `Infinity` while it stands still. */
  get cyclesPerBit(): number {
    return ((this.timer?.overflowPeriod ?? 1) * STEPS_PER_BIT) / this.stepsPerTick;
  }
}
