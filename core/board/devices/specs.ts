// The `board` option once it has been checked. Pins go by number, 0 (P0.0) to 31 (P3.7).

export type Level = 'low' | 'high';

export const COLORS = ['red', 'green', 'yellow', 'orange', 'blue'] as const;
export type Color = (typeof COLORS)[number];

interface Named {
  readonly name?: string;
}

export interface LedSpec extends Named {
  readonly type: 'led';
  readonly pins: readonly number[];
  readonly active: Level;
  readonly color: Color;
}

export interface ContactSpec<Type = 'button' | 'switch'> extends Named {
  readonly type: Type;
  readonly pins: readonly number[];
  readonly active: Level;
}

export interface SevenSegmentSpec extends Named {
  readonly type: 'seven-segment';
  /** a to g, and perhaps the decimal point. */
  readonly segments: readonly number[];
  readonly active: Level;
  /** One for each digit, from the left. */
  readonly digits?: readonly number[];
  readonly digitsActive: Level;
  /** Instead of `digits`: the number of the digit, lowest bit first. Digit 0 is on the right. */
  readonly decoder?: readonly number[];
  readonly color: Color;
}

export interface KeypadSpec extends Named {
  readonly type: 'keypad';
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  /** The labels, row by row. */
  readonly keys?: readonly (readonly string[])[];
}

export interface LcdSpec extends Named {
  readonly type: 'lcd';
  /** D0 to D7, or D4 to D7. */
  readonly data: readonly number[];
  readonly rs: number;
  /** Without it, R/W is tied to ground. */
  readonly rw?: number;
  readonly e: number;
  readonly size: { readonly columns: number; readonly rows: number };
}

export type DeviceSpec =
  LedSpec | ContactSpec<'button'> | ContactSpec<'switch'> | SevenSegmentSpec | KeypadSpec | LcdSpec;

const TELEPHONE_KEYS = ['123A', '456B', '789C', '*0#D'];

/** A keypad's labels in reading order. By default a telephone's, or numbers if it is too large for those. */
export function keyLabels({ rows, columns, keys }: KeypadSpec): string[] {
  if (keys) return keys.flat();
  const fits = rows.length <= 4 && columns.length <= 4;
  return rows.flatMap((_, row) =>
    columns.map((_, column) => (fits ? TELEPHONE_KEYS[row][column] : String(row * columns.length + column + 1))),
  );
}
