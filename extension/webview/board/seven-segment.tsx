import type { JSX } from 'preact';
import type { SevenSegmentView } from '../../../core/board/devices/seven-segment';
import type { SevenSegmentSpec } from '../../../core/board/devices/specs';

const DIGIT_WIDTH = 34;

const across = (y: number): string => `M0.8 ${y}l2 -2h12.4l2 2l-2 2h-12.4z`;
const down = (x: number, y: number): string => `M${x} ${y + 0.8}l2 2v12.4l-2 2l-2 -2v-12.4z`;
const POINT = 'M22 36a2 2 0 1 0 4 0a2 2 0 1 0 -4 0';
/** a to g, and the point. */
const SHAPES = [across(0), down(18, 0), down(18, 18), across(36), down(0, 18), down(0, 0), across(18), POINT];

interface Props {
  readonly spec: SevenSegmentSpec;
  readonly label: string;
  readonly view: SevenSegmentView;
}

export function SevenSegment({ spec, label, view: { segments, text } }: Props): JSX.Element {
  const width = segments.length * DIGIT_WIDTH + 8;
  const shapes = (pattern: number): string => SHAPES.filter((_, segment) => (pattern >> segment) & 1).join('');
  return (
    <svg
      class={`digits light-${spec.color}`}
      role="img"
      aria-label={`${label}: ${text}`}
      width={width * 1.2}
      viewBox={`0 0 ${width} 54`}
    >
      {segments.map((pattern, digit) => (
        <g transform={`translate(${digit * DIGIT_WIDTH + 13} 9) skewX(-6)`}>
          <path class="dark" d={shapes(~pattern)} />
          <path class="lit" d={shapes(pattern)} />
        </g>
      ))}
    </svg>
  );
}
