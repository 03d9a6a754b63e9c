import type { JSX } from 'preact';
import { secondsIn } from '../../../core/chips/time';
import { formatSeconds } from '../../../core/text/numbers';
import { roundUp } from './geometry';
import type { Scale } from './geometry';

/** The least room for a label, in pixels. */
const TICK_SPACING = 72;
const HEIGHT = 16;
/** About how wide a character of a label is, and half of a cursor's flag. */
const CHARACTER_WIDTH = 6;
const HALF_FLAG = 6;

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
  function hasRoom({ cycle, label }: Tick): boolean {
    const left = scale.x(cycle);
    const right = left + label.length * CHARACTER_WIDTH;
    return (
      right <= scale.width &&
      marks.every(([, mark]) => scale.x(mark) + HALF_FLAG < left || scale.x(mark) - HALF_FLAG > right)
    );
  }

  return (
    <div class="ruler" aria-hidden="true">
      <svg width={scale.width} height={HEIGHT}>
        {ticks.map((tick) => (
          <g transform={`translate(${scale.x(tick.cycle)})`}>
            <path class="grid" d={`M0 2V${HEIGHT}`} />
            {hasRoom(tick) && (
              <text x={3} y={11}>
                {tick.label}
              </text>
            )}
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
