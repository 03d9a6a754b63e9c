import { parsePin } from '../../core/chips/pins';
import { UserError } from '../../core/text/errors';
import { refuse } from '../refuse';

/** One key of a device's entry. */
export interface Field<T> {
  readonly description: string;
  readonly schema: object;
  readonly required?: boolean;
  /** The default, as the user would write it. */
  readonly fallback?: string;
  parse(value: unknown): T;
}

const PIN = '[Pp][0-3]\\.[0-7]';
const PINS_SCHEMA = {
  type: 'string',
  pattern: `^([Pp][0-3]|${PIN}( *- *${PIN})?)$`,
  patternErrorMessage: 'Write a pin such as P1.0, a range such as P1.0-P1.3, or a port such as P1.',
};
const LCD_SIZES = ['8x1', '8x2', '16x1', '16x2', '16x4', '20x1', '20x2', '20x4', '24x2', '40x2'];

/** `P1.0`, `P1`, or a range within a port that goes up or down. */
function expand(value: unknown): number[] {
  const text = typeof value === 'string' ? value.trim() : '';
  const ends = (/^P[0-3]$/i.test(text) ? [`${text}.0`, `${text}.7`] : text.split(/ *- */)).map(parsePin);
  const [first, last] = [ends[0], ends.at(-1)];
  if (first === undefined || last === undefined || ends.length > 2 || first >> 3 !== last >> 3)
    refuse(
      value,
      'a pin such as "P1.0", a range within a port such as "P1.0-P1.3", a port such as "P1", or a list of those',
    );
  return Array.from({ length: Math.abs(last - first) + 1 }, (_, index) => first + index * Math.sign(last - first));
}

/** `count` says in words which numbers of pins `fits` accepts. */
export function pins(description: string, count: string, fits: (length: number) => boolean): Field<number[]> {
  return {
    description,
    schema: { anyOf: [PINS_SCHEMA, { type: 'array', items: PINS_SCHEMA, minItems: 1 }] },
    required: true,
    parse(value: unknown): number[] {
      const list = (Array.isArray(value) ? value : [value]).flatMap(expand);
      if (!fits(list.length)) throw new UserError(`must have ${count} pins, not ${list.length}.`);
      return list;
    },
  };
}

export function pinsUpTo(most: number, description: string): Field<number[]> {
  return pins(description, `1 to ${most}`, (length) => length >= 1 && length <= most);
}

export function pin(description: string): Field<number> {
  return {
    description,
    schema: { type: 'string', pattern: `^${PIN}$`, patternErrorMessage: 'Write a pin such as P2.0.' },
    required: true,
    parse: (value) =>
      (typeof value === 'string' ? parsePin(value.trim()) : undefined) ?? refuse(value, 'a pin such as "P2.0"'),
  };
}

export function optional<T>(field: Field<T>): Field<T> {
  return { ...field, required: false };
}

export function oneOf<T extends string>(value: unknown, choices: readonly T[]): T {
  const found = choices.find((choice) => typeof value === 'string' && choice === value.toLowerCase());
  return found ?? refuse(value, `one of ${choices.join(', ')}`, choices);
}

export function choice<T extends string>(description: string, choices: readonly T[], fallback: T): Field<T> {
  return { description, fallback, schema: { enum: choices }, parse: (value) => oneOf(value, choices) };
}

export const NAME: Field<string> = {
  description: 'Its label in the panel and in --state',
  schema: { type: 'string', minLength: 1 },
  parse: (value) => (typeof value === 'string' && value.trim() ? value : refuse(value, 'some text')),
};

export const LCD_SIZE: Field<{ columns: number; rows: number }> = {
  ...choice('Columns and rows', LCD_SIZES, '16x2'),
  parse(value: unknown): { columns: number; rows: number } {
    const [columns, rows] = oneOf(value, LCD_SIZES).split('x').map(Number);
    return { columns, rows };
  },
};

export const KEYS: Field<string[][]> = {
  description: 'The labels: a string for each row, with spaces between its keys. By default those of a telephone',
  schema: { type: 'array', items: { type: 'string' }, examples: [['7 8 9 /', '4 5 6 *', '1 2 3 -', 'C 0 = +']] },
  parse: (value) =>
    Array.isArray(value) && value.every((row) => typeof row === 'string')
      ? value.map((row) => row.split(/\s+/).filter(Boolean))
      : refuse(value, 'a list of rows, such as ["1 2 3", "4 5 6"]'),
};
