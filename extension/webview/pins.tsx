import type { JSX } from 'preact';
import { sfrAt } from '../../core/chips/chip';
import type { Chip } from '../../core/chips/chip';
import { pinName } from '../../core/chips/pins';
import { Sfr } from '../../core/chips/sfr';
import type { PinState } from '../../core/machine/peripherals/ports';
import type { Drive, PinReading } from '../../core/panel/frame';
import { Icon } from './controls/icon-button';
import { PortGrid } from './controls/port-grid';
import { act } from './feed';
import type { Live } from './feed';

const PORTS = [Sfr.P0, Sfr.P1, Sfr.P2, Sfr.P3];
const LEVELS: Record<PinState, string> = { low: '0', high: '1', 'pulled-up': '1', floating: 'Z' };
const DRIVES: Record<Drive, { readonly next: Drive; readonly advice: string }> = {
  released: { next: 'low', advice: 'Click to drive it low' },
  low: { next: 'high', advice: 'You drive it low. Click to drive it high' },
  high: { next: 'released', advice: 'You drive it high. Click to release it' },
};
const KEYS: Partial<Record<string, Drive>> = { 0: 'low', 1: 'high', z: 'released', Z: 'released' };

export function Pins({ description: { chip }, frame }: Live): JSX.Element {
  return (
    <>
      <PortGrid label="Pins" button={(pin, tabIndex) => <Pin {...frame.pins[pin]} {...{ chip, pin, tabIndex }} />} />
      <p class="legend dim">
        <span>
          <b>1</b>
          <sub>1</sub> level, latch
        </span>
        <span>
          <b>Z</b> floating
        </span>
        <span>
          <Icon name="arrow-small-down" />
          <Icon name="arrow-small-up" /> driven by a click
        </span>
      </p>
    </>
  );
}

/** Such as `P3.2 (INT0)`. */
function fullName(chip: Chip, pin: number): string {
  const second = sfrAt(chip, PORTS[pin >> 3])?.bits.find(({ bit }) => bit === (pin & 7));
  return second ? `${pinName(pin)} (${second.name})` : pinName(pin);
}

function Pin({
  chip,
  pin,
  tabIndex,
  state,
  latch,
  drive,
}: PinReading & { chip: Chip; pin: number; tabIndex: number }): JSX.Element {
  const { next, advice } = DRIVES[drive];
  const label = `${fullName(chip, pin)}: ${state.replace('-', ' ')}, latch ${latch}. ${advice}.`;
  const apply = (wanted?: Drive): void => wanted && act({ kind: 'drive', pin, drive: wanted });
  return (
    <button
      class={`pin ${state} drive-${drive}`}
      title={label}
      aria-label={label}
      tabIndex={tabIndex}
      onClick={() => apply(next)}
      onKeyDown={({ key, ctrlKey, metaKey }) => ctrlKey || metaKey || apply(KEYS[key])}
    >
      {drive !== 'released' && <Icon name={drive === 'low' ? 'arrow-small-down' : 'arrow-small-up'} />}
      <b>{LEVELS[state]}</b>
      <sub>{latch}</sub>
    </button>
  );
}
