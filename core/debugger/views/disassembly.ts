import { decode } from '../../isa/decode';
import { asData, disassemble } from '../../isa/disassemble';
import type { Disassembled } from '../../isa/disassemble';
import { fallsThrough, targetOf } from '../../isa/flow';
import type { Machine } from '../../machine/machine';
import { CODE_SIZE } from '../../program/image';
import { lineAt } from '../../program/program';
import type { SourceLine } from '../../program/program';
import { callStack } from '../call-stack';
import type { Context } from '../context';
import { namesOf } from '../wording';

export interface DisassemblyRow extends Disassembled {
  readonly label?: string;
  readonly line?: SourceLine;
}

/** Finds where instructions begin, by following every branch from places where one is known to. */
class Starts {
  readonly isStart = new Uint8Array(CODE_SIZE + 1).fill(1, CODE_SIZE);
  private readonly isInside = new Uint8Array(CODE_SIZE + 2);

  constructor(private readonly machine: Machine) {}

  /** What has been found before wins, so the surest places go first. */
  follow(roots: readonly number[]): void {
    const { code, chip } = this.machine;
    const pending = roots.toReversed();
    for (let address; (address = pending.pop()) !== undefined;) {
      if (this.isStart[address] || this.isInside[address] || !code.isProgrammed(address)) continue;
      const instruction = decode(code.bytes, address, chip);
      const end = address + (instruction?.form.size ?? 1);
      if (!instruction || this.isStart.subarray(address, end).includes(1)) continue;
      this.isStart[address] = 1;
      this.isInside.fill(1, address + 1, end);
      const target = targetOf(instruction);
      // What follows a call may be its data, so the target is the surer.
      if (fallsThrough(instruction)) pending.unshift(end);
      if (target !== undefined) pending.push(target);
    }
  }
}

/**
 * All of code memory as rows. It is one sweep from address 0 that never crosses a known start of an
 * instruction, so it reads the same whichever way one scrolls.
 */
export class Disassembly {
  /** Of each row, and last the end of memory. */
  private readonly addresses: number[] = [];

  /** A row begins at `anchor`, whatever else is known. */
  constructor(
    private readonly context: Context,
    anchor: number,
  ) {
    const { machine, program } = context;
    const sure = [...callStack(context), ...program.lines].map(({ address }) => address);
    const starts = new Starts(machine);
    starts.follow([...sure.filter((address) => this.isCode(address)), 0]);
    starts.follow(machine.chip.vectors.map(({ address }) => address));
    const { isStart } = starts;
    for (const address of [anchor, ...sure]) isStart[address] = 1;

    for (let address = 0; address <= CODE_SIZE;) {
      this.addresses.push(address);
      const size = this.sizeAt(address);
      address += isStart.subarray(address + 1, address + size).includes(1) ? 1 : size;
    }
  }

  get length(): number {
    return this.addresses.length - 1;
  }

  /** The index of the row that begins at an address. */
  indexOf(address: number): number {
    return this.addresses.indexOf(address);
  }

  row(index: number): DisassemblyRow {
    const { machine, program } = this.context;
    const { bytes } = machine.code;
    const nameOf = namesOf(this.context);
    const address = this.addresses[index];
    const isWhole = this.isCode(address) && this.addresses[index + 1] === address + this.sizeAt(address);
    const row = isWhole ? disassemble(bytes, address, machine.chip, nameOf) : asData(bytes, address, 1);
    return { ...row, label: nameOf('code', address), line: lineAt(program, address) };
  }

  private isCode(address: number): boolean {
    const { machine, program } = this.context;
    return address === machine.state.pc || (machine.code.isProgrammed(address) && !lineAt(program, address)?.data);
  }

  private sizeAt(address: number): number {
    const { code, chip } = this.context.machine;
    return (this.isCode(address) ? decode(code.bytes, address, chip)?.form.size : undefined) ?? 1;
  }
}
