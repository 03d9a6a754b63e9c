import { hex, hexBytes } from '../../text/numbers';
import { nameOf } from '../../text/paths';
import type { Build } from '../build';
import type { Item } from '../model';
import type { Assembly, Statement, SymbolEntry } from '../result';
import type { Line } from '../syntax/line';
import type { Output } from './emit';

const BYTES_IN_ROW = 4;
const WIDTHS = [6, 4, BYTES_IN_ROW * 3 - 1, 3];

function columns(number: string, address: string, bytes: string, cycles: string, text: string): string {
  const cells = [
    number.padStart(WIDTHS[0]),
    address.padEnd(WIDTHS[1]),
    bytes.padEnd(WIDTHS[2]),
    cycles.padStart(WIDTHS[3]),
  ];
  return `${cells.join('  ')}  ${text}`.trimEnd();
}

/** What to show for a line that makes no bytes: a name's value, or where the location counter goes. */
function valueShown(item: Item | undefined): [address: string, bytes: string] {
  if (item?.type === 'definition' && item.kind !== 'label') {
    return ['', `= ${item.register ?? hex((item.value ?? 0) & 0xffff, 4)}`];
  }
  if (!item || item.type === 'check') return ['', ''];
  const isMove = item.type !== 'definition' && item.type !== 'reserve' && 'size' in item;
  return [hex(item.address + (isMove ? item.size : 0), 4), ''];
}

function rowsOf(number: string, text: string, statement: Statement | undefined, item: Item | undefined): string[] {
  if (!statement) return [columns(number, ...valueShown(item), '', text)];
  const { address, bytes, form } = statement;
  return Array.from({ length: Math.ceil(bytes.length / BYTES_IN_ROW) }, (_, index) => {
    const offset = index * BYTES_IN_ROW;
    const shown = hexBytes(bytes.slice(offset, offset + BYTES_IN_ROW));
    const at = hex(address + offset, 4);
    return index === 0 ? columns(number, at, shown, `${form?.cycles ?? ''}`, text) : columns('', at, shown, '', '');
  });
}

function isExpanded({ frame, pieces }: Line): boolean {
  return pieces !== undefined || frame?.kind === 'expansion';
}

function sourceRows({ rows, items, skipped }: Build, output: Output): string[] {
  const statements = new Map(output.sources.map(({ row }, index) => [row, output.statements[index]]));
  const itemOfRow = new Map(items.filter(({ type }) => type !== 'check').map((item) => [item.row, item]));
  let file = '';
  return rows.flatMap((line, row) => {
    if (isExpanded(line))
      return skipped.has(row) ? [] : rowsOf('+', line.text, statements.get(row), itemOfRow.get(row));
    const heading = line.file === file ? [] : ['', `${nameOf(line.file)}:`];
    file = line.file;
    return [...heading, ...rowsOf(`${line.number}`, line.text, statements.get(row), itemOfRow.get(row))];
  });
}

function table(rows: readonly string[][]): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}

function symbolRows(symbols: readonly SymbolEntry[]): string[] {
  const rows = symbols.flatMap(({ name, kind, space, value, size, definition, local }) => {
    if (!definition || local || kind === 'macro') return [];
    const shown = space === 'register' ? `R${value}` : hex(value < 0 ? value & 0xffff : value, 4);
    return [[name, space, shown, `${size ?? ''}`, `${nameOf(definition.file)}:${definition.line}`]];
  });
  rows.sort(([a], [b]) => a.localeCompare(b, 'en'));
  return table([['Symbol', 'Space', 'Value', 'Size', 'Defined at'], ...rows]);
}

function segmentRows({ segments }: Build): string[] {
  const rows = [...segments.values()]
    .filter(({ size }) => size > 0)
    .map(({ name, memory, base, size }) => [name, memory, hex(base, 4), `${size}`]);
  return rows.length > 0 ? ['', ...table([['Segment', 'Memory', 'Start', 'Size'], ...rows])] : [];
}

/** The source beside its addresses, bytes and cycles; then the segments and the symbols. */
export function formatListing(
  build: Build,
  output: Output,
  { symbols, dialect }: Pick<Assembly, 'symbols' | 'dialect'>,
): string {
  return [
    `Read as ${build.dialect.name}, because ${dialect.reason}.`,
    '',
    columns('Line', 'Addr', 'Bytes', 'Cy', 'Source'),
    ...sourceRows(build, output),
    ...segmentRows(build),
    '',
    ...symbolRows(symbols),
    '',
  ].join('\n');
}
