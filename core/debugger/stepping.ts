import { framesOf } from '../machine/frames';
import type { Machine } from '../machine/machine';
import { lineAt } from '../program/program';
import type { Program } from '../program/program';

/** One instruction, or a run until execution comes to an address. */
export type Move = 'step' | { readonly runTo: number };

/** A step, as the moves that it takes. It is a generator so that it can be paused between any two. */
export type Plan = Generator<Move, void, void>;

export interface Step {
  readonly direction: 'in' | 'over' | 'out';
  readonly byInstruction: boolean;
}

const depthOf = (machine: Machine): number => framesOf(machine.state).length;

/** Runs until no more than `depth` calls and interrupts are under way. */
function* returnTo(machine: Machine, depth: number): Plan {
  for (let frame; (frame = framesOf(machine.state).at(-depth - 1));) yield { runTo: frame.returnAddress };
}

/** One instruction of the code being stepped. An interrupt that comes first runs to its end. */
function* instruction(machine: Machine, overCalls: boolean): Plan {
  const { state } = machine;
  const depth = depthOf(machine);
  while (state.power !== 'running' || machine.execution.pendingInterrupt >= 0) {
    yield { runTo: state.pc };
  }
  yield 'step';
  if (overCalls) yield* returnTo(machine, depth);
}

export function* planStep(machine: Machine, program: Program, { direction, byInstruction }: Step): Plan {
  const depth = depthOf(machine);
  if (direction === 'out' && depth > 0) return yield* returnTo(machine, depth - 1);
  const start = byInstruction ? undefined : lineAt(program, machine.state.pc);
  do yield* instruction(machine, direction !== 'in');
  while (start && machine.state.pc > start.address && machine.state.pc < start.address + start.size);
}
