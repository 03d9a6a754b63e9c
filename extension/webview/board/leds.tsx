import type { JSX } from 'preact';
import type { LedView } from '../../../core/board/devices/leds';
import type { LedSpec } from '../../../core/board/devices/specs';
import { pinName } from '../../../core/chips/pins';

interface Props {
  readonly spec: LedSpec;
  readonly label: string;
  readonly view: LedView;
  /** An earlier view and the cycles since, over which light is averaged; with 0 the moment is shown. */
  readonly before: LedView;
  readonly cycles: number;
}

export function Leds({ spec, label, view, before, cycles }: Props): JSX.Element {
  function brightness(index: number): number {
    if (cycles <= 0) return Number(view.lit[index]);
    // The eye takes a quarter of the light for about half.
    return Math.sqrt((view.litCycles[index] - before.litCycles[index]) / cycles);
  }

  return (
    <div class={`strip light-${spec.color}`}>
      {spec.pins.map((pin, index) => (
        <span
          class="led"
          role="img"
          title={pinName(pin)}
          aria-label={`${label} on ${pinName(pin)}: ${view.lit[index] ? 'lit' : 'dark'}`}
        >
          <span style={{ opacity: brightness(index) }} />
        </span>
      ))}
    </div>
  );
}
