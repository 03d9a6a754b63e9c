import type { JSX } from 'preact';
import { pinName } from '../../../core/chips/pins';
import { durationOf, secondsIn } from '../../../core/chips/time';
import type { Lane } from '../../../core/panel/waveform';
import { formatHertz } from '../../../core/text/numbers';
import type { Cursors } from './plot';

/** The measurements: of the selected pin, and between the cursors. */
export function Readout({
  lane,
  cursors: { A, B },
  clock,
}: {
  lane: Lane;
  cursors: Cursors;
  clock: number;
}): JSX.Element {
  const { pin, period } = lane;
  const time = (cycles: number, digits = 4): string => durationOf(cycles, clock, digits);
  const rate = (cycles: number): string => formatHertz(1 / secondsIn(cycles, clock), 4);

  function betweenCursors(): string {
    if (A === undefined) return B === undefined ? 'Click two edges to measure' : `B at ${time(B, 7)}`;
    if (B === undefined || A === B) return `A at ${time(A, 7)}`;
    const cycles = Math.abs(B - A);
    return `${time(cycles)} · ${rate(cycles)} · ${cycles.toLocaleString('en')} ${cycles === 1 ? 'cycle' : 'cycles'}`;
  }

  return (
    <dl class="readout">
      <dt>{pinName(pin)}</dt>
      <dd title="The last full period in view">
        {period
          ? `${time(period.length)} · ${rate(period.length)} · ${Math.round((100 * period.high) / period.length)}% high`
          : 'No full period'}
      </dd>
      <dt>A to B</dt>
      <dd aria-live="polite">{betweenCursors()}</dd>
    </dl>
  );
}
