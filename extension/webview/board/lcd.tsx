import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { LcdView } from '../../../core/board/devices/lcd';
import { CUSTOM_CODES } from '../../../core/board/devices/lcd-characters';
import { glyphOf } from './lcd-font';

// In dots. A cell is 5 by 8, with a gap of one after it.
const CELL_WIDTH = 6;
const CELL_HEIGHT = 9;
const MARGIN = 3;
/** The most pixels for a dot. */
const SCALE = 4;

const BLOCK = glyphOf(0xff);
const UNDERLINE = [0, 0, 0, 0, 0, 0, 0, 0x1f];

/** The path of the dots of one cell. */
function dots(rows: readonly number[], row: number, column: number): string {
  const squares = rows.flatMap((bits, y) =>
    [0, 1, 2, 3, 4]
      .filter((x) => bits & (0x10 >> x))
      .map((x) => `M${column * CELL_WIDTH + x} ${row * CELL_HEIGHT + y}h.9v.9h-.9z`),
  );
  return squares.join('');
}

export function Lcd({ label, view }: { label: string; view: LcdView }): JSX.Element {
  return useMemo(() => <Glass label={label} {...view} />, [label, JSON.stringify(view)]);
}

function Glass({ label, on, codes, lines, cgram, cursor }: LcdView & { label: string }): JSX.Element {
  const width = codes[0].length * CELL_WIDTH - 1 + 2 * MARGIN;
  const height = codes.length * CELL_HEIGHT - 1 + 2 * MARGIN;
  const custom = (code: number): number[] => cgram.slice((code & 7) * 8, (code & 7) * 8 + 8);
  const everyCell = (glyph: (code: number) => readonly number[]): string =>
    codes.flatMap((cells, row) => cells.map((code, column) => dots(glyph(code), row, column))).join('');
  return (
    <svg
      class="lcd"
      role="img"
      aria-label={`${label}: ${on ? lines.map((line) => line.trim()).join(' / ') : 'off'}`}
      width={width * SCALE}
      viewBox={`${-MARGIN} ${-MARGIN} ${width} ${height}`}
    >
      <path class="clear" d={everyCell(() => BLOCK)} />
      <path d={everyCell((code) => (code < CUSTOM_CODES ? custom(code) : glyphOf(code)))} />
      {cursor?.underline && <path d={dots(UNDERLINE, cursor.row, cursor.column)} />}
      {cursor?.blinks && <path class="blinking" d={dots(BLOCK, cursor.row, cursor.column)} />}
    </svg>
  );
}
