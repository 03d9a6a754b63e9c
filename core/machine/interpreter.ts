import { Psw } from '../chips/sfr';
import { Entry, Need, Table } from './code-memory';
import type { Cpu } from './cpu';
import { Mark } from './frames';
import { Op } from './operations';
import { Cell, updateParity } from './state';

/**
 * Runs whole instructions until `budget` cycles are used, passing the `Need` flags in `pass`.
 * Returns 0, or the flags of the instruction ahead of which it stopped.
 */
export type Interpreter = (budget: number, pass: number) => number;

/** PSW after an addition or subtraction. Bit n of `carries` is the carry, or the borrow, into bit n. */
function withCarries(psw: number, carries: number): number {
  const overflow = ((carries >> 5) ^ (carries >> 6)) & Psw.OV;
  return (psw & ~(Psw.CY | Psw.AC | Psw.OV)) | ((carries >> 1) & Psw.CY) | ((carries << 2) & Psw.AC) | overflow;
}

/**
 * The hot loop. It is one closure on purpose: the engine keeps its locals in registers, takes the
 * arrays for constants, and drops the bounds check of each masked index.
 */
export function createInterpreter(cpu: Cpu): Interpreter {
  const { state, code, ramSize } = cpu;
  const { memory, xram, frameMarks } = state;
  const { table, bytes } = code;
  const ram = (address: number): number => (address < ramSize ? address : cpu.ram(address));

  return (budget, pass) => {
    const stops = Need.Stop & ~(pass | cpu.ignored);
    let pc = state.pc | 0;
    let left = budget | 0;
    let count = 0;
    let stopped = 0;

    running: while (left > 0 && stopped === 0) {
      const base = cpu.side + (memory[Cell.PSW] & Psw.BANK) * Table.Bank;
      // An instruction that may change the bank raises this, to come back here.
      let floor = 0;
      while (left > floor) {
        const index = (base | (pc << 2)) & (Table.End - 4);
        const needs = table[index | Entry.Needs];
        const head = table[index | Entry.Head];
        const cells = table[index | Entry.Cells];
        let to = cells & Cell.Mask;
        let from = (cells >> 16) & Cell.Mask;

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
          if (needs & Need.IndirectTo) to = ram(memory[to]);
          if (needs & Need.IndirectFrom) from = ram(memory[from]);
          if (needs & Need.Psw) {
            updateParity(memory);
            floor = left - 1;
          }
          if (needs & Need.CopyToCarry) {
            const bit = memory[from] & (table[index | Entry.Arguments] >>> 24);
            memory[Cell.PSW] = bit ? memory[Cell.PSW] | Psw.CY : memory[Cell.PSW] & ~Psw.CY;
          }
          if (needs & Need.Loop) {
            // Every such jump takes two cycles. Skip all the rounds that fit but the last.
            const rounds = Math.min(cpu.roundsAhead(index), (left - 1) >> 1);
            if ((head & 0xff) === Op.DecrementJump) memory[to] -= rounds;
            left -= rounds * 2;
            count += rounds;
          }
        }

        const here = pc;
        pc = head >>> 16;

        const op: Op = head & 0xff;
        // Half of all instructions are moves, and a plain branch is cheaper than the switch.
        if (op === Op.Move) {
          memory[to] = memory[from];
          left = (left - ((head >> 8) & 0xff)) | 0;
          count = (count + 1) | 0;
          continue;
        }
        switch (op) {
          case Op.Nop:
            break;
          case Op.Add:
          case Op.AddCarry: {
            const psw = memory[Cell.PSW];
            const a = memory[Cell.A];
            const b = memory[from];
            const sum = a + b + (op === Op.AddCarry ? psw >> 7 : 0);
            memory[Cell.A] = sum;
            memory[Cell.PSW] = withCarries(psw, a ^ b ^ sum);
            break;
          }
          case Op.Subtract: {
            const psw = memory[Cell.PSW];
            const a = memory[Cell.A];
            const b = memory[from];
            const difference = a - b - (psw >> 7);
            memory[Cell.A] = difference;
            memory[Cell.PSW] = withCarries(psw, a ^ b ^ difference);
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
            memory[ram(sp & 0xff)] = memory[from];
            frameMarks[sp & 0xff] = 0;
            break;
          }
          case Op.Pop: {
            const sp = memory[Cell.SP];
            memory[to] = memory[ram(sp)];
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
            const word = table[index | Entry.Arguments];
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
            const masks = table[index | Entry.Arguments] >>> 16;
            memory[to] = memory[from] & (masks >> 8) ? memory[to] | masks : memory[to] & ~masks;
            break;
          }
          case Op.AndBit:
            if (!(memory[from] & (table[index | Entry.Arguments] >>> 24))) memory[Cell.PSW] &= ~Psw.CY;
            break;
          case Op.AndNotBit:
            if (memory[from] & (table[index | Entry.Arguments] >>> 24)) memory[Cell.PSW] &= ~Psw.CY;
            break;
          case Op.OrBit:
            if (memory[from] & (table[index | Entry.Arguments] >>> 24)) memory[Cell.PSW] |= Psw.CY;
            break;
          case Op.OrNotBit:
            if (!(memory[from] & (table[index | Entry.Arguments] >>> 24))) memory[Cell.PSW] |= Psw.CY;
            break;
          case Op.Jump:
            pc = table[index | Entry.Arguments] & 0xffff;
            break;
          case Op.JumpIndexed:
            pc = ((memory[Cell.DPH] << 8) + memory[Cell.DPL] + memory[Cell.A]) & 0xffff;
            break;
          case Op.JumpIfSet: {
            const word = table[index | Entry.Arguments];
            if (memory[from] & (word >>> 24)) pc = word & 0xffff;
            break;
          }
          case Op.JumpIfClear: {
            const word = table[index | Entry.Arguments];
            if (!(memory[from] & (word >>> 24))) pc = word & 0xffff;
            break;
          }
          case Op.JumpAndClear: {
            const word = table[index | Entry.Arguments];
            if (memory[to] & (word >> 16)) pc = word & 0xffff;
            memory[to] &= ~(word >> 16);
            break;
          }
          case Op.CompareJump: {
            const difference = memory[to] - memory[from];
            memory[Cell.PSW] = (memory[Cell.PSW] & ~Psw.CY) | ((difference >> 1) & Psw.CY);
            if (difference !== 0) pc = table[index | Entry.Arguments] & 0xffff;
            break;
          }
          case Op.DecrementJump:
            if (memory[to]-- !== 1) pc = table[index | Entry.Arguments] & 0xffff;
            break;
          case Op.Call: {
            if (memory[Cell.SP] + 2 >= ramSize && stops & Need.StackOverflow) {
              pc = here;
              stopped = Need.StackOverflow;
              break running;
            }
            const entry = table[index | Entry.Arguments] & 0xffff;
            cpu.pushFrame(pc | (((pc - here) & 3) << Mark.SizeShift), entry);
            pc = entry;
            break;
          }
          case Op.Return:
          case Op.ReturnFromInterrupt: {
            const sp = memory[Cell.SP];
            pc = (memory[ram(sp)] << 8) | memory[ram((sp - 1) & 0xff)];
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
  };
}
