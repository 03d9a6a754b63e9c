import type { JSX, TargetedMouseEvent, TargetedPointerEvent, TargetedWheelEvent } from 'preact';
import { useRef } from 'preact/hooks';
import { pinName } from '../../../core/chips/pins';
import { secondsIn } from '../../../core/chips/time';
import type { Lane } from '../../../core/panel/waveform';
import { formatHertz } from '../../../core/text/numbers';
import { classes } from '../controls/classes';
import { LANE_HEIGHT, pathsOf, snap } from './geometry';
import type { Scale } from './geometry';
import { Ruler, ticksOf } from './ruler';
import type { Viewport } from './use-viewport';

export const LABEL_WIDTH = 52;
/** A press that moves further than this many pixels is a drag. */
const DRAG = 4;
const HELP =
  'Waveform. Up and Down choose a pin, Left and Right scroll, plus and minus zoom. ' +
  'A and B move a cursor to the next edge, or with Shift to the one before. Escape removes the cursors.';

/** In cycles. */
export type Cursors = Readonly<Partial<Record<'A' | 'B', number>>>;

interface Props {
  readonly lanes: readonly Lane[];
  readonly selected: Lane;
  readonly select: (pin: number) => void;
  readonly scale: Scale;
  readonly now: number;
  readonly clock: number;
  readonly viewport: Viewport;
  readonly cursors: Cursors;
  readonly setCursors: (cursors: Cursors) => void;
}

/** The first time of a lane is where the view begins, and no edge. */
function edgesOf({ times }: Lane): number[] {
  return times.slice(1);
}

/** A click sets A, then B, and from then on moves the nearer one. */
function cursorFor(cycle: number, { A, B }: Cursors): keyof Cursors {
  if (A === undefined) return 'A';
  return B === undefined || Math.abs(cycle - B) < Math.abs(cycle - A) ? 'B' : 'A';
}

export function Plot({
  lanes,
  selected,
  select,
  scale,
  now,
  clock,
  viewport,
  cursors,
  setCursors,
}: Props): JSX.Element {
  const press = useRef<{ x: number; end: number; dragged: boolean } | undefined>(undefined);
  const ticks = ticksOf(scale, clock);
  const marks = Object.entries(cursors).filter(([, cycle]) => cycle >= scale.from && cycle <= scale.to);
  const upright = (cycles: readonly number[]): string =>
    cycles.map((cycle) => `M${scale.x(cycle)} 0V${LANE_HEIGHT}`).join('');
  const xOf = (event: TargetedMouseEvent<Element>): number =>
    event.clientX - event.currentTarget.getBoundingClientRect().left;

  function place(name: keyof Cursors, cycle?: number): void {
    if (cycle === undefined) return;
    viewport.moveTo(scale.to);
    setCursors({ ...cursors, [name]: cycle });
  }

  function hop(name: keyof Cursors, backwards: boolean): void {
    const from = cursors[name] ?? cursors.A ?? (backwards ? Infinity : -Infinity);
    const edges = edgesOf(selected);
    place(name, backwards ? edges.findLast((edge) => edge < from) : edges.find((edge) => edge > from));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const neighbour = (by: number): void => select((lanes[lanes.indexOf(selected) + by] ?? selected).pin);
    const commands: Partial<Record<string, () => void>> = {
      arrowup: () => neighbour(-1),
      arrowdown: () => neighbour(1),
      arrowleft: () => viewport.moveTo(scale.to - scale.span / 4),
      arrowright: () => viewport.moveTo(scale.to + scale.span / 4),
      '+': () => viewport.zoom('in', cursors.A),
      '=': () => viewport.zoom('in', cursors.A),
      '-': () => viewport.zoom('out', cursors.A),
      a: () => hop('A', event.shiftKey),
      b: () => hop('B', event.shiftKey),
      escape: () => setCursors({}),
    };
    const command = commands[event.key.toLowerCase()];
    if (!command || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    command();
  }

  function onPointerDown(event: TargetedPointerEvent<Element>): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    press.current = { x: event.clientX, end: scale.to, dragged: false };
  }

  function onPointerMove({ clientX, buttons }: PointerEvent): void {
    const { current } = press;
    if (!current || buttons === 0) return;
    current.dragged ||= Math.abs(clientX - current.x) > DRAG;
    if (current.dragged) viewport.moveTo(current.end + ((current.x - clientX) / scale.width) * scale.span);
  }

  function onClick(event: TargetedMouseEvent<Element>, lane: Lane): void {
    if (press.current?.dragged) return;
    const cycle = snap(xOf(event), scale, edgesOf(lane));
    place(cursorFor(cycle, cursors), cycle);
  }

  function onWheel(event: TargetedWheelEvent<Element>): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    viewport.zoom(event.deltaY < 0 ? 'in' : 'out', scale.cycleAt(xOf(event)));
  }

  return (
    <div
      class="plot"
      role="application"
      aria-label={HELP}
      tabIndex={0}
      style={{ '--labels': `${LABEL_WIDTH}px` }}
      onKeyDown={onKeyDown}
    >
      <Ruler scale={scale} ticks={ticks} marks={marks} />
      {lanes.map((lane) => {
        const paths = pathsOf(lane, scale, now);
        return (
          <div
            key={lane.pin}
            class={classes('lane', lane === selected && 'selected')}
            onPointerDown={() => select(lane.pin)}
          >
            <span class="label">
              <span class="name">{pinName(lane.pin)}</span>
              <small class="dim">
                {lane.steady && lane.period && formatHertz(1 / secondsIn(lane.period.length, clock), 3)}
              </small>
            </span>
            <svg
              width={scale.width}
              height={LANE_HEIGHT}
              onClick={(event) => onClick(event, lane)}
              {...{ onPointerDown, onPointerMove, onWheel }}
            >
              <path class="grid" d={upright(ticks.map(({ cycle }) => cycle))} />
              {Object.entries(paths).map(([kind, path]) => (
                <path class={kind} d={path} />
              ))}
              <path class="cursor" d={upright(marks.map(([, cycle]) => cycle))} />
            </svg>
          </div>
        );
      })}
    </div>
  );
}
