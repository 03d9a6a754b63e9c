import { extentOf } from '../../chips/addresses';
import type { Space } from '../../chips/chip';
import { Sfr } from '../../chips/sfr';
import type { Machine } from '../../machine/machine';
import type { PointerSpace } from '../../program/c-types';
import type { Cell, Compiler } from '../../program/c-variables';
import type { Place } from '../values';

/** Where each byte of a value is. */
export type Bytes = (offset: number) => Cell;

/** A pointer as the program holds it. Its space is unknown if its tag is none that the compiler uses. */
export interface Pointer {
  readonly space?: Exclude<PointerSpace, 'generic'>;
  readonly address: number;
}

/** The third byte of a generic pointer. */
const TAGS: Record<Compiler, Record<NonNullable<Pointer['space']>, number>> = {
  sdcc: { xram: 0x00, iram: 0x40, pdata: 0x60, code: 0x80 },
  keil: { iram: 0x00, xram: 0x01, pdata: 0xfe, code: 0xff },
};

export function bytesFrom({ space, address }: Cell): Bytes {
  return (offset) => ({ space, address: address + offset });
}

/** The machine's memory, as one compiler lays numbers and pointers out in it. */
export class CMemory {
  readonly bigEndian: boolean;

  constructor(
    private readonly machine: Machine,
    private readonly compiler: Compiler,
  ) {
    this.bigEndian = compiler === 'keil';
  }

  /** Whether the chip has memory for the first and the last byte. */
  exists(bytes: Bytes, size: number): boolean {
    return [bytes(0), bytes(Math.max(size - 1, 0))].every((cell) => {
      const { space, address } = this.locate(cell);
      const [first, end] = extentOf(space, this.machine.chip);
      return address >= first && address < end;
    });
  }

  /** Nothing for registers that are not side by side. */
  placeOf(bytes: Bytes, size: number): Place | undefined {
    const [first, last] = [this.locate(bytes(0)), this.locate(bytes(Math.max(size - 1, 0)))];
    const isWhole = first.space === last.space && Math.abs(last.address - first.address) === size - 1;
    return isWhole ? { space: first.space, address: Math.min(first.address, last.address), size } : undefined;
  }

  byteAt(cell: Cell): number {
    const { space, address } = this.locate(cell);
    return this.machine.peek(space, address);
  }

  read(bytes: Bytes, size: number): bigint {
    let bits = 0n;
    for (let byte = size - 1; byte >= 0; byte--)
      bits = (bits << 8n) | BigInt(this.byteAt(this.cellOf(bytes, size, byte)));
    return bits;
  }

  write(bytes: Bytes, size: number, bits: bigint): void {
    for (let byte = 0; byte < size; byte++) {
      const value = Number((bits >> BigInt(8 * byte)) & 0xffn);
      this.machine.input({ kind: 'write', ...this.locate(this.cellOf(bytes, size, byte)), bytes: [value] });
    }
  }

  /** The cell of a number's byte, counted from its lowest. */
  cellOf(bytes: Bytes, size: number, byte: number): Cell {
    return bytes(this.bigEndian ? size - 1 - byte : byte);
  }

  /** With both compilers, the tag of a generic pointer is its highest byte. */
  toPointer(bits: number, space: PointerSpace): Pointer {
    if (space !== 'generic') return { space, address: bits };
    const tags = TAGS[this.compiler];
    const tagged = (Object.keys(tags) as (keyof typeof tags)[]).find((name) => tags[name] === bits >> 16);
    return { space: tagged, address: tagged === 'iram' || tagged === 'pdata' ? bits & 0xff : bits & 0xffff };
  }

  tagOf(space: NonNullable<Pointer['space']>): number {
    return TAGS[this.compiler][space];
  }

  locate({ space, address }: Cell): { space: Space; address: number } {
    const { sfr, bank } = this.machine;
    if (space === 'register') return { space: 'iram', address: bank + address };
    if (space === 'pdata') return { space: 'xram', address: sfr[Sfr.P2] * 256 + (address & 0xff) };
    return { space: space === 'stack' ? 'iram' : space, address };
  }
}
