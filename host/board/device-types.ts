import { COLORS } from '../../core/board/devices/specs';
import type { DeviceSpec, Level } from '../../core/board/devices/specs';
import { choice, KEYS, LCD_SIZE, NAME, optional, pin, pins, pinsUpTo } from './fields';
import type { Field } from './fields';

export interface DeviceType<Spec> {
  readonly description: string;
  readonly fields: { readonly [Key in Exclude<keyof Spec, 'type'>]-?: Field<NonNullable<Spec[Key]>> };
  /** Entries that the editor offers, by their labels. */
  readonly snippets: Readonly<Record<string, object>>;
}

function level(description: string): Field<Level> {
  return choice(description, ['low', 'high'], 'low');
}

const COLOR = choice('The colour of the light', COLORS, 'red');
const CONTACT_FIELDS = {
  name: NAME,
  pins: pinsUpTo(32, 'One for each contact, from the left'),
  active: level('The level while it is closed. With "high", a resistor holds the pin low while it is open'),
};

/** The one table of devices: it checks the `board` option, and makes its schema and snippets. */
export const DEVICE_TYPES: { readonly [Spec in DeviceSpec as Spec['type']]: DeviceType<Spec> } = {
  led: {
    description: 'An LED, or a row of them',
    fields: {
      name: NAME,
      pins: pinsUpTo(32, 'One for each LED, from the left'),
      active: level('The level that lights it'),
      color: COLOR,
    },
    snippets: { LED: { pins: '${1:P1.0}' }, 'Row of LEDs': { pins: '${1:P1.7-P1.0}' } },
  },
  button: {
    description: 'A push button, or a row of them',
    fields: CONTACT_FIELDS,
    snippets: { Button: { name: '${1:INT0}', pins: '${2:P3.2}' } },
  },
  switch: {
    description: 'A switch that stays where it is put, or a row of them',
    fields: CONTACT_FIELDS,
    snippets: { Switches: { pins: '${1:P2.7-P2.0}' } },
  },
  'seven-segment': {
    description: 'A 7-segment display of one digit, or of several that are multiplexed',
    fields: {
      name: NAME,
      segments: pins(
        'Segments a to g, then the point if it is wired',
        '7 or 8',
        (length) => length === 7 || length === 8,
      ),
      active: level('The level that lights a segment: "low" for a common anode, "high" for a common cathode'),
      digits: optional(pinsUpTo(16, 'The pin that switches each digit on, from the left')),
      digitsActive: level('The level that switches a digit on'),
      decoder: optional(
        pinsUpTo(4, 'Instead of "digits": the inputs of a decoder, lowest first. Digit 0 is on the right'),
      ),
      color: COLOR,
    },
    snippets: {
      '7-segment digit': { segments: '${1:P0}', active: '${2|low,high|}' },
      '7-segment display, multiplexed': { segments: '${1:P0}', active: '${2|low,high|}', digits: '${3:P2.0-P2.3}' },
    },
  },
  keypad: {
    description: 'A matrix keypad',
    fields: {
      name: NAME,
      rows: pinsUpTo(8, 'One for each row, from the top'),
      columns: pinsUpTo(8, 'One for each column, from the left'),
      keys: KEYS,
    },
    snippets: {
      Keypad: { rows: '${1:P1.0-P1.3}', columns: '${2:P1.4-P1.7}', keys: ['1 2 3 A', '4 5 6 B', '7 8 9 C', '* 0 # D'] },
    },
  },
  lcd: {
    description: 'A character LCD with an HD44780 controller',
    fields: {
      name: NAME,
      data: pins('D0 to D7, or D4 to D7 for the 4-bit bus', '4 or 8', (length) => length === 4 || length === 8),
      rs: pin('Register select'),
      rw: optional(pin('Read or write. Leave it out if it is tied to ground')),
      e: pin('Enable'),
      size: LCD_SIZE,
    },
    snippets: {
      'LCD, 8-bit bus': { data: '${1:P0}', rs: '${2:P2.0}', rw: '${3:P2.1}', e: '${4:P2.2}' },
      'LCD, 4-bit bus': { data: '${1:P1.4-P1.7}', rs: '${2:P1.3}', e: '${3:P1.2}' },
    },
  },
};

export function fieldsOf(type: string): [string, Field<unknown>][] {
  return Object.entries(DEVICE_TYPES[type as DeviceSpec['type']].fields);
}
