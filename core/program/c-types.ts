import type { Space } from '../chips/chip';

/** `pdata` is the page of XRAM that P2 selects. A `generic` pointer names its space in a third byte. */
export type PointerSpace = Exclude<Space, 'bit' | 'sfr'> | 'pdata' | 'generic';

export interface IntegerType {
  readonly kind: 'integer';
  readonly name: string;
  readonly size: number;
  readonly signed: boolean;
}

/** `width` bits of an integer of `size` bytes, from bit `shift` up. */
export interface BitFieldType {
  readonly kind: 'bit-field';
  readonly size: number;
  readonly signed: boolean;
  readonly shift: number;
  readonly width: number;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly size: number;
  readonly element: CType;
  readonly length: number;
}

export interface PointerType {
  readonly kind: 'pointer';
  readonly size: number;
  readonly space: PointerSpace;
  readonly target: CType;
}

/** A struct or a union. */
export interface StructType {
  readonly kind: 'struct';
  readonly size: number;
  /** Empty if it has none. */
  readonly tag: string;
  /** A function, because a struct may point to its own kind. */
  readonly members: () => readonly Member[];
}

export interface Member {
  readonly name: string;
  readonly offset: number;
  readonly type: CType;
}

/** An `unknown` type is one that the build does not tell, or that we cannot read: only its bytes are shown. */
export interface PlainType {
  readonly kind: 'void' | 'bit' | 'float' | 'function' | 'unknown';
  readonly size: number;
}

export type CType = IntegerType | BitFieldType | ArrayType | PointerType | StructType | PlainType;

export const VOID: CType = { kind: 'void', size: 0 };
export const BIT: CType = { kind: 'bit', size: 1 };
export const BOOL: CType = { kind: 'integer', name: '_Bool', size: 1, signed: false };
export const FLOAT: CType = { kind: 'float', size: 4 };
export const FUNCTION: CType = { kind: 'function', size: 0 };

const INTEGER_NAMES: Record<number, string> = { 1: 'char', 2: 'int', 4: 'long', 8: 'long long' };

export function integerType(size: number, signed: boolean): CType {
  if (!(size in INTEGER_NAMES)) return { kind: 'unknown', size };
  const sign = signed && size === 1 ? 'signed ' : '';
  return { kind: 'integer', name: `${signed ? sign : 'unsigned '}${INTEGER_NAMES[size]}`, size, signed };
}

export function arrayType(element: CType, length: number): CType {
  return { kind: 'array', size: element.size * length, element, length };
}

export function isAggregate(type: CType): type is ArrayType | StructType {
  return type.kind === 'array' || type.kind === 'struct';
}

const SPACE_WORDS: Record<PointerSpace, string> = {
  code: ' code',
  xram: ' xdata',
  iram: ' idata',
  pdata: ' pdata',
  generic: '',
};

/** As C spells it, such as `unsigned char xdata *` or `int[2][3]`. */
export function typeName(type: CType): string {
  switch (type.kind) {
    case 'integer':
      return type.name;
    case 'bit-field':
      return `${type.signed ? 'signed' : 'unsigned'} : ${type.width}`;
    case 'array':
      return typeName(type.element).replace(/(\[\d+\])*$/, `[${type.length}]$&`);
    case 'pointer':
      return `${typeName(type.target)}${type.target.kind === 'function' ? '' : SPACE_WORDS[type.space]} *`;
    case 'struct':
      return `${isUnion(type) ? 'union' : 'struct'} ${type.tag}`.trim();
    case 'unknown':
      return 'unknown type';
    default:
      return type.kind;
  }
}

/** Neither compiler records the keyword, but only in a union do all members start together. */
function isUnion(type: StructType): boolean {
  const members = type.members();
  return members.filter((member) => member.offset === 0 && member.type.kind !== 'bit-field').length > 1;
}
