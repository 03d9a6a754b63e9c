import { pinName } from '../../chips/pins';
import { cyclesIn } from '../../chips/time';
import type { Machine } from '../../machine/machine';
import { Contacts } from './contacts';
import type { ContactView } from './contacts';
import { maskOf } from './device';
import type { Device, Wiring } from './device';
import { Keypad } from './keypad';
import { Lcd } from './lcd';
import type { LcdView } from './lcd';
import { Leds } from './leds';
import type { LedView } from './leds';
import { SevenSegment } from './seven-segment';
import type { SevenSegmentView } from './seven-segment';
import { keyLabels } from './specs';
import type { DeviceSpec } from './specs';

export type DeviceView = LedView | ContactView | SevenSegmentView | LcdView;

/** What can be pressed on a device, in the order of the `control` numbers of its inputs. */
export function controlsOf(spec: DeviceSpec): string[] {
  if (spec.type === 'keypad') return keyLabels(spec);
  if (spec.type !== 'button' && spec.type !== 'switch') return [];
  return spec.name && spec.pins.length === 1 ? [spec.name] : spec.pins.map(pinName);
}

function create(spec: DeviceSpec, wiring: Wiring): Device<DeviceView> {
  switch (spec.type) {
    case 'led':
      return new Leds(spec, wiring);
    case 'button':
    case 'switch':
      return new Contacts(spec, wiring);
    case 'seven-segment':
      return new SevenSegment(spec, wiring);
    case 'keypad':
      return new Keypad(spec, wiring);
    case 'lcd':
      return new Lcd(spec, wiring);
  }
}

/** The devices of the `board` option, wired to a chip. */
export class Devices {
  /** Told once for each device that the firmware mistreats. */
  onWarning: (message: string) => void = () => undefined;
  private readonly devices: readonly Device<DeviceView>[];

  constructor(
    readonly specs: readonly DeviceSpec[],
    machine: Machine,
    clock: number,
  ) {
    this.devices = specs.map((spec) => create(spec, this.wiringTo(machine, clock)));
    this.devices.forEach((device, index) =>
      machine.attach(device.state, (input) => {
        if (input.kind === 'device' && input.device === index) device.operate?.(input.control, input.value !== 0);
      }),
    );
  }

  views(): DeviceView[] {
    return this.devices.map((device) => device.view());
  }

  /** For `--state`. */
  reports(): object[] {
    return this.specs.map(({ type, name }, index) => ({ type, name, ...this.devices[index].report() }));
  }

  private wiringTo({ clock, peripherals: { ports } }: Machine, hertz: number): Wiring {
    let warned = false;
    return {
      levels: () => ports.state.levels,
      now: () => clock.now,
      cyclesIn: (seconds) => Math.round(cyclesIn(seconds, hertz)),
      listen: (pins, onChange) => ports.listen(maskOf(pins), onChange),
      addDriver: () => ports.addDriver(),
      addAlarm: (handler) => clock.addAlarm(handler),
      warn: (message) => {
        if (!warned) this.onWarning(message);
        warned = true;
      },
    };
  }
}
