import { framesOf } from '../machine/frames';
import { lineAt } from '../program/program';
import type { Program, SourceLine } from '../program/program';
import { cHex } from '../text/numbers';
import type { Context } from './context';

export interface StackFrame {
  readonly name: string;
  /** The next instruction; in an outer frame, the call or the instruction that an interrupt put off. */
  readonly address: number;
  readonly line?: SourceLine;
}

/** The nearest label at or before an address. */
export function labelAt({ symbols }: Program, address: number): string | undefined {
  const before = symbols.filter(({ space, value }) => space === 'code' && value <= address);
  return before.sort((a, b) => b.value - a.value).at(0)?.name;
}

/** Innermost first. */
export function callStack({ machine, program }: Context): StackFrame[] {
  const frames = framesOf(machine.state);
  return [machine.state.pc, ...frames.map(({ site }) => site)].map((address, depth) => {
    const frame = frames.at(depth);
    const entry = frame && !frame.interrupt ? frame.entry : address;
    const name = labelAt(program, entry) ?? cHex(entry, 4);
    const vector = frame?.interrupt ? ` (interrupt ${cHex(frame.entry, 4)})` : '';
    return { name: name + vector, address, line: lineAt(program, address) };
  });
}
