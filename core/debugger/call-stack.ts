import type { Chip } from '../chips/chip';
import { decode } from '../isa/decode';
import { jumpTarget } from '../isa/flow';
import { framesOf } from '../machine/frames';
import type { Frame } from '../machine/frames';
import { functionAt, lineAt } from '../program/program';
import type { LineRecord, Program, ProgramSymbol, SourceLine } from '../program/program';
import { cHex } from '../text/numbers';
import type { Context } from './context';
import { linesOf } from './source-lines';

export interface StackFrame {
  readonly name: string;
  /** The next instruction; in an outer frame, the call or the instruction that an interrupt put off. */
  readonly address: number;
  readonly line?: LineRecord;
  /** The call or interrupt that led here. The outermost frame has none. */
  readonly call?: Frame;
}

/** A frame as the editor shows it, where a macro being expanded counts as one. */
export interface ShownFrame extends Omit<StackFrame, 'line'> {
  readonly line?: SourceLine;
  /** Its index in the call stack, for `Context.frame`. */
  readonly frame: number;
}

/** The nearest label at or before an address; of several there, the first. */
function labelAt({ symbols }: Program, address: number): ProgramSymbol | undefined {
  let nearest: ProgramSymbol | undefined;
  for (const symbol of symbols) {
    if (symbol.space === 'code' && symbol.value <= address && symbol.value > (nearest?.value ?? -1)) nearest = symbol;
  }
  return nearest;
}

/** `timer 0 interrupt`. */
export function interruptName({ vectors }: Chip, vector: number): string {
  return `${vectors.find(({ address }) => address === vector)?.description} interrupt`;
}

/** Most vectors hold only a jump to the handler. */
function handlerOf({ machine }: Context, vector: number): number {
  return jumpTarget(decode(machine.code.bytes, vector, machine.chip)) ?? vector;
}

function routineName(context: Context, address: number, call?: Frame): string {
  const { program } = context;
  // A C function is known by where its code lies, which stays true through tail calls and pointers.
  const inFunction = functionAt(program, address);
  if (inFunction) return inFunction.name;
  if (!call) return labelAt(program, address)?.name ?? cHex(address, 4);
  const entry = call.interrupt ? handlerOf(context, call.entry) : call.entry;
  const label = labelAt(program, entry);
  return label?.value === entry ? label.name : cHex(entry, 4);
}

/** Innermost first. */
export function callStack(context: Context): StackFrame[] {
  const { machine, program } = context;
  const calls = framesOf(machine.state);
  return [machine.state.pc, ...calls.map(({ site }) => site)].map((address, index) => {
    const call = calls.at(index);
    const vector = call?.interrupt ? ` (${interruptName(machine.chip, call.entry)}, ${cHex(call.entry, 4)})` : '';
    return { name: routineName(context, address, call) + vector, address, line: lineAt(program, address), call };
  });
}

/** The call stack with its macros. The innermost frame shows only those down to `macroDepth`. */
export function shownFrames(context: Context, macroDepth: number): ShownFrame[] {
  return callStack(context).flatMap((routine, frame) => {
    const { address, line: record } = routine;
    const [line, ...inner] = linesOf(record).slice(0, frame === 0 ? macroDepth + 1 : undefined);
    const calls = record?.callers?.toReversed() ?? [];
    const macros = inner.map((line, index) => ({ name: `${calls[index].macro} (macro)`, address, line, frame }));
    return [...macros.toReversed(), { ...routine, line, frame }];
  });
}

/** Whether a frame of the call stack, or one further out, has a source line. */
export function hasSource(context: Context, frame: number): boolean {
  return callStack(context).some(({ line }, index) => index >= frame && line !== undefined);
}
