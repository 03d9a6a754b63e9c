import { Psw } from '../chips/sfr';

/**
 * `memory` holds everything that an operand can name, so that the CPU treats a register, a direct
 * address and a constant alike: each is the index of a cell.
 */
export enum Cell {
  /** Plus a direct address of 80h or more. */
  Sfrs = 0x100,
  /** Stands in for RAM that the chip lacks. */
  Missing = 0x100,
  /** Stand in for a peripheral's register while an instruction reads or writes it. */
  BusIn = 0x101,
  BusOut = 0x102,
  SP = 0x181,
  DPL = 0x182,
  DPH = 0x183,
  P2 = 0x1a0,
  PSW = 0x1d0,
  A = 0x1e0,
  B = 0x1f0,
  /** Plus n: a cell that always holds n. */
  Constants = 0x200,
  /** Covers every cell. */
  Mask = 0x3ff,
}

export function cellOfDirect(address: number): number {
  return address < 0x80 ? address : Cell.Sfrs + address;
}

export type PowerMode = 'running' | 'idle' | 'power-down' | 'hard-power-down' | 'reset';

/** The CPU's part of the machine's state. Each peripheral keeps its own part beside it. */
export interface CoreState {
  /** Machine cycles since power-on, at an instruction boundary. */
  cycles: number;
  instructions: number;
  pc: number;
  power: PowerMode;
  readonly memory: Uint8Array;
  readonly xram: Uint8Array;
  /** For each stack address that holds the top of a return address, who pushed it; see `frames.ts`. */
  readonly frameMarks: Int32Array;
  /** At the same index: where that call or interrupt went. */
  readonly frameEntries: Uint16Array;
}

export function powerOnState(): CoreState {
  const memory = new Uint8Array(Cell.Mask + 1);
  for (let value = 0; value < 256; value++) memory[Cell.Constants + value] = value;
  return {
    cycles: 0,
    instructions: 0,
    pc: 0,
    power: 'running',
    memory,
    xram: new Uint8Array(0x10000),
    frameMarks: new Int32Array(256),
    frameEntries: new Uint16Array(256),
  };
}

/** Sets P from A. The CPU does this only when PSW can be seen. */
export function updateParity(memory: Uint8Array): void {
  const a = memory[Cell.A];
  memory[Cell.PSW] = (memory[Cell.PSW] & ~Psw.P) | ((0x6996 >> ((a ^ (a >> 4)) & 0x0f)) & 1);
}

export function oscillatorRuns({ power }: CoreState): boolean {
  return power === 'running' || power === 'idle';
}
