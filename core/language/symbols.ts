import type { Span, SymbolEntry } from '../assembler/result';
import { byteOfBit } from '../chips/addresses';
import { intelHex } from '../text/numbers';
import { distinct } from './source';
import type { Source } from './source';

/** What an editor picks a name's icon and colour by. */
export type Role = SymbolEntry['kind'] | 'hardware';

const MEMORIES = { code: 'code', xram: 'external RAM', iram: 'internal RAM', sfr: 'SFR' };

export function roleOf({ kind, space, value, definition }: SymbolEntry): Role {
  if (kind === 'macro' || kind === 'segment') return kind;
  if (space === 'sfr' || (space === 'bit' && value >= 0x80 && !definition)) return 'hardware';
  return space === 'code' ? 'label' : kind;
}

/** A few words on what a name stands for, such as `internal RAM 30h, 2 bytes`. */
export function summaryOf({ kind, space, value, size = 1 }: SymbolEntry): string {
  if (kind === 'macro' || kind === 'segment') return kind;
  if (space === 'register') return `register R${value}`;
  if (space === 'number') return `constant ${value < 0 ? value : `${wideHex(value)} (${value})`}`;
  if (space === 'bit') return `bit ${intelHex(value, 2)} (${intelHex(byteOfBit(value), 2)}.${value & 7})`;
  const address = intelHex(value, space === 'code' || space === 'xram' ? 4 : 2);
  return `${MEMORIES[space]} ${address}${size > 1 ? `, ${size} bytes` : ''}`;
}

/** As a byte, or else as a word. */
export function wideHex(value: number): string {
  return intelHex(value, value > 0xff ? 4 : 2);
}

/** The role of each name in a file, in the order of the text. */
export function coloursOf(source: Source): { span: Span; role: Role }[] {
  // A name that a macro put together is not there to be coloured.
  const written = source
    .occurrences()
    .filter(({ span, symbol }) => source.textOf(span).toUpperCase() === symbol.name.toUpperCase());
  return distinct(written, ({ span }) => span)
    .map(({ span, symbol }) => ({ span, role: roleOf(symbol) }))
    .sort((a, b) => a.span.line - b.span.line || a.span.column - b.span.column);
}
