/**
 * At one cycle boundary things happen in this order: the peripherals' events, the write of the
 * instruction that ends there, and then whatever comes from outside. An alarm for the last kind
 * is set to its cycle plus `LATE`.
 */
export const LATE = 0.5;

export interface Alarm {
  /** `Infinity` when it is off. */
  readonly due: number;
  set(due: number): void;
}

const MAX_ALARMS = 64;

/** Wakes each part of the machine at its next event, so that nothing has to be ticked. */
export class Clock {
  readonly state = {
    /** The cycle that the peripherals have reached: an event's own while it is handled. */
    now: 0,
    /** The earliest of `due`. */
    next: Infinity,
    due: new Float64Array(MAX_ALARMS).fill(Infinity),
  };
  private readonly handlers: (() => void)[] = [];

  get now(): number {
    return this.state.now;
  }

  /** Alarms that are due together ring in the order in which they were added. */
  addAlarm(handler: () => void): Alarm {
    if (this.handlers.length === MAX_ALARMS) throw new Error('The clock has no alarm left.');
    return new Slot(this, this.handlers.push(handler) - 1);
  }

  /** Rings every alarm due up to `cycle`, in order; with `LATE` also those that come last in it. */
  advance(cycle: number, late: 0 | typeof LATE = 0): void {
    const { state } = this;
    while (state.next <= cycle + late) {
      let slot = 0;
      while (state.due[slot] !== state.next) slot++;
      state.now = Math.floor(state.next);
      // Whatever the handler sets, one search afterwards finds the next.
      state.next = -1;
      state.due[slot] = Infinity;
      this.handlers[slot]();
      this.findNext();
    }
    state.now = cycle;
  }

  setDue(slot: number, time: number): void {
    const { state } = this;
    const { due } = state;
    const wasNext = due[slot] === state.next;
    due[slot] = time;
    if (time <= state.next) state.next = time;
    else if (wasNext) this.findNext();
  }

  private findNext(): void {
    const { due } = this.state;
    let next = Infinity;
    for (let slot = this.handlers.length - 1; slot >= 0; slot--) if (due[slot] < next) next = due[slot];
    this.state.next = next;
  }

  /** Whether an alarm other than those given is set. */
  hasAlarmBesides(alarms: readonly Alarm[]): boolean {
    const isSet = (due: number): boolean => due !== Infinity;
    return this.state.due.filter(isSet).length > alarms.filter(({ due }) => isSet(due)).length;
  }
}

class Slot implements Alarm {
  constructor(
    private readonly clock: Clock,
    private readonly slot: number,
  ) {}

  get due(): number {
    return this.clock.state.due[this.slot];
  }

  set(due: number): void {
    this.clock.setDue(this.slot, due);
  }
}
