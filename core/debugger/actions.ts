import { decode } from '../isa/decode';
import type { Instruction } from '../isa/decode';
import type { Guard } from '../machine/code-memory';
import type { Machine } from '../machine/machine';
import { accessesOf, CALL_ACCESSES } from './accesses';
import type { Access } from './accesses';

/** One step of the machine: an instruction, an interrupt's call, or a cycle of sleep. */
export interface Action {
  readonly kind: 'instruction' | 'interrupt' | 'sleep';
  /** Where the instruction is; -1 for the other kinds. */
  readonly address: number;
  /** Missing too if the opcode is undefined. */
  readonly instruction?: Instruction;
  readonly accesses: readonly Access[];
}

/**
 * Picks the actions ahead of which the machine must stop. It is asked once for each instruction, as
 * that is decoded. Most get no guard and cost nothing; the guard of any other runs each time.
 */
export type Watch = (action: Action) => Guard | undefined;

export const ALWAYS: Guard = () => true;
export const INTERRUPT: Action = { kind: 'interrupt', address: -1, accesses: CALL_ACCESSES };
const SLEEP: Action = { kind: 'sleep', address: -1, accesses: [] };

class InstructionAction implements Action {
  readonly kind = 'instruction';
  private known?: readonly Access[] = undefined;

  constructor(
    readonly address: number,
    readonly instruction: Instruction | undefined,
    private readonly bank: number,
  ) {}

  /** Worked out on demand, as most watches go by the address alone. */
  get accesses(): readonly Access[] {
    return (this.known ??= this.instruction ? accessesOf(this.instruction, this.bank) : []);
  }
}

export function actionAt({ code, chip }: Machine, address: number, bank: number): Action {
  return new InstructionAction(address, decode(code.bytes, address, chip), bank);
}

export function nextAction(machine: Machine): Action {
  const { state, execution } = machine;
  if (execution.pendingInterrupt >= 0) return INTERRUPT;
  return state.power === 'running' ? actionAt(machine, state.pc, machine.bank) : SLEEP;
}

/** A guard that holds when one of these does; none if there are none. */
export function anyGuard(candidates: readonly (Guard | undefined)[]): Guard | undefined {
  const guards = candidates.filter((guard) => guard !== undefined);
  return guards.length > 0 ? guards.reduce((first, second) => () => first() || second()) : undefined;
}

export function anyWatch(watches: readonly Watch[]): Watch {
  return (action) => anyGuard(watches.map((watch) => watch(action)));
}

/** Whether a watch picks the action that the machine is about to take. */
export function picks(watch: Watch, action: Action): boolean {
  return watch(action)?.() ?? false;
}

export function isMnemonic({ instruction }: Action, ...mnemonics: string[]): boolean {
  return instruction !== undefined && mnemonics.includes(instruction.form.mnemonic);
}

/** Narrows a watch to some addresses. */
export function only(where: (address: number) => boolean, watch: Watch): Watch {
  return (action) => (where(action.address) ? watch(action) : undefined);
}
