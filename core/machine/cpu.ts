import { Psw } from '../chips/sfr';
import { Entry, Need, Table } from './code-memory';
import type { CodeMemory } from './code-memory';
import { Mark } from './frames';
import { Op } from './operations';
import { Cell } from './state';
import type { CoreState } from './state';

/** Sets P from A. The CPU does this only when PSW can be seen. */
export function updateParity(memory: Uint8Array): void {
  const a = memory[Cell.A];
  memory[Cell.PSW] = (memory[Cell.PSW] & ~Psw.P) | ((0x6996 >> ((a ^ (a >> 4)) & 0x0f)) & 1);
}

/** Executes instructions. It knows memory only: for anything else it stops and says why. */
export class Cpu {
  /** `Need` flags that never stop the CPU, such as the fault checks that are off. */
  ignored = 0;
  /** `Table.External` while code comes over the bus, or else 0. */
  side = 0;

  constructor(
    private readonly state: CoreState,
    private readonly code: CodeMemory,
    private readonly ramSize: number,
  ) {}

  /** The index of the next instruction's entry. */
  get index(): number {
    return this.side + (this.state.memory[Cell.PSW] & Psw.BANK) * Table.Bank + this.state.pc * 4;
  }

  /** The cell at an indirect or stack address. RAM that the chip lacks reads FFh. */
  private ram(address: number): number {
    if (address < this.ramSize) return address;
    this.state.memory[Cell.Missing] = 0xff;
    return Cell.Missing;
  }

  /** Whether pushing so many bytes is a fault to stop at. */
  overflowsStack(bytes: number, pass: number): boolean {
    return this.state.memory[Cell.SP] + bytes >= this.ramSize && !((pass | this.ignored) & Need.StackOverflow);
  }

  /** Pushes a return address with its mark, as a call or an interrupt does. */
  pushFrame(mark: number, entry: number): void {
    const { memory, frameMarks, frameEntries } = this.state;
    const low = (memory[Cell.SP] + 1) & 0xff;
    const high = (low + 1) & 0xff;
    memory[this.ram(low)] = mark;
    memory[this.ram(high)] = mark >> 8;
    memory[Cell.SP] = high;
    frameMarks[low] = 0;
    frameMarks[high] = mark;
    frameEntries[high] = entry;
  }

  /**
   * Runs whole instructions until `budget` cycles are used, passing the `Need` flags in `pass`.
   * Returns 0, or the flags of the instruction ahead of which it stopped.
   *
   * This is the hot loop, and one function on purpose: the engine keeps its locals in registers.
   */
  run(budget: number, pass: number): number {
    const { state, code, ramSize } = this;
    const { memory, xram, frameMarks } = state;
    const { table, bytes } = code;
    const stops = Need.Stop & ~(pass | this.ignored);
    let pc = state.pc | 0;
    let left = budget | 0;
    let count = 0;
    let stopped = 0;

    running: while (left > 0 && stopped === 0) {
      const base = this.side + (memory[Cell.PSW] & Psw.BANK) * Table.Bank;
      // An instruction that may change the bank raises this, to come back here.
      let floor = 0;
      while (left > floor) {
        const index = base | (pc << 2);
        const needs = table[index + Entry.Needs];
        const head = table[index + Entry.Head];
        const cells = table[index + Entry.Cells];
        let to = cells & 0xffff;
        let from = cells >> 16;

        if (needs !== Need.Nothing) {
          if (needs === 0) {
            code.decodeEntry(index);
            continue;
          }
          if (needs & stops) {
            stopped = needs & stops;
            if (stopped & Need.Trap && !code.springs(index)) stopped ^= Need.Trap;
            if (stopped !== 0) break running;
          }
          if (needs & Need.IndirectTo) to = this.ram(memory[to]);
          if (needs & Need.IndirectFrom) from = this.ram(memory[from]);
          if (needs & Need.Psw) {
            updateParity(memory);
            floor = left - 1;
          }
          if (needs & Need.CopyToCarry) {
            const bit = memory[from] & (table[index + Entry.Arguments] >>> 24);
            memory[Cell.PSW] = bit ? memory[Cell.PSW] | Psw.CY : memory[Cell.PSW] & ~Psw.CY;
          }
          if (needs & Need.Loop) {
            // Every such jump takes two cycles. Skip all the rounds that fit but the last.
            const rounds = Math.min(this.roundsAhead(index), (left - 1) >> 1);
            if ((head & 0xff) === Op.DecrementJump) memory[to] -= rounds;
            left -= rounds * 2;
            count += rounds;
          }
        }

        const here = pc;
        pc = head >>> 16;

        const op: Op = head & 0xff;
        switch (op) {
          case Op.Nop:
            break;
          case Op.Move:
            memory[to] = memory[from];
            break;
          case Op.Add:
          case Op.AddCarry: {
            const psw = memory[Cell.PSW];
            const a = memory[Cell.A];
            const b = memory[from];
            const sum = a + b + (op === Op.AddCarry ? psw >> 7 : 0);
            // Bit n of this is the carry into bit n.
            const carries = a ^ b ^ sum;
            memory[Cell.A] = sum;
            memory[Cell.PSW] =
              (psw & 0x3b) |
              ((carries >> 1) & Psw.CY) |
              ((carries << 2) & Psw.AC) |
              (((carries >> 5) ^ (carries >> 6)) & Psw.OV);
            break;
          }
          case Op.Subtract: {
            const psw = memory[Cell.PSW];
            const a = memory[Cell.A];
            const b = memory[from];
            const difference = a - b - (psw >> 7);
            const borrows = a ^ b ^ difference;
            memory[Cell.A] = difference;
            memory[Cell.PSW] =
              (psw & 0x3b) |
              ((borrows >> 1) & Psw.CY) |
              ((borrows << 2) & Psw.AC) |
              (((borrows >> 5) ^ (borrows >> 6)) & Psw.OV);
            break;
          }
          case Op.Increment:
            memory[to]++;
            break;
          case Op.Decrement:
            memory[to]--;
            break;
          case Op.And:
            memory[to] &= memory[from];
            break;
          case Op.Or:
            memory[to] |= memory[from];
            break;
          case Op.Xor:
            memory[to] ^= memory[from];
            break;
          case Op.RotateLeft:
            memory[Cell.A] = (memory[Cell.A] * 0x101) >> 7;
            break;
          case Op.RotateRight:
            memory[Cell.A] = (memory[Cell.A] * 0x101) >> 1;
            break;
          case Op.Swap:
            memory[Cell.A] = (memory[Cell.A] * 0x101) >> 4;
            break;
          case Op.RotateLeftCarry: {
            const psw = memory[Cell.PSW];
            const a = memory[Cell.A];
            memory[Cell.A] = (a << 1) | (psw >> 7);
            memory[Cell.PSW] = (psw & ~Psw.CY) | (a & Psw.CY);
            break;
          }
          case Op.RotateRightCarry: {
            const psw = memory[Cell.PSW];
            const a = memory[Cell.A];
            memory[Cell.A] = (a >> 1) | (psw & Psw.CY);
            memory[Cell.PSW] = (psw & ~Psw.CY) | (a << 7);
            break;
          }
          case Op.DecimalAdjust: {
            const psw = memory[Cell.PSW];
            let a = memory[Cell.A];
            if ((a & 0x0f) > 9 || psw & Psw.AC) a += 0x06;
            if (a > 0x9f || psw & Psw.CY) a += 0x60;
            memory[Cell.A] = a;
            memory[Cell.PSW] = a > 0xff ? psw | Psw.CY : psw;
            break;
          }
          case Op.Multiply: {
            const product = memory[Cell.A] * memory[Cell.B];
            memory[Cell.A] = product;
            memory[Cell.B] = product >> 8;
            memory[Cell.PSW] = (memory[Cell.PSW] & ~(Psw.CY | Psw.OV)) | (product > 0xff ? Psw.OV : 0);
            break;
          }
          case Op.Divide: {
            const a = memory[Cell.A];
            const b = memory[Cell.B];
            memory[Cell.PSW] = (memory[Cell.PSW] & ~(Psw.CY | Psw.OV)) | (b === 0 ? Psw.OV : 0);
            if (b === 0) break;
            memory[Cell.A] = (a / b) | 0;
            memory[Cell.B] = a % b;
            break;
          }
          case Op.Exchange: {
            const other = memory[to];
            memory[to] = memory[Cell.A];
            memory[Cell.A] = other;
            break;
          }
          case Op.ExchangeDigit: {
            const differing = (memory[to] ^ memory[Cell.A]) & 0x0f;
            memory[to] ^= differing;
            memory[Cell.A] ^= differing;
            break;
          }
          case Op.Push: {
            const sp = memory[Cell.SP] + 1;
            if (sp >= ramSize && stops & Need.StackOverflow) {
              pc = here;
              stopped = Need.StackOverflow;
              break running;
            }
            memory[Cell.SP] = sp;
            memory[this.ram(sp & 0xff)] = memory[from];
            frameMarks[sp & 0xff] = 0;
            break;
          }
          case Op.Pop: {
            const sp = memory[Cell.SP];
            memory[to] = memory[this.ram(sp)];
            // The manual's order: POP SP decrements the value that it has just popped.
            memory[Cell.SP]--;
            frameMarks[sp] = 0;
            break;
          }
          case Op.LoadStack:
            memory[Cell.SP] = memory[from];
            frameMarks[memory[from]] = Mark.Bottom;
            break;
          case Op.LoadDptr: {
            const word = table[index + Entry.Arguments];
            memory[Cell.DPL] = word;
            memory[Cell.DPH] = word >> 8;
            break;
          }
          case Op.IncrementDptr: {
            const low = memory[Cell.DPL] + 1;
            memory[Cell.DPL] = low;
            memory[Cell.DPH] += low >> 8;
            break;
          }
          case Op.ReadCodeAtDptr:
            memory[Cell.A] = bytes[((memory[Cell.DPH] << 8) + memory[Cell.DPL] + memory[Cell.A]) & 0xffff];
            break;
          case Op.ReadCodeAtPc:
            memory[Cell.A] = bytes[(pc + memory[Cell.A]) & 0xffff];
            break;
          case Op.ReadXram:
            memory[Cell.A] = xram[(memory[Cell.DPH] << 8) | memory[Cell.DPL]];
            break;
          case Op.WriteXram:
            xram[(memory[Cell.DPH] << 8) | memory[Cell.DPL]] = memory[Cell.A];
            break;
          case Op.ReadXramPaged:
            memory[Cell.A] = xram[(memory[Cell.P2] << 8) | memory[from]];
            break;
          case Op.WriteXramPaged:
            xram[(memory[Cell.P2] << 8) | memory[to]] = memory[Cell.A];
            break;
          case Op.MoveBit: {
            const masks = table[index + Entry.Arguments] >>> 16;
            memory[to] = memory[from] & (masks >> 8) ? memory[to] | masks : memory[to] & ~masks;
            break;
          }
          case Op.AndBit:
            if (!(memory[from] & (table[index + Entry.Arguments] >>> 24))) memory[Cell.PSW] &= ~Psw.CY;
            break;
          case Op.AndNotBit:
            if (memory[from] & (table[index + Entry.Arguments] >>> 24)) memory[Cell.PSW] &= ~Psw.CY;
            break;
          case Op.OrBit:
            if (memory[from] & (table[index + Entry.Arguments] >>> 24)) memory[Cell.PSW] |= Psw.CY;
            break;
          case Op.OrNotBit:
            if (!(memory[from] & (table[index + Entry.Arguments] >>> 24))) memory[Cell.PSW] |= Psw.CY;
            break;
          case Op.Jump:
            pc = table[index + Entry.Arguments] & 0xffff;
            break;
          case Op.JumpIndexed:
            pc = ((memory[Cell.DPH] << 8) + memory[Cell.DPL] + memory[Cell.A]) & 0xffff;
            break;
          case Op.JumpIfSet: {
            const word = table[index + Entry.Arguments];
            if (memory[from] & (word >>> 24)) pc = word & 0xffff;
            break;
          }
          case Op.JumpIfClear: {
            const word = table[index + Entry.Arguments];
            if (!(memory[from] & (word >>> 24))) pc = word & 0xffff;
            break;
          }
          case Op.JumpAndClear: {
            const word = table[index + Entry.Arguments];
            if (memory[to] & (word >> 16)) pc = word & 0xffff;
            memory[to] &= ~(word >> 16);
            break;
          }
          case Op.CompareJump: {
            const difference = memory[to] - memory[from];
            memory[Cell.PSW] = (memory[Cell.PSW] & ~Psw.CY) | ((difference >> 1) & Psw.CY);
            if (difference !== 0) pc = table[index + Entry.Arguments] & 0xffff;
            break;
          }
          case Op.DecrementJump:
            if (memory[to]-- !== 1) pc = table[index + Entry.Arguments] & 0xffff;
            break;
          case Op.Call: {
            if (memory[Cell.SP] + 2 >= ramSize && stops & Need.StackOverflow) {
              pc = here;
              stopped = Need.StackOverflow;
              break running;
            }
            const entry = table[index + Entry.Arguments] & 0xffff;
            this.pushFrame(pc | (((pc - here) & 3) << Mark.SizeShift), entry);
            pc = entry;
            break;
          }
          case Op.Return:
          case Op.ReturnFromInterrupt: {
            const sp = memory[Cell.SP];
            pc = (memory[this.ram(sp)] << 8) | memory[this.ram((sp - 1) & 0xff)];
            memory[Cell.SP] = sp - 2;
            frameMarks[sp] = 0;
            if (op === Op.ReturnFromInterrupt) {
              stopped = Need.Returned;
              floor = left;
            }
            break;
          }
        }
        left = (left - ((head >> 8) & 0xff)) | 0;
        count = (count + 1) | 0;
      }
    }

    updateParity(memory);
    state.pc = pc;
    state.cycles += budget - left;
    state.instructions += count;
    return stopped;
  }

  /** How many more times an instruction that jumps to itself will do so, if nothing else changes. */
  roundsAhead(index: number): number {
    const { memory } = this.state;
    const { table } = this.code;
    const op: Op = table[index + Entry.Head] & 0xff;
    const cells = table[index + Entry.Cells];
    if (op === Op.DecrementJump) return (memory[cells & 0xffff] - 1) & 0xff;
    const set = (memory[cells >> 16] & (table[index + Entry.Arguments] >>> 24)) !== 0;
    return op === Op.Jump || set === (op === Op.JumpIfSet) ? FOR_EVER : 0;
  }
}

/** More rounds than any budget holds, and still a small integer. */
const FOR_EVER = 1 << 29;
