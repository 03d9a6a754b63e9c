import { typeName } from '../../program/c-types';
import type { ArrayType, BitFieldType, CType, IntegerType, PointerType, StructType } from '../../program/c-types';
import { functionAt } from '../../program/program';
import type { Program } from '../../program/program';
import { UserError } from '../../text/errors';
import { cHex } from '../../text/numbers';
import { fitted } from '../values';
import type { Value, Variable } from '../values';
import { formatBits, formatCharacter, formatFloat, formatParts, formatString, MAX_STRING } from './format';
import { bytesFrom } from './memory';
import type { Bytes, CMemory, Pointer } from './memory';

/** Something in the program's memory. */
interface CObject<Type extends CType = CType> {
  readonly type: Type;
  readonly bytes: Bytes;
  /** How to watch it. */
  readonly path: string;
  /** How many structs and arrays its text is part of. */
  readonly depth: number;
}

/** A value whose text is made only if it is wanted: a breakpoint's condition never wants it. */
type Parts = Omit<Value, 'text'> & { readonly describe: () => string };

const MAX_SUMMARY_DEPTH = 2;
const FLOAT = new DataView(new ArrayBuffer(4));

export function unavailable(type: CType, reason: string): Value {
  return { text: `<unavailable: ${reason}>`, type: type.size > 0 ? typeName(type) : undefined, unavailable: reason };
}

/** Reads and writes C's values by their types. */
export class TypedValues {
  constructor(
    private readonly memory: CMemory,
    private readonly program: Program,
  ) {}

  of(type: CType, bytes: Bytes, path: string, depth = 0): Value {
    if (!this.memory.exists(bytes, type.size)) return unavailable(type, 'the chip has no memory there');
    const { describe, ...parts } = this.partsOf({ type, bytes, path, depth });
    return {
      place: this.memory.placeOf(bytes, type.size),
      bigEndian: this.memory.bigEndian,
      expression: path,
      pointer: () => this.pointerTo(type, bytes, path),
      ...parts,
      get text(): string {
        return describe();
      },
      get type(): string {
        return typeName(type);
      },
    };
  }

  private partsOf(object: CObject): Parts {
    const { type, bytes } = object;
    switch (type.kind) {
      case 'integer':
        return this.integer({ ...object, type });
      case 'bit':
        return this.bitField({ ...object, type: { kind: 'bit-field', size: 1, signed: false, shift: 0, width: 1 } });
      case 'bit-field':
        return this.bitField({ ...object, type });
      case 'float':
        return this.float(bytes);
      case 'pointer':
        return this.pointer({ ...object, type });
      case 'array':
        return this.array({ ...object, type });
      case 'struct':
        return this.struct({ ...object, type });
      case 'function':
        return { number: bytes(0).address, describe: () => this.describeCode(bytes(0).address) };
      default:
        // Without a type its sign is not known, so it is no number.
        return { describe: () => formatBits(type.size, () => this.memory.read(bytes, type.size)) };
    }
  }

  private integer({ type, bytes, depth }: CObject<IntegerType>): Parts {
    const width = 8 * type.size;
    const bits = this.memory.read(bytes, type.size);
    const value = type.signed ? BigInt.asIntN(width, bits) : bits;
    return {
      number: Number(value),
      describe: () => (isCharacter(type) && depth === 0 ? formatCharacter(Number(value)) : String(value)),
      assign: (number) => this.memory.write(bytes, type.size, bitsOf(number, width)),
    };
  }

  private bitField({ type: { size, signed, shift, width }, bytes }: CObject<BitFieldType>): Parts {
    const mask = ((1n << BigInt(width)) - 1n) << BigInt(shift);
    const field = (this.memory.read(bytes, size) & mask) >> BigInt(shift);
    const number = Number(signed ? BigInt.asIntN(width, field) : field);
    const byte = shift >> 3;
    const cell = this.memory.locate(this.memory.cellOf(bytes, size, byte));
    const inOneByte = cell.space !== 'bit' && (shift + width - 1) >> 3 === byte;
    return {
      number,
      describe: () => String(number),
      ...(inOneByte ? { place: { ...cell, size: 1, mask: Number(mask >> BigInt(8 * byte)) } } : {}),
      assign: (value) => {
        // A signed field of one bit holds 0 or -1.
        const bits = bitsOf(signed && value === -1 ? 2 ** width - 1 : value, width) << BigInt(shift);
        this.memory.write(bytes, size, (this.memory.read(bytes, size) & ~mask) | bits);
      },
    };
  }

  private float(bytes: Bytes): Parts {
    FLOAT.setUint32(0, Number(this.memory.read(bytes, 4)));
    const number = FLOAT.getFloat32(0);
    return {
      number,
      real: true,
      describe: () => formatFloat(number),
      assign: (value) => {
        if (!Number.isFinite(Math.fround(value))) throw new UserError(`${value} does not fit in a float.`);
        FLOAT.setFloat32(0, value);
        this.memory.write(bytes, 4, BigInt(FLOAT.getUint32(0)));
      },
    };
  }

  private array({ type, bytes, path, depth }: CObject<ArrayType>): Parts {
    const { size } = type.element;
    const element = (index: number, inner = 0): Value =>
      this.of(type.element, (offset) => bytes(index * size + offset), `${grouped(path)}[${index}]`, inner);
    const describe = (): string =>
      this.arrayText(type, bytes) ??
      (depth < MAX_SUMMARY_DEPTH ? formatParts(type.length, (index) => ({ value: element(index, depth + 1) })) : '{…}');
    const { space, address } = bytes(0);
    return {
      number: address,
      length: type.length,
      element,
      stride: size,
      targetSpace: pointerSpaceOf(space),
      describe,
    };
  }

  /** Bytes are shown as text if they start with some. */
  private arrayText({ element, length }: ArrayType, bytes: Bytes): string | undefined {
    if (!isCharacter(element)) return undefined;
    const codes = this.codesAt(bytes, Math.min(length, MAX_STRING));
    const end = codes.indexOf(0);
    // A buffer may keep the end of an earlier text, but one letter, a zero and more is rather a table.
    const isTable = end === 0 || (end === 1 && codes.slice(end).some(Boolean));
    return isTable ? undefined : formatString(codes, length > MAX_STRING);
  }

  private codesAt(bytes: Bytes, count: number): number[] {
    const cells = Array.from({ length: count }, (_, offset) => bytes(offset));
    return cells.filter((cell) => this.memory.exists(() => cell, 1)).map((cell) => this.memory.byteAt(cell));
  }

  private struct({ type, bytes, path, depth }: CObject<StructType>): Parts {
    const prefix = path.startsWith('*') ? `${grouped(path.slice(1))}->` : `${grouped(path)}.`;
    const members = (inner = 0): Variable[] =>
      type.members().map(({ name, offset, type }) => ({
        name,
        value: this.of(type, (at) => bytes(offset + at), prefix + name, inner),
        expression: prefix + name,
      }));
    const describe = (): string => {
      const all = members(depth + 1);
      return depth < MAX_SUMMARY_DEPTH ? formatParts(all.length, (index) => all[index]) : '{…}';
    };
    return { members: () => members(), describe };
  }

  private pointer({ type, bytes, path }: CObject<PointerType>): Parts {
    const bits = Number(this.memory.read(bytes, type.size));
    const pointer = this.memory.toPointer(bits, type.space);
    const assign = (number: number, from?: Value): void => {
      const space = from?.targetSpace;
      const isGeneric = type.space === 'generic';
      if (space && space !== 'generic' && !isGeneric && space !== type.space) {
        throw new UserError(`This pointer can only point into ${type.space}, not into ${space}.`);
      }
      const kept = number === 0 || number > 0xffff ? 0 : bits >> 16;
      const tag = space && space !== 'generic' ? this.memory.tagOf(space) : kept;
      this.memory.write(bytes, type.size, bitsOf(isGeneric ? tag * 0x10000 + number : number, 8 * type.size));
    };
    return { ...this.pointing(pointer, type.target, path, bits === 0), assign };
  }

  private pointerTo(type: CType, bytes: Bytes, path: string): Value {
    const cell = bytes(0);
    const { space, address } = cell.space === 'pdata' ? cell : this.memory.locate(cell);
    const pointerSpace = pointerSpaceOf(space);
    // C has no pointer to an SFR or a bit, but their addresses are worth knowing.
    if (!pointerSpace) return { number: address, text: cHex(address, 2) };
    if (type.size > 1 && bytes(1).address !== cell.address + 1)
      throw new UserError(`${path} has no address: it is in registers.`);
    const { describe, ...parts } = this.pointing({ space: pointerSpace, address }, type, `&${path}`, false);
    return { ...parts, text: describe(), type: `${typeName(type)} *` };
  }

  private pointing({ space, address }: Pointer, target: CType, path: string, isNull: boolean): Parts {
    const bytesAt = (index: number): Bytes => {
      if (!space) throw new UserError(`${path} points into no known memory.`);
      if (target.size === 0 && target.kind !== 'function') throw new UserError(`What ${path} points to has no type.`);
      return bytesFrom({ space, address: address + index * target.size });
    };
    const element = (index: number): Value =>
      this.of(target, bytesAt(index), index === 0 ? `*${grouped(path)}` : `${grouped(path)}[${index}]`);
    const leadsOn = space !== undefined && !isNull && target.size > 0;
    const members = (): Variable[] => {
      const value = element(0);
      return (target.kind === 'struct' && value.members?.()) || [{ name: `*${grouped(path)}`, value }];
    };
    const describe = (): string => {
      if (isNull) return 'NULL';
      if (target.kind === 'function') return this.describeCode(address);
      const text =
        leadsOn && isCharacter(target) ? formatString(this.codesAt(bytesAt(0), MAX_STRING), true) : undefined;
      const place = `${space ?? 'unknown'}:${cHex(address, space === 'iram' || space === 'pdata' ? 2 : 4)}`;
      return text ? `${place} ${text}` : place;
    };
    return {
      number: address,
      element,
      stride: target.size,
      targetSpace: space,
      members: leadsOn ? members : undefined,
      describe,
    };
  }

  private describeCode(address: number): string {
    const fn = functionAt(this.program, address);
    return `${cHex(address, 4)}${fn?.address === address ? ` <${fn.name}>` : ''}`;
  }
}

function isCharacter(type: CType): boolean {
  return type.kind === 'integer' && type.name.endsWith('char');
}

function pointerSpaceOf(space: string): Pointer['space'] {
  return (['code', 'xram', 'iram', 'pdata'] as const).find((known) => known === space);
}

/** In brackets if an operator after it would bind first. */
function grouped(path: string): string {
  return /^[*&]/.test(path) ? `(${path})` : path;
}

function bitsOf(value: number, width: number): bigint {
  fitted(value, width);
  return BigInt.asUintN(width, BigInt(value));
}
