import { byteOfBit } from '../chips/addresses';
import type { Chip } from '../chips/chip';
import { Psw, Sfr } from '../chips/sfr';
import { decode } from '../isa/decode';
import type { Operand } from '../isa/decode';
import { MOV_BIT_BIT } from '../isa/forms';
import { Op, operationOf } from './operations';
import { Cell } from './state';

/** The words of an entry in the table of decoded instructions. */
export enum Entry {
  /** From the bottom: a byte each for the `Op` and the cycles, then the next address. */
  Head,
  /** The `to` cell, and above it the `from` cell. */
  Cells,
  /** The word, then `toMask`, then `fromMask`. */
  Arguments,
  /** `Need` flags, then the direct addresses of the peripheral registers written and read. */
  Needs,
}

/** Why an instruction takes more than a plain dispatch. An entry that is not decoded yet is all zeros. */
export enum Need {
  Nothing = 1,
  IndirectTo = 1 << 1,
  IndirectFrom = 1 << 2,
  /** It names PSW, so it may read P or change the bank. */
  Psw = 1 << 3,
  /** It jumps to itself. */
  Loop = 1 << 4,
  /** Opcode A5h also copies its bit to C. */
  CopyToCarry = 1 << 5,
  // The CPU stops ahead of the rest, unless it is told to pass them.
  Peripheral = 1 << 6,
  /** It has a guard. */
  Trap = 1 << 7,
  Unprogrammed = 1 << 8,
  Undefined = 1 << 9,
  /** It is on the other side of the end of the internal ROM, so P0 and P2 change roles. */
  Bus = 1 << 10,
  /** It jumps to itself and changes nothing, so the firmware may have halted. */
  Wait = 1 << 11,
  /** Found while running, not while decoding. */
  StackOverflow = 1 << 12,
  /** Unlike the others, this stop comes after its instruction: RETI has run. */
  Returned = 1 << 13,
  Stop = Peripheral | Trap | Unprogrammed | Undefined | Bus | Wait | StackOverflow,
}

/** There is a table for each register bank, inside and outside the ROM. An index is `table + pc * 4`. */
export enum Table {
  /** Times PSW's bank bits. */
  Bank = 1 << 15,
  External = 1 << 20,
  Stride = 1 << 18,
  End = 1 << 21,
}

/** Decides, ahead of each run of an instruction, whether to stop there. It may look at memory, but not at PC or time. */
export type Guard = () => boolean;

/** Gives the guard of the instruction at an address, if it has one. `bank` is the address of R0. */
export type GuardFor = (address: number, bank: number) => Guard | undefined;

const CPU_REGISTERS: readonly number[] = [Sfr.ACC, Sfr.B, Sfr.PSW, Sfr.SP, Sfr.DPL, Sfr.DPH];

/** The direct address of a cell that belongs to a peripheral, or else 0. */
function peripheralAt(cell: number): number {
  const address = cell - Cell.Sfrs;
  return address >= 0x80 && address <= 0xff && !CPU_REGISTERS.includes(address) ? address : 0;
}

function namesPsw({ kind, value }: Operand): boolean {
  return kind === 'direct' ? value === Sfr.PSW : kind.endsWith('bit') && byteOfBit(value) === Sfr.PSW;
}

/**
 * Code, decoded once as it is first reached. Breakpoints, fault checks and peripheral accesses are
 * flags in the decoded entry, so they cost the other instructions nothing.
 */
export class CodeMemory {
  readonly bytes: Uint8Array;
  readonly table = new Int32Array(Table.End);
  readonly state = { edits: {} as Record<number, number> };
  private guardFor?: GuardFor;
  /** By a quarter of the entry's index. */
  private guards: (Guard | undefined)[] = [];
  private readonly decoded = new Set<number>();

  constructor(
    private readonly chip: Chip,
    private readonly image: { bytes: Uint8Array; used: Uint8Array },
  ) {
    this.bytes = image.bytes.slice();
  }

  isProgrammed(address: number): boolean {
    return this.image.used[address] === 1 || address in this.state.edits;
  }

  /** Replaces all guards. They are not part of the state, and the CPU asks them without leaving its loop. */
  setGuards(guardFor?: GuardFor): void {
    if (guardFor && this.guards.length === 0) this.guards = new Array<Guard | undefined>(Table.End / 4);
    this.guardFor = guardFor;
    for (const index of this.decoded) {
      this.table[index + Entry.Needs] = 0;
      if (this.guards[index >> 2]) this.guards[index >> 2] = undefined;
    }
    this.decoded.clear();
  }

  /** Whether the entry at `index`, which is marked as a trap, stops the CPU this time. */
  springs(index: number): boolean {
    return this.guards[index >> 2]?.() === true;
  }

  edit(address: number, value: number): void {
    this.state.edits[address] = value;
    this.refresh([address]);
  }

  /** Brings the bytes at some addresses in line with the edits in the state. */
  refresh(addresses: readonly number[]): void {
    const { edits } = this.state;
    for (const address of addresses) {
      this.bytes[address] = address in edits ? edits[address] : this.image.bytes[address];
      for (let back = 0; back < 3; back++) this.forget((address - back) & 0xffff);
    }
  }

  /** Fills the table's entry at `index`. */
  decodeEntry(index: number): void {
    const address = (index >> 2) & 0xffff;
    const bank = Math.floor(index / Table.Bank) & Psw.BANK;
    const guard = this.guardFor?.(address, bank);
    if (this.guardFor) this.guards[index >> 2] = guard;
    this.decoded.add(index);
    let needs = 0;
    if (guard) needs |= Need.Trap;
    if (!this.isProgrammed(address)) needs |= Need.Unprogrammed;
    if (address >= this.chip.romSize !== index >= Table.External) needs |= Need.Bus;

    const instruction = decode(this.bytes, address, this.chip);
    if (!instruction) {
      this.table.set([Op.Nop | (1 << 8) | ((address + 1) << 16), 0, 0, needs | Need.Undefined], index);
      return;
    }
    const { form, operands } = instruction;
    const { op, to, from, toIndirect, fromIndirect, toMask, fromMask, word } = operationOf(instruction, bank);
    const written = peripheralAt(to);
    const read = peripheralAt(from);
    const waits = op === Op.Jump || op === Op.JumpIfSet || op === Op.JumpIfClear;
    const counts = op === Op.DecrementJump && to < Cell.Sfrs;

    if (toIndirect) needs |= Need.IndirectTo;
    if (fromIndirect) needs |= Need.IndirectFrom;
    if (operands.some(namesPsw)) needs |= Need.Psw;
    if (waits && word === address) needs |= Need.Loop | Need.Wait;
    if (counts && word === address) needs |= Need.Loop;
    if (form === MOV_BIT_BIT) needs |= Need.CopyToCarry;
    if (written || read) needs |= Need.Peripheral;

    this.table[index + Entry.Head] = op | (form.cycles << 8) | ((address + form.size) << 16);
    this.table[index + Entry.Cells] = (written ? Cell.BusOut : to) | ((read ? Cell.BusIn : from) << 16);
    this.table[index + Entry.Arguments] = word | (toMask << 16) | (fromMask << 24);
    this.table[index + Entry.Needs] = (needs || Need.Nothing) | (written << 16) | (read << 24);
  }

  private forget(address: number): void {
    for (let index = address * 4 + Entry.Needs; index < Table.End; index += Table.Stride) {
      // Writing only where needed leaves the pages of unused tables untouched.
      if (this.table[index] !== 0) this.table[index] = 0;
    }
  }
}
