import { gather } from './device';
import type { Device, Wiring } from './device';
import type { LedSpec } from './specs';

export interface LedView {
  readonly lit: readonly boolean[];
  /** How long each has been lit since power-on. Two views give the brightness between them. */
  readonly litCycles: readonly number[];
}

/** An LED on each of some pins. */
export class Leds implements Device<LedView> {
  readonly state: { lit: number; since: number; readonly litCycles: Float64Array };

  constructor(
    private readonly spec: LedSpec,
    private readonly wiring: Wiring,
  ) {
    this.state = { lit: this.litNow(), since: 0, litCycles: new Float64Array(spec.pins.length) };
    wiring.listen(spec.pins, () => this.follow());
  }

  view(): LedView {
    const { since, litCycles } = this.state;
    const { lit } = this.report();
    const elapsed = this.wiring.now() - since;
    return { lit, litCycles: lit.map((isLit, index) => litCycles[index] + (isLit ? elapsed : 0)) };
  }

  report(): { lit: boolean[] } {
    return { lit: this.spec.pins.map((_, index) => ((this.state.lit >> index) & 1) === 1) };
  }

  private litNow(): number {
    return gather(this.wiring.levels(), this.spec.pins, this.spec.active);
  }

  private follow(): void {
    const { state } = this;
    const now = this.wiring.now();
    for (let index = 0; index < state.litCycles.length; index++) {
      if ((state.lit >> index) & 1) state.litCycles[index] += now - state.since;
    }
    state.lit = this.litNow();
    state.since = now;
  }
}
