import { controlsOf } from '../board/devices';
import { extentOf } from '../chips/addresses';
import { PIN_COUNT } from '../chips/pins';
import type { Debugger } from '../debugger/debugger';
import { assign, valueOf } from '../debugger/expressions/edit';
import { fitted } from '../debugger/values';
import type { Machine } from '../machine/machine';
import { UserError } from '../text/errors';
import { storedSfr } from './frame';
import type { Drive } from './frame';
import type { MemorySpace } from './memory';

/** What the user can do to the chip and its board, running or stopped. */
export type Action =
  | { readonly kind: 'write'; readonly space: MemorySpace | 'sfr'; readonly address: number; readonly value: number }
  /** Leaves the register's other bits as they are at that moment, which the panel cannot know. */
  | { readonly kind: 'sfrBit'; readonly address: number; readonly bit: number; readonly value: boolean }
  | { readonly kind: 'assign'; readonly expression: string; readonly value: string }
  | { readonly kind: 'drive'; readonly pin: number; readonly drive: Drive }
  | { readonly kind: 'contact'; readonly device: number; readonly control: number; readonly closed: boolean }
  | { readonly kind: 'reset' };

/** Each action becomes an input of the machine, and so a part of its history. */
export function perform(action: Action, target: Debugger): void {
  const { machine, board } = target;
  switch (action.kind) {
    case 'write':
      return write(machine, action.space, action.address, action.value);
    case 'sfrBit': {
      const address = within('SFR', action.address, extentOf('sfr', machine.chip));
      const mask = 1 << within('bit', action.bit, [0, 8]);
      return write(machine, 'sfr', address, (storedSfr(machine, address) & ~mask) | (action.value ? mask : 0));
    }
    case 'assign': {
      const context = target.context();
      assign(() => valueOf(action.expression, context), action.value, context);
      return;
    }
    case 'drive': {
      const pins = 1 << within('pin', action.pin, [0, PIN_COUNT]);
      const only = (drive: Drive): number => (action.drive === drive ? pins : 0);
      return machine.input({ kind: 'pins', pins, low: only('low'), high: only('high') });
    }
    case 'contact': {
      const { specs } = board.devices;
      const device = within('device', action.device, [0, specs.length]);
      const control = within('contact', action.control, [0, controlsOf(specs[device]).length]);
      return machine.input({ kind: 'device', device, control, value: Number(action.closed) });
    }
    case 'reset':
      machine.input({ kind: 'reset', level: true });
      return machine.input({ kind: 'reset', level: false });
    default:
      throw new UserError(`There is no action ${JSON.stringify(action)}.`);
  }
}

export function within(what: string, value: number, [first, end]: [number, number]): number {
  if (!Number.isInteger(value) || value < first || value >= end) throw new UserError(`There is no ${what} ${value}.`);
  return value;
}

function write(machine: Machine, space: MemorySpace | 'sfr', address: number, value: number): void {
  within('address', address, extentOf(space, machine.chip));
  machine.input({ kind: 'write', space, address, bytes: [fitted(value, 8)] });
}
