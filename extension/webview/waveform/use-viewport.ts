import { useState } from 'preact/hooks';
import { secondsIn } from '../../../core/chips/time';
import { roundUp } from './geometry';

/** In seconds. */
const SHORTEST = 10e-6;
const LONGEST = 1000;
const LONGEST_BY_DEFAULT = 2;

/** Which cycles the waveform shows. */
export interface Viewport {
  readonly span: number;
  /** The right edge; nothing while it follows the present. */
  readonly end?: number;
  /** Keeps the cycle `around` where it is. By default that is the middle, or the present if it is followed. */
  zoom(direction: 'in' | 'out', around?: number): void;
  /** Puts the right edge at a cycle. */
  moveTo(end: number): void;
  freeze(): void;
  follow(): void;
}

export function useViewport(now: number, clock: number): Viewport {
  const [chosen, choose] = useState<{ seconds?: number; end?: number }>({});
  const cycleTime = secondsIn(1, clock);
  // Until the user zooms, a short run fills the view.
  const seconds = chosen.seconds ?? Math.min(roundUp(Math.max(now * cycleTime, 10 * SHORTEST)), LONGEST_BY_DEFAULT);
  const span = seconds / cycleTime;
  const end = Math.max(span, Math.min(chosen.end ?? now, now));
  return {
    span,
    end: chosen.end,
    zoom(direction, around = end - span / 2): void {
      const wanted = roundUp(direction === 'in' ? seconds / 2.6 : seconds * 1.5);
      const next = Math.min(Math.max(wanted, SHORTEST), LONGEST);
      choose({ seconds: next, end: chosen.end === undefined ? undefined : around + ((end - around) * next) / seconds });
    },
    moveTo: (cycle) => choose({ seconds, end: Math.max(span, Math.min(cycle, now)) }),
    freeze: () => choose({ seconds, end }),
    follow: () => choose({ seconds: chosen.seconds }),
  };
}
