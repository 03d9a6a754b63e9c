import type { JSX } from 'preact';
import { formatSeconds } from '../../../core/text/numbers';
import { secondsIn } from '../format';
import { roundUp } from './geometry';
import type { Scale } from './geometry';

/** The least room for a label, in pixels. */
const TICK_SPACING = 72;
const HEIGHT = 16;

export interface Tick {
  readonly cycle: number;
  readonly label: string;
}

/** Round times since power-on. */
export function ticksOf({ from, to, span, width }: Scale, clock: number): Tick[] {
  const cycleTime = secondsIn(1, clock);
  const step = roundUp((span * cycleTime * TICK_SPACING) / width);
  const first = Math.ceil((from * cycleTime) / step);
  return Array.from({ length: Math.floor((to * cycleTime) / step) - first + 1 }, (_, index) => {
    const seconds = (first + index) * step;
    return { cycle: seconds / cycleTime, label: formatSeconds(seconds, 10) };
  });
}

interface Props {
  readonly scale: Scale;
  readonly ticks: readonly Tick[];
  /** The cursors in view, with their names. */
  readonly marks: readonly [string, number][];
}

export function Ruler({ scale, ticks, marks }: Props): JSX.Element {
  return (
    <div class="ruler" aria-hidden="true">
      <svg width={scale.width} height={HEIGHT}>
        {ticks.map(({ cycle, label }) => (
          <g transform={`translate(${scale.x(cycle)})`}>
            <path class="grid" d={`M0 2V${HEIGHT}`} />
            <text x={3} y={11}>{label}</text>
          </g>
        ))}
        {marks.map(([name, cycle]) => (
          <g class="flag" transform={`translate(${scale.x(cycle)})`}>
            <path d="M-6 1h12v11l-6 4l-6 -4z" />
            <text y={10}>{name}</text>
          </g>
        ))}
      </svg>
    </div>
  );
}
