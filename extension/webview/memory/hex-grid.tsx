import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { MemoryPage, MemorySpace } from '../../../core/panel/memory';
import { hex } from '../../../core/text/numbers';
import { arrowStep } from '../controls/button-grid';
import { classes } from '../controls/classes';
import { useSize } from '../controls/use-size';
import { act, useQuery } from '../feed';
import { characterOf, describeAddress, regionOf } from './marks';
import type { Naming } from './marks';

const ROW_HEIGHT = 18;
/** Rows fetched above and below the view, so that scrolling finds them there. */
const SPARE_ROWS = 8;
/** From this width in pixels a row has 16 bytes instead of 8. */
const WIDE = 520;

interface Props {
  readonly space: MemorySpace;
  readonly size: number;
  readonly page?: MemoryPage;
  readonly earlier?: MemoryPage;
  readonly names: ReadonlyMap<number, readonly Naming[]>;
  readonly selected: number;
  /** Whenever this is another object, the selected byte is scrolled into view. */
  readonly reveal: object;
  readonly onSelect: (address: number) => void;
}

function byteIn(page: MemoryPage | undefined, address: number): number | undefined {
  return page?.bytes[address - page.address];
}

/** Only the rows in view exist. Two hex digits overwrite the selected byte. */
export function HexGrid({ space, size, page, earlier, names, selected, reveal, onSelect }: Props): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(box);
  const columns = width >= WIDE ? 16 : 8;
  const rows = Math.floor(height / ROW_HEIGHT);
  const [firstRow, setFirstRow] = useState(0);
  const [firstDigit, setFirstDigit] = useState('');
  const rowCount = size / columns;
  const address = Math.min(Math.max(0, firstRow - SPARE_ROWS), rowCount) * columns;
  useQuery('memory', { space, address, length: (rows + 2 * SPARE_ROWS) * columns });

  useLayoutEffect(() => {
    setFirstDigit('');
    if (box.current) scrollToRow(box.current, Math.floor(selected / columns));
  }, [reveal, columns]);

  function moveBy(step: number): void {
    onSelect(Math.min(Math.max(selected + step, 0), size - 1));
  }

  function type(digit: string): void {
    if (!firstDigit) return setFirstDigit(digit.toUpperCase());
    act({ kind: 'write', space, address: selected, value: parseInt(firstDigit + digit, 16) });
    moveBy(1);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const leaps: Partial<Record<string, number>> = {
      PageUp: -rows * columns,
      PageDown: rows * columns,
      Home: -size,
      End: size,
    };
    const step = arrowStep(key, columns) ?? leaps[key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (step !== undefined) moveBy(step);
    else if (/^[\da-f]$/i.test(key)) type(key);
    else if (key === 'Escape' || key === 'Backspace') setFirstDigit('');
    else return;
    event.preventDefault();
  }

  function cell(address: number): JSX.Element {
    const byte = byteIn(page, address);
    const isSelected = address === selected;
    const changed = byte !== undefined && byte !== (byteIn(earlier, address) ?? byte);
    const text = byte === undefined ? '' : hex(byte, 2);
    return (
      <span
        id={`byte-${address}`}
        class={classes(
          'byte',
          page && regionOf(address, page),
          names.has(address) && 'symbol',
          byte === 0 && 'zero',
          changed && 'changed',
        )}
        role="gridcell"
        aria-selected={isSelected}
        title={page && describeAddress(address, page, names.get(address))}
        onPointerDown={() => onSelect(address)}
      >
        {isSelected && firstDigit ? `${firstDigit}_` : text}
      </span>
    );
  }

  /** Beside internal RAM stand the names that begin in the row; beside other memory, its text. */
  function margin(addresses: readonly number[]): string {
    const starts = addresses.flatMap((address) => names.get(address) ?? []).filter(({ offset }) => offset === 0);
    if (space === 'iram' && starts.length > 0) return starts.map(({ name }) => name).join(' ');
    return addresses.map((address) => characterOf(byteIn(page, address) ?? 0)).join('');
  }

  function row(index: number): JSX.Element {
    const addresses = Array.from({ length: columns }, (_, column) => index * columns + column);
    return (
      <div key={index} class="hex-row" role="row" aria-rowindex={index + 1} style={{ top: `${index * ROW_HEIGHT}px` }}>
        <span class="address dim" role="rowheader">
          {hex(addresses[0], space === 'iram' ? 2 : 4)}
        </span>
        {addresses.map(cell)}
        <span class="margin dim" aria-hidden="true">
          {margin(addresses)}
        </span>
      </div>
    );
  }

  return (
    <div
      ref={box}
      class="hex-grid"
      role="grid"
      aria-label="Memory. Type two hex digits to change a byte."
      aria-rowcount={rowCount}
      aria-activedescendant={`byte-${selected}`}
      tabIndex={0}
      style={{ '--row': `${ROW_HEIGHT}px` }}
      onScroll={(event) => setFirstRow(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
      onKeyDown={onKeyDown}
    >
      <div role="rowgroup" style={{ height: `${rowCount * ROW_HEIGHT}px` }}>
        {Array.from({ length: Math.min(rows + 2, rowCount - firstRow) }, (_, offset) => row(firstRow + offset))}
      </div>
    </div>
  );
}

/** A row next to the view comes in at its edge; one that is far away goes to the top. */
function scrollToRow(box: HTMLElement, row: number): void {
  const rows = box.clientHeight / ROW_HEIGHT;
  const rowsDown = row - box.scrollTop / ROW_HEIGHT;
  if (rowsDown < 0 || rowsDown > rows) box.scrollTop = row * ROW_HEIGHT;
  else if (rowsDown > rows - 1) box.scrollTop = (row - rows + 1) * ROW_HEIGHT;
}
