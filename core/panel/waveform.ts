import { VcdWriter } from '../board/vcd';
import { PIN_COUNT } from '../chips/pins';
import type { PinRecorder } from './pin-recorder';
import { Signal } from './trace';
import type { Period, Picture, Trace } from './trace';

/** A pulse and the gap after it need this many pixels to be told apart. */
const GRAIN_PIXELS = 3;
const JITTER = 0.1;

export interface WaveformQuery {
  /** By default, those that have changed. */
  readonly pins?: readonly number[];
  /** The cycle at the right edge; by default, the present. */
  readonly end?: number;
  /** In cycles, and in pixels. */
  readonly span: number;
  readonly width: number;
}

export interface Lane extends Picture {
  readonly pin: number;
  /** The last one in view. */
  readonly period?: Period;
  /** The period before it was about as long, so the pin can be said to have a frequency. */
  readonly steady: boolean;
}

export interface Waveform {
  /** The cycles at the left and the right edge. The lanes stop short if the present lies between them. */
  readonly from: number;
  readonly to: number;
  readonly lanes: readonly Lane[];
}

export function waveformOf({ traces, moved }: PinRecorder, now: number, query: WaveformQuery): Waveform {
  const { end = now, span, width } = query;
  const pins = query.pins ?? Array.from({ length: PIN_COUNT }, (_, pin) => pin).filter((pin) => (moved >> pin) & 1);
  const from = Math.max(0, Math.min(end, now) - span);
  const last = Math.min(from + span, now);
  const lanes = pins.map((pin) => ({
    pin,
    ...traces[pin].picture(from, last, (GRAIN_PIXELS * span) / width),
    ...measure(traces[pin], from, last),
  }));
  return { from, to: from + span, lanes };
}

function measure(trace: Trace, from: number, to: number): Pick<Lane, 'period' | 'steady'> {
  const period = trace.periodBefore(to);
  // A pin that has long been still has no period; one that is slower than the view has.
  if (!period || trace.timeAt(trace.indexAt(to)) < Math.min(from, to - period.length)) return { steady: false };
  const earlier = trace.periodBefore(period.start)?.length ?? Infinity;
  return { period, steady: Math.abs(earlier - period.length) <= period.length * JITTER };
}

/** All that is kept of some pins, as a value change dump. What was not recorded is `x`. */
export function vcdOf({ traces }: PinRecorder, pins: readonly number[], now: number, clock: number): string {
  const pieces: string[] = [];
  const vcd = new VcdWriter(pins, clock, (text) => pieces.push(text));
  const next = traces.map(() => 0);
  const soonest = (): number => Math.min(...pins.map((pin) => traces[pin].timeAt(next[pin])));
  for (let time = soonest(); time <= now; time = soonest()) {
    const masks = { levels: 0, floating: 0, bus: 0 };
    for (const pin of pins) {
      if (traces[pin].timeAt(next[pin]) === time) next[pin]++;
      const signal = traces[pin].signalAt(next[pin] - 1);
      if (signal === Signal.High) masks.levels |= 1 << pin;
      else if (signal === Signal.Floating) masks.floating |= 1 << pin;
      else if (signal !== Signal.Low) masks.bus |= 1 << pin;
    }
    vcd.record(time, masks);
  }
  vcd.end(now);
  return pieces.join('');
}
