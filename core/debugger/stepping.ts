import { Sfr } from '../chips/sfr';
import { jumpTarget } from '../isa/flow';
import { stackLevel } from '../machine/frames';
import { Cell } from '../machine/state';
import type { CoreState } from '../machine/state';
import { covers, functionAt, lineAt } from '../program/program';
import { ALWAYS, anyWatch, isMnemonic, picks } from './actions';
import type { Action, Watch } from './actions';
import { hasSource } from './call-stack';
import type { Context } from './context';
import { outsideInterrupts, upToLevel } from './levels';
import { endlessLoopAt, isStatement, linesAt, naturalDepth, sharedLines } from './source-lines';

export interface Step {
  readonly direction: 'in' | 'over' | 'out';
  readonly byInstruction: boolean;
}

/**
 * A step, as the places that it runs to. Each is yielded as a watch, and answered with the action
 * that it picked, which is then taken. The result is the macro depth at which to show the last one.
 */
export type Plan = Generator<Watch, number | undefined, Action>;

/** Picks a POP that takes away the return address of the outermost frame above `ceiling`. */
function dropsFrame(state: CoreState, ceiling: number): Watch {
  const guard = (): boolean => {
    const sp = state.memory[Cell.SP];
    return sp > ceiling && stackLevel(state) === sp && stackLevel(state, sp - 1) <= ceiling;
  };
  return (action) => (isMnemonic(action, 'POP') ? guard : undefined);
}

/** Whether an instruction ends the routine that begins at `entry`, although that has no frame any more. */
function leaves(action: Action, entry: number): boolean {
  if (isMnemonic(action, 'RET', 'RETI', 'JMP')) return true;
  if (isMnemonic(action, 'MOV')) return action.accesses.some(({ writes, fixed }) => writes && fixed === Sfr.SP);
  const target = jumpTarget(action.instruction);
  return target !== undefined && (target < entry || (target > action.address && !isMnemonic(action, 'SJMP')));
}

/**
 * Runs to `destination`, which lies at a level up to `ceiling`. A routine that pops its return
 * address, as one that prints the text after its call does, is followed until it jumps out.
 */
function* across(state: CoreState, ceiling: number, destination: Watch, first: Action): Plan {
  const drops = dropsFrame(state, ceiling);
  const either = anyWatch([destination, drops]);
  const level = upToLevel(state, ceiling);
  for (let action = first; ;) {
    if (picks(drops, action)) {
      const entry = state.frameEntries[state.memory[Cell.SP]];
      yield (action) => (leaves(action, entry) ? level(action) : undefined);
    }
    action = yield either;
    if (picks(destination, action)) return undefined;
  }
}

/** Picks the statements, among those that `reachable` picks, that lie beyond the line at `depth`. */
function beyondLine(
  { machine: { state }, program }: Context,
  depth: number,
  overCalls: boolean,
  reachable: Watch,
): Watch {
  const level = stackLevel(state);
  const lines = linesAt(program, state.pc);
  const record = lineAt(program, state.pc);
  const inFunction = overCalls ? functionAt(program, state.pc) : undefined;
  const loopStart = jumpTarget(endlessLoopAt(program, state.pc));
  return (action) => {
    const { address } = action;
    const guard = isStatement(program, address) ? reachable(action) : undefined;
    if (!guard) return undefined;
    const begins = lineAt(program, address)?.address === address || !isStatement(program, address - 1);
    const sameLine = sharedLines(lines, linesAt(program, address)) > depth;
    // Of a loop that is never left, a step takes one round.
    const endless = address === loopStart || jumpTarget(action.instruction) === address;
    // At the same level, another function has been reached by a tail call.
    const tailCalled = inFunction !== undefined && !covers(inFunction, address);
    if (((begins && !sameLine) || endless) && !tailCalled) return guard;
    // A call into the middle of the line itself is how a compiler calls through a pointer.
    if (!begins && record && covers(record, address)) return () => stackLevel(state) < level && guard();
    return () => stackLevel(state) !== level && guard();
  };
}

/** `macroDepth` is the depth at which the present place is shown. */
export function* planStep(context: Context, { direction, byInstruction }: Step, macroDepth: number): Plan {
  const { machine, program } = context;
  const { state } = machine;
  const level = stackLevel(state);
  const lines = linesAt(program, state.pc);
  if (!byInstruction && direction === 'in' && macroDepth < lines.length - 1) return macroDepth + 1;

  const outOfMacro = !byInstruction && direction === 'out' && macroDepth > 0;
  const returns = direction === 'out' && !outOfMacro && level > 0;
  const ceiling = returns ? level - 1 : level;
  const reachable = direction === 'in' ? outsideInterrupts(state) : upToLevel(state, ceiling);
  const byLine = !byInstruction && hasSource(context, returns ? 1 : 0);
  const depth = outOfMacro ? macroDepth - 1 : macroDepth;
  const destination = byLine ? beyondLine(context, depth, direction !== 'in', reachable) : reachable;

  // An interrupt or sleep may come ahead of the step's first instruction.
  const first = yield upToLevel(state, level);
  if (direction === 'in') yield destination;
  else yield* across(state, ceiling, destination, first);

  if (!byLine || stackLevel(state) !== level) return undefined;
  // A loop within a macro may have led back to its first line, which is not a new call of it.
  const arrival = linesAt(program, state.pc);
  return Math.max(naturalDepth(program, state.pc), Math.min(sharedLines(lines, arrival), arrival.length - 1));
}

export function* planRunTo(address: number): Plan {
  yield (action) => (action.address === address ? ALWAYS : undefined);
  return undefined;
}
