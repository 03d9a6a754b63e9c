import type { JSX } from 'preact';
import type { DeviceView } from '../../../core/board/devices';
import type { ContactView } from '../../../core/board/devices/contacts';
import type { LcdView } from '../../../core/board/devices/lcd';
import type { LedView } from '../../../core/board/devices/leds';
import type { SevenSegmentView } from '../../../core/board/devices/seven-segment';
import type { DeviceSpec } from '../../../core/board/devices/specs';
import { pinName } from '../../../core/chips/pins';
import type { Live } from '../feed';
import { Buttons, Keypad, Switches } from './contacts';
import { Lcd } from './lcd';
import { Leds } from './leds';
import { SevenSegment } from './seven-segment';

const KINDS: Record<DeviceSpec['type'], string> = {
  led: 'LED',
  button: 'Button',
  switch: 'Switch',
  'seven-segment': 'Display',
  keypad: 'Keypad',
  lcd: 'LCD',
};

export function Board(live: Live): JSX.Element {
  const { devices } = live.description;
  if (devices.length === 0) {
    return (
      <p class="hint">
        Add LEDs, buttons, displays and keypads under <code>"board"</code> in <code>probe51.json</code>.
      </p>
    );
  }
  return (
    <div class="devices">
      {devices.map((spec, device) => (
        <figure class={`device-${spec.type}`}>
          {picture(spec, device, live)}
          <figcaption class="dim">{caption(spec)}</figcaption>
        </figure>
      ))}
    </div>
  );
}

function caption(spec: DeviceSpec): string {
  if (spec.name) return spec.name;
  if (!('pins' in spec)) return KINDS[spec.type];
  const names = spec.pins.map(pinName);
  return names.length > 2 ? `${names[0]} … ${names.at(-1)}` : names.join(', ');
}

function picture(spec: DeviceSpec, device: number, { frame, before }: Live): JSX.Element {
  const view: DeviceView = frame.devices[device];
  const label = spec.name ?? KINDS[spec.type];
  const contacts = { label, device, running: frame.running, view: view as ContactView };
  switch (spec.type) {
    case 'led': {
      const cycles = frame.running ? frame.cycles - before.cycles : 0;
      return <Leds {...{ spec, label, cycles }} view={view as LedView} before={before.devices[device] as LedView} />;
    }
    case 'button':
      return <Buttons spec={spec} {...contacts} />;
    case 'switch':
      return <Switches spec={spec} {...contacts} />;
    case 'keypad':
      return <Keypad spec={spec} {...contacts} />;
    case 'seven-segment':
      return <SevenSegment spec={spec} label={label} view={view as SevenSegmentView} />;
    case 'lcd':
      return <Lcd label={label} view={view as LcdView} />;
  }
}
