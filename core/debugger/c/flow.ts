import { Sfr } from '../../chips/sfr';
import type { Instruction } from '../../isa/decode';
import { isCall, targetOf } from '../../isa/flow';
import { remember } from '../../lookup';
import type { Image } from '../../program/image';
import { instructionAt } from '../../program/instructions';
import { covers, lineAt } from '../../program/program';
import type { FunctionRecord, LineRecord, Program } from '../../program/program';
import { EffectReader } from './effects';
import type { Effects, Key } from './effects';
import { plainSuccessors, reachable, switchCases } from './successors';

/** One instruction of a function, with what comes after it. */
export interface Step extends Effects {
  readonly instruction: Instruction;
  readonly record?: LineRecord;
  /** 0 for code that was inlined from another file. */
  readonly line: number;
  readonly next: Step[];
  /** For a call: whether a register may be changed by the time it returns. */
  readonly spoils: (register: Key) => boolean;
  /** For a POP: the PUSH of the same register that it undoes. */
  readonly undoes?: Step;
}

export interface Flow {
  /** In order of address. */
  readonly steps: readonly Step[];
  /** The lines that execution comes to in a way that the code does not show. */
  readonly unexplained: readonly Step[];
}

/** What a subroutine does, with all that it calls. */
interface Callee {
  /** Nothing if that cannot be told. */
  readonly writes?: ReadonlySet<Key>;
  /** It takes its return address, to read a table or a constant from there. */
  readonly takesReturnAddress: boolean;
}

/** The direct address of `_bp`, which a reentrant function of SDCC's saves and then sets to SP. */
export function framePointerOf(image: Image, { address, body = address }: FunctionRecord): number | undefined {
  for (let at = address; at < body;) {
    const push = instructionAt(image, at);
    const { form, operands } = instructionAt(image, (at += push.form.size));
    const copiesSp = form.mnemonic === 'MOV' && operands[1].kind === 'direct' && operands[1].value === Sfr.SP;
    if (push.form.mnemonic === 'PUSH' && copiesSp) return push.operands[0].value;
  }
  return undefined;
}

/** The paths through a function's code. */
export function flowOf(program: Program, fn: FunctionRecord): Flow {
  const { image } = program;
  const callees = new Map<number, Callee>();
  const calleeOf = (call: Instruction): Callee | undefined => {
    const target = isCall(call) ? targetOf(call) : undefined;
    return target === undefined ? undefined : remember(callees, target, () => examine(image, target, fn.bank ?? 0));
  };
  const successors = (instruction: Instruction): number[] => {
    if (calleeOf(instruction)?.takesReturnAddress) return [];
    const isSwitch = instruction.form.name === 'JMP @A+DPTR';
    const next = isSwitch
      ? switchCases(image, instruction, instructionAt(image, instruction.address - 1), fn)
      : plainSuccessors(instruction);
    return next.filter((address) => covers(fn, address));
  };

  const explained = new Set(reachable(image, [fn.address], successors).map(({ address }) => address));
  const roots = program.lines
    .map(({ address }) => address)
    .filter((address) => covers(fn, address) && !explained.has(address));
  const reader = new EffectReader(fn.bank ?? 0, framePointerOf(image, fn));
  const file = lineAt(program, fn.address)?.file;
  const pushes: Step[] = [];
  const steps = new Map<number, Step>();
  for (const instruction of reachable(image, [fn.address, ...roots], successors)) {
    const callee = calleeOf(instruction);
    const record = lineAt(program, instruction.address);
    const step: Step = {
      ...reader.next(instruction),
      instruction,
      record,
      line: record && record.file === file ? record.line : 0,
      next: [],
      spoils: (register) => callee !== undefined && (callee.writes?.has(register) ?? true),
      undoes: instruction.form.mnemonic === 'POP' ? takePush(pushes, instruction) : undefined,
    };
    if (instruction.form.mnemonic === 'PUSH') pushes.push(step);
    steps.set(instruction.address, step);
  }
  const stepsAt = (addresses: number[]): Step[] => addresses.flatMap((address) => steps.get(address) ?? []);
  for (const step of steps.values()) step.next.push(...stepsAt(successors(step.instruction)));
  return { steps: [...steps.values()], unexplained: stepsAt(roots) };
}

function takePush(pushes: Step[], pop: Instruction): Step | undefined {
  const index = pushes.findLastIndex(({ instruction }) => instruction.operands[0].value === pop.operands[0].value);
  return index < 0 ? undefined : pushes.splice(index, 1)[0];
}

function examine(image: Image, entry: number, bank: number): Callee {
  const count = (instructions: Instruction[], mnemonic: string): number =>
    instructions.filter(({ form }) => form.mnemonic === mnemonic).length;
  const all = reachable(image, [entry], (instruction) => {
    const target = targetOf(instruction);
    return [...plainSuccessors(instruction), ...(target === undefined ? [] : [target])];
  });
  const own = reachable(image, [entry], plainSuccessors);
  const takesReturnAddress = count(own, 'POP') > 0 && count(own, 'PUSH') === 0;
  // With more pushed than popped, a RET may be a jump to anywhere.
  const goesAnywhere = count(all, 'JMP') > 0 || count(all, 'PUSH') !== count(all, 'POP');
  // Its instructions are not in the order in which they run, so no reader may see two of them.
  const writes = all.flatMap((instruction) => new EffectReader(bank).next(instruction).writes);
  return { writes: goesAnywhere ? undefined : new Set(writes), takesReturnAddress };
}
