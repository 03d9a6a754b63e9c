import { Psw } from '../chips/sfr';
import { Entry, Need, Table } from './code-memory';
import type { CodeMemory } from './code-memory';
import { createInterpreter } from './interpreter';
import type { Interpreter } from './interpreter';
import { Op } from './operations';
import { Cell } from './state';
import type { CoreState } from './state';

/** More rounds than any budget holds, and still a small integer. */
const FOR_EVER = 1 << 29;

/** Executes instructions. It knows memory only: for anything else it stops and says why. */
export class Cpu {
  /** `Need` flags that never stop the CPU, such as the fault checks that are off. */
  ignored = 0;
  /** `Table.External` while code comes over the bus, or else 0. */
  side = 0;
  readonly run: Interpreter;

  constructor(
    readonly state: CoreState,
    readonly code: CodeMemory,
    readonly ramSize: number,
  ) {
    this.run = createInterpreter(this);
  }

  /** The index of the next instruction's entry. */
  get index(): number {
    return this.side + (this.state.memory[Cell.PSW] & Psw.BANK) * Table.Bank + this.state.pc * 4;
  }

  /** The cell at an indirect or stack address. RAM that the chip lacks reads FFh. */
  ram(address: number): number {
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
