// From cycles to pixels. Nothing here touches the page.
import { Signal } from '../../../core/panel/trace';
import type { Picture } from '../../../core/panel/trace';

export const LANE_HEIGHT = 26;
const [TOP, MIDDLE, BOTTOM] = [5.5, 12.5, 19.5];
const HEIGHTS: Partial<Record<Signal, number>> = { [Signal.Low]: BOTTOM, [Signal.High]: TOP, [Signal.Floating]: TOP };
/** How near to an edge, in pixels, a cursor snaps to it. */
const SNAP = 6;

/** A range of cycles across some pixels. */
export class Scale {
  constructor(
    readonly from: number,
    readonly to: number,
    readonly width: number,
  ) {}

  get span(): number {
    return this.to - this.from;
  }

  /** On the middle of a pixel, where a line is sharp. */
  x(cycle: number): number {
    return Math.min(Math.floor(((cycle - this.from) / this.span) * this.width), this.width - 1) + 0.5;
  }

  cycleAt(x: number): number {
    return this.from + (x / this.width) * this.span;
  }
}

/** SVG paths for one lane. */
export interface LanePaths {
  line: string;
  /** A floating pin reads as 1, so it is drawn high, but in a line of its own. */
  floating: string;
  /** Under the line where the pin is high. */
  high: string;
  /** Where there are too many edges to draw, or the pin serves the bus. */
  dense: string;
  unknown: string;
}

/** `now` is where the last signal ends. */
export function pathsOf({ times, signals }: Picture, scale: Scale, now: number): LanePaths {
  const paths = { line: '', floating: '', high: '', dense: '', unknown: '' };
  signals.forEach((signal, index) => {
    const [left, right] = [scale.x(times[index]), scale.x(times[index + 1] ?? now)];
    const y = HEIGHTS[signal];
    const box = `M${left} ${TOP}H${right}V${BOTTOM}H${left}z`;
    const before = HEIGHTS[signals[index - 1]];
    if (y !== undefined && before !== undefined) paths.line += `M${left} ${before}V${y}`;
    if (y !== undefined) paths[signal === Signal.Floating ? 'floating' : 'line'] += `M${left} ${y}H${right}`;
    if (signal === Signal.High) paths.high += box;
    if (signal === Signal.Dense || signal === Signal.Bus) paths.dense += box;
    if (signal === Signal.Unknown) paths.unknown += `M${left} ${MIDDLE}H${right}`;
  });
  return paths;
}

/** The edge near a pixel, or else the whole cycle there. */
export function snap(x: number, scale: Scale, edges: readonly number[]): number {
  const cycle = scale.cycleAt(x);
  const [nearest] = edges.toSorted((a, b) => Math.abs(a - cycle) - Math.abs(b - cycle));
  return Math.abs(scale.x(nearest) - x) <= SNAP ? nearest : Math.round(cycle);
}

/** The first of 1, 2, 5, 10, 20 and so on, in any decade, that is not less than `value`. */
export function roundUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  // The margin keeps a round value from being pushed up by its last bit.
  return decade * ([1, 2, 5].find((step) => decade * step >= value * 0.999) ?? 10);
}
