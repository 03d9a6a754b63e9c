import { arrayType, BIT, BOOL, FLOAT, FUNCTION, integerType, VOID } from '../c-types';
import type { CType, Member, PointerSpace } from '../c-types';
import type { CdbModule, CdbSymbol } from './cdb-records';

const POINTERS: Partial<Record<string, [PointerSpace, number]>> = {
  DG: ['generic', 3],
  DC: ['code', 2],
  DX: ['xram', 2],
  DD: ['iram', 1],
  DI: ['iram', 1],
  DP: ['pdata', 1],
};
const INTEGER_SIZES: Partial<Record<string, number>> = { SC: 1, SS: 2, SI: 2, SL: 4 };
/** Far more than a program has, and few enough to follow by recursion. */
const MAX_LINKS = 32;

/** What SDCC calls a struct or a member that has no name. */
const NAMELESS = /^__\d{8}$/;

/** The types as one module sees them. */
export class CdbTypes {
  constructor(
    private readonly module: CdbModule,
    private readonly modules: readonly CdbModule[],
  ) {}

  of({ type, size, space }: CdbSymbol): CType {
    if (space === 'H' || space === 'J') return BIT;
    const [chain, sign] = type.split(':');
    const links = chain.split(',');
    const read = links.length <= MAX_LINKS ? this.chain(links, sign === 'S', size) : undefined;
    // Two blocks may each have a struct of one name, and the file does not say which is meant.
    return read && (read.size === size || size === 0) ? read : { kind: 'unknown', size };
  }

  /** `size` is that of the whole, where it is known: it alone tells `long long` from `int`. */
  private chain([link, ...rest]: readonly string[], signed: boolean, size?: number): CType | undefined {
    const length = /^DA(\d{1,5})/.exec(link)?.[1];
    if (length !== undefined) {
      const element = rest.length > 0 && this.chain(rest, signed, size ? size / Number(length) : undefined);
      return element ? arrayType(element, Number(length)) : undefined;
    }
    const pointer = POINTERS[link];
    if (pointer) {
      const target = (rest.length > 0 && this.chain(rest, signed)) || VOID;
      return { kind: 'pointer', space: pointer[0], size: pointer[1], target };
    }
    return link.startsWith('ST') ? this.struct(link.slice(2)) : simpleType(link, signed, size);
  }

  private struct(tag: string): CType | undefined {
    // A module that has only a pointer to a struct may not know its members.
    const owner = [this.module, ...this.modules].find(({ structs }) => structs.get(tag)?.length);
    const records = owner?.structs.get(tag);
    if (!owner || !records) return undefined;
    const types = new CdbTypes(owner, this.modules);
    const members = (): Member[] =>
      records
        .filter(({ symbol }) => !NAMELESS.test(symbol.name))
        .map(({ offset, symbol }) => ({ name: symbol.name, offset, type: types.of(symbol) }));
    const size = records.reduce((end, { offset, symbol }) => Math.max(end, offset + symbol.size), 0);
    return { kind: 'struct', tag: NAMELESS.test(tag) ? '' : tag, size, members };
  }
}

function simpleType(code: string, signed: boolean, size?: number): CType | undefined {
  const [, shift, width] = /^SB([0-7])\$([1-9]\d?)$/.exec(code) ?? [];
  if (width) {
    const field = { shift: Number(shift), width: Number(width), signed };
    return { kind: 'bit-field', size: Math.ceil((field.shift + field.width) / 8), ...field };
  }
  const integerSize = INTEGER_SIZES[code];
  if (integerSize) return integerType(code === 'SI' && size === 8 ? size : integerSize, signed);
  return new Map([
    ['', BOOL],
    ['SF', FLOAT],
    ['SV', VOID],
    ['DF', FUNCTION],
  ]).get(code);
}
