/** How many changes of one pin are kept. A power of two. */
export const TRACE_CAPACITY = 1 << 16;

export enum Signal {
  Low,
  High,
  Floating,
  /** The pin serves the external bus, whose traffic is not modelled. */
  Bus,
  /** Not recorded, or no longer kept. */
  Unknown,
  /** Only in a picture: more changes than it has room for. */
  Dense,
}

/** A stretch of one pin's past: each signal lasts from its time, in cycles, to the next one's. */
export interface Picture {
  readonly times: number[];
  readonly signals: Signal[];
}

/** One full period: when it began, how long it took, and for how much of it the pin was not low. In cycles. */
export interface Period {
  readonly start: number;
  readonly length: number;
  readonly high: number;
}

/** The latest changes of one pin, in a ring. They are numbered from 0, the oldest that is kept. */
export class Trace {
  length = 0;
  /** The slot that the next change goes in. */
  private next = 0;
  private readonly times = new Float64Array(TRACE_CAPACITY);
  private readonly signals = new Uint8Array(TRACE_CAPACITY);

  /** Before the first change that is kept there is no knowing; after the last there is no end. */
  timeAt(index: number): number {
    if (index < 0) return -Infinity;
    return index < this.length ? this.times[this.slot(index)] : Infinity;
  }

  signalAt(index: number): Signal {
    return index < 0 ? Signal.Unknown : this.signals[this.slot(index)];
  }

  /** The change that is in force at `time`, or -1. */
  indexAt(time: number): number {
    let low = 0;
    for (let high = this.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.times[this.slot(middle)] <= time) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** Replaces whatever was known from `time` on. So a pulse of no length leaves nothing. */
  add(time: number, signal: Signal): void {
    while (this.timeAt(this.length - 1) >= time) {
      this.next = this.slot(this.length - 1);
      this.length--;
    }
    if (signal !== this.signalAt(this.length - 1)) this.append(time, signal);
  }

  /** `add` for the usual case, which must be quick. */
  addEdge(time: number, signal: Signal): void {
    const last = (this.next - 1) & (TRACE_CAPACITY - 1);
    if (time > this.times[last] && signal !== this.signals[last]) this.append(time, signal);
    else this.add(time, signal);
  }

  /** Changes closer together than `grain` cycles come out as one dense stretch, so the size has a bound. */
  picture(from: number, to: number, grain: number): Picture {
    const picture: Picture = { times: [], signals: [] };
    const draw = (time: number, signal: Signal): void => {
      picture.times.push(time);
      picture.signals.push(signal);
    };
    let index = this.indexAt(from);
    draw(from, this.signalAt(index));
    while (this.timeAt(++index) <= to) {
      if (this.timeAt(index + 2) - this.timeAt(index) < grain) {
        draw(this.timeAt(index), Signal.Dense);
        index = this.endOfBurst(index, to, grain);
        if (this.timeAt(index) > to) break;
      }
      draw(this.timeAt(index), this.signalAt(index));
    }
    return picture;
  }

  /** From one fall to the next: the last such period that ends by `time`. */
  periodBefore(time: number): Period | undefined {
    const now = this.indexAt(time);
    const end = this.signalAt(now) === Signal.Low ? now : now - 1;
    const between = this.signalAt(end - 1);
    const isPulse = between === Signal.High || between === Signal.Floating;
    if (!isPulse || this.signalAt(end) !== Signal.Low || this.signalAt(end - 2) !== Signal.Low) return undefined;
    // Where recording began the pin was already low, so that is no edge.
    if (this.signalAt(end - 3) === Signal.Unknown) return undefined;
    const [start, rise, fall] = [end - 2, end - 1, end].map((index) => this.timeAt(index));
    return { start, length: fall - start, high: fall - rise };
  }

  private append(time: number, signal: Signal): void {
    const { next } = this;
    this.times[next] = time;
    this.signals[next] = signal;
    this.next = (next + 1) & (TRACE_CAPACITY - 1);
    if (this.length < TRACE_CAPACITY) this.length++;
  }

  private endOfBurst(start: number, to: number, grain: number): number {
    let index = start;
    while (this.timeAt(index) <= to && this.timeAt(index + 1) <= this.timeAt(index) + grain) {
      index = this.indexAt(this.timeAt(index) + grain);
    }
    return index;
  }

  private slot(index: number): number {
    return (this.next - this.length + index) & (TRACE_CAPACITY - 1);
  }
}
