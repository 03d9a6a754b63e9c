import { arrayType, BIT, FLOAT, FUNCTION, integerType, VOID } from '../c-types';
import type { CType, Member, PointerSpace } from '../c-types';
import type { OmfRecord } from './records';

enum Descriptor {
  List = 0x20,
  Pointer,
  Array,
  Function,
  Tag,
  Struct,
  BitField,
  SpacedPointer,
  GenericPointer,
}

/** How a generic pointer's descriptor says that it is kept. */
enum PointerForm {
  Spaced = 2,
  /** In R1 to R3, lowest byte first. */
  Reversed,
}

const UNKNOWN: CType = { kind: 'unknown', size: 1 };
/** By index. The two unknown ones are floats in forms that Keil no longer makes. */
const BASIC_TYPES: readonly (CType | undefined)[] = [
  undefined,
  BIT,
  ...[1, 2, 4].flatMap((size) => [integerType(size, true), integerType(size, false)]),
  { kind: 'unknown', size: 4 },
  { kind: 'unknown', size: 8 },
  FUNCTION,
  VOID,
  FLOAT,
];
const FIRST_COMPOUND = 0x20;
const LONG_INDEX = 0x1f;
const POINTER_SPACES: readonly (PointerSpace | undefined)[] = [undefined, 'iram', 'xram', 'pdata', 'iram', 'code'];
/** Far deeper than a program's types, and it ends the loops of a damaged file. */
const MAX_DEPTH = 32;

interface Component {
  readonly offset: number;
  readonly index: number;
  readonly name: string;
}

/** A descriptor. Those that it names may come after it, so its type is made when it is asked for. */
interface Entry {
  readonly make?: (typeAt: (index: number) => CType) => CType;
  readonly components?: readonly Component[];
  readonly tag?: string;
  readonly reversed?: boolean;
}

export function readTypeIndex(record: OmfRecord): number {
  const index = record.byte();
  return index === LONG_INDEX ? record.word() : index;
}

/** One of Keil's type records. The symbols after it go by its indices, until the next. */
export class TypeTable {
  private readonly entries: Entry[] = [];

  constructor(record?: OmfRecord) {
    while (record?.hasMore) this.entries.push(this.readEntry(record));
  }

  /** Nothing for a symbol of assembly language, which has no type. */
  typeAt(index: number, depth = 0): CType | undefined {
    if (index < FIRST_COMPOUND) return index < BASIC_TYPES.length ? BASIC_TYPES[index] : UNKNOWN;
    const make = depth < MAX_DEPTH ? this.entryAt(index).make : undefined;
    return make?.((other) => this.typeAt(other, depth + 1) ?? UNKNOWN) ?? UNKNOWN;
  }

  isReversed(index: number): boolean {
    return this.entryAt(index).reversed ?? false;
  }

  private entryAt(index: number): Entry {
    return this.entries[index - FIRST_COMPOUND] ?? {};
  }

  private readEntry(record: OmfRecord): Entry {
    const index = (): number => readTypeIndex(record);
    switch (record.byte()) {
      case Descriptor.List: {
        const component = (): Component => ({ offset: record.word(), index: index(), name: record.name() });
        return { components: Array.from({ length: record.word() }, component) };
      }
      case Descriptor.Pointer:
        return pointer('generic', 3, index());
      case Descriptor.Array: {
        const [lengths, element] = [Array.from({ length: record.byte() }, () => record.word()), index()];
        return { make: (typeAt) => lengths.reduceRight(arrayType, typeAt(element)) };
      }
      case Descriptor.Function:
        // Its result and its parameters, which the function's own symbols tell again.
        index();
        index();
        return { make: () => FUNCTION };
      case Descriptor.Tag: {
        const base = index();
        return { tag: record.name(), make: (typeAt) => typeAt(base) };
      }
      case Descriptor.Struct:
        return this.struct(record.word(), index(), index());
      case Descriptor.BitField:
        return this.bitField(record.byte(), record.byte(), record.byte());
      case Descriptor.SpacedPointer: {
        const [target, size, space] = [index(), record.byte(), record.byte()];
        return pointer(POINTER_SPACES[space], size, target);
      }
      case Descriptor.GenericPointer: {
        const [form, size, space] = record.bytes(7);
        if (form !== PointerForm.Spaced)
          return { ...pointer('generic', 3, index()), reversed: form === PointerForm.Reversed };
        return pointer(POINTER_SPACES[space], size > 2 ? size / 8 : size, index());
      }
      default:
        return record.fail('describes an unknown kind of type: the file is damaged.');
    }
  }

  private struct(size: number, list: number, tag: number): Entry {
    const members = (): Member[] =>
      (this.entryAt(list).components ?? []).map(({ offset, index, name }) => ({
        name,
        offset,
        type: this.typeAt(index) ?? UNKNOWN,
      }));
    return { make: () => ({ kind: 'struct', size, tag: this.entryAt(tag).tag ?? '', members }) };
  }

  /** The record does not say whether a field is signed, and nearly all are not. */
  private bitField(isInt: number, shift: number, width: number): Entry {
    const size = isInt ? 2 : 1;
    const fits = width > 0 && shift + width <= 8 * size;
    return { make: () => (fits ? { kind: 'bit-field', size, signed: false, shift, width } : UNKNOWN) };
  }
}

function pointer(space: PointerSpace | undefined, size: number, target: number): Entry {
  if (!space || ![1, 2, 3].includes(size)) return {};
  return { make: (typeAt) => ({ kind: 'pointer', size, space, target: typeAt(target) }) };
}
