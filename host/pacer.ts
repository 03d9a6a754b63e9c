import { cyclesIn } from '../core/chips/time';

/** How long one slice may keep requests waiting, and how long to rest when ahead of time, in ms. */
const SLICE_MS = 4;
const REST_MS = 15;
/** Lost time beyond this is written off, so that a stall is not followed by a long rush. */
const MAX_LAG_MS = 500;
const FIRST_SLICE = 20_000;
/** Sleep passes any number of cycles at once; this keeps the slice after it short. */
const MAX_SLICE = 1 << 20;

/** Cuts a run into short slices and holds it to a speed. Targets are absolute, so errors do not add up. */
export class Pacer {
  private origin = { cycles: 0, time: 0 };
  private cyclesPerMs = Infinity;
  private slice = FIRST_SLICE;

  constructor(
    private readonly clock: number,
    private readonly now: () => number = () => performance.now(),
  ) {}

  /** Counts time from here. `speed` is simulated seconds for each real one. */
  start(cycles: number, speed: number): void {
    this.origin = { cycles, time: this.now() };
    this.cyclesPerMs = cyclesIn(speed, this.clock) / 1000;
    this.slice = FIRST_SLICE;
  }

  /**
   * Works for a few milliseconds at most. `run` goes up to a cycle and returns whether to go on.
   * The result is how many milliseconds to rest before the next call.
   */
  work(state: { readonly cycles: number }, run: (until: number) => boolean): number {
    const began = this.now();
    const due = this.dueAt(began, state.cycles);
    for (let time = began; state.cycles < due;) {
      if (!run(Math.min(due, state.cycles + this.slice))) return 0;
      const took = this.now() - time;
      this.slice = took > SLICE_MS / 2 ? Math.ceil(this.slice / 2) : Math.min(MAX_SLICE, this.slice * 2);
      time += took;
      if (time - began >= SLICE_MS) return 0;
    }
    return REST_MS;
  }

  private dueAt(time: number, cycles: number): number {
    if (this.cyclesPerMs === Infinity) return Infinity;
    const due = this.origin.cycles + (time - this.origin.time) * this.cyclesPerMs;
    const furthest = cycles + Math.max(1, MAX_LAG_MS * this.cyclesPerMs);
    if (due > furthest) this.origin = { cycles: furthest, time };
    return Math.floor(Math.min(due, furthest));
  }
}

/** Lets input and requests in between two slices. */
export function rest(ms: number): Promise<void> {
  return new Promise((done) => (ms > 0 ? setTimeout(done, ms) : setImmediate(done)));
}
