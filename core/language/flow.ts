/** Follows a program's interrupt handlers through its assembled statements. */
import type { Statement } from '../assembler/result';
import type { Chip, Vector } from '../chips/chip';
import { Ie, Sfr } from '../chips/sfr';
import type { Instruction } from '../isa/decode';
import { fallsThrough, isCall, targetOf } from '../isa/flow';
import { instructionOf } from './instructions';

export interface Step {
  readonly statement: Statement;
  readonly instruction: Instruction;
  /** The instruction that the text has next, if execution can go straight on to it. */
  next?: Step;
}

const STACK_CHANGES: Partial<Record<string, number>> = { PUSH: 1, POP: -1 };

export function endOf({ statement }: Step): number {
  return statement.address + statement.bytes.length;
}

export class Flow {
  /** In the order of the text. */
  readonly steps: Step[] = [];
  private readonly byAddress = new Map<number, Step>();

  constructor(statements: readonly Statement[]) {
    for (const statement of statements) {
      const instruction = instructionOf(statement);
      if (!instruction) continue;
      const step = { statement, instruction };
      const previous = this.steps.at(-1);
      if (previous && endOf(previous) === statement.address && fallsThrough(previous.instruction)) {
        previous.next = step;
      }
      this.steps.push(step);
      this.byAddress.set(statement.address, step);
    }
  }

  at(address: number | undefined): Step | undefined {
    return address === undefined ? undefined : this.byAddress.get(address);
  }

  /** The vectors whose interrupt the program enables, or at which it has put code that nothing else leads to. */
  vectorsInUse({ vectors }: Chip): Vector[] {
    const enabled = this.steps.reduce((bits, { instruction }) => bits | enabledBy(instruction), 0);
    const targets = new Set(this.steps.map(({ instruction }) => targetOf(instruction)));
    const isPlaced = (address: number): boolean => {
      const step = this.at(address);
      if (!step || targets.has(address)) return false;
      const previous = this.steps[this.steps.indexOf(step) - 1] as Step | undefined;
      // A jump at reset ends where the first vector begins, so there the lack of a gap says nothing.
      return !previous || endOf(previous) !== address || (previous.statement.address === 0 && !previous.next);
    };
    return vectors.filter(({ address }, bit) => (enabled & Ie.EA && enabled & (1 << bit)) || isPlaced(address));
  }

  /** The returns by which code leaves to whoever entered it at `start`. Calls are taken to come back. */
  returnsFrom(start: Step | undefined): { returns: Step[]; callees: Step[] } {
    const returns: Step[] = [];
    const callees: Step[] = [];
    const seen = new Set<Step>();
    const open = [{ step: start, pushed: 0 }];
    for (const { step, pushed } of open) {
      if (!step || seen.has(step) || movesStack(step.instruction)) continue;
      seen.add(step);
      const { mnemonic } = step.instruction.form;
      const target = this.at(targetOf(step.instruction));
      // With something left on the stack, a return is a computed jump.
      if (mnemonic.startsWith('RET') && pushed === 0) returns.push(step);
      if (!isCall(step.instruction)) open.push({ step: target, pushed });
      else if (target) callees.push(target);
      open.push({ step: step.next, pushed: pushed + (STACK_CHANGES[mnemonic] ?? 0) });
    }
    return { returns, callees };
  }
}

/** The bits of IE that an instruction sets. */
function enabledBy({ form, operands: [first, second] }: Instruction): number {
  if (form.name === 'SETB bit' && (first.value & ~7) === Sfr.IE) return 1 << (first.value & 7);
  const stores = form.name === 'MOV direct,#data' || form.name === 'ORL direct,#data';
  return stores && first.value === Sfr.IE ? second.value : 0;
}

function movesStack({ operands: [first] }: Instruction): boolean {
  return first?.kind === 'direct' && first.value === Sfr.SP;
}
