import { Cell } from './state';
import type { CoreState } from './state';

/**
 * A call or an interrupt leaves a mark beside the return address that it pushes; PUSH, POP and RET
 * wipe the marks that they pass. So the frames stay true whatever firmware does with its stack.
 */
export enum Mark {
  ReturnAddress = 0xffff,
  /** The size of the call instruction stands above the return address. */
  SizeShift = 16,
  Interrupt = 1 << 18,
  /** Left by `MOV SP,#data`, which begins a new stack: the frames below are not part of it. */
  Bottom = 1 << 19,
}

export interface Frame {
  readonly interrupt: boolean;
  /** The subroutine, or the vector. */
  readonly entry: number;
  /** The call instruction; for an interrupt, the instruction that it put off. */
  readonly site: number;
  readonly returnAddress: number;
  /** SP with the return address pushed. */
  readonly sp: number;
}

/** Where the stack begins after a reset. */
const RESET_BOTTOM = 0x08;

/**
 * The `sp` of the innermost frame at or below `top`, or 0 if there is none. It tells how deep
 * execution is without counting frames, which firmware can throw away.
 */
export function stackLevel({ memory, frameMarks }: CoreState, top: number = memory[Cell.SP]): number {
  for (let sp = top; sp > 0; sp--) {
    const mark = frameMarks[sp];
    if (mark === Mark.Bottom) break;
    if (mark !== 0 && (mark & Mark.ReturnAddress) === memory[sp] * 256 + memory[sp - 1]) return sp;
  }
  return 0;
}

/** The calls and interrupts under way, innermost first. */
export function framesOf(state: CoreState): Frame[] {
  const frames: Frame[] = [];
  for (let sp = stackLevel(state); sp > 0; sp = stackLevel(state, sp - 1)) {
    const mark = state.frameMarks[sp];
    const returnAddress = mark & Mark.ReturnAddress;
    const site = (returnAddress - ((mark >> Mark.SizeShift) & 3)) & 0xffff;
    frames.push({ interrupt: (mark & Mark.Interrupt) !== 0, entry: state.frameEntries[sp], site, returnAddress, sp });
  }
  return frames;
}

/** The lowest address of the stack. It is empty while SP is below that. */
export function stackBottom({ memory, frameMarks }: CoreState): number {
  const sp = memory[Cell.SP];
  const loaded = frameMarks.lastIndexOf(Mark.Bottom, sp);
  return loaded >= 0 ? loaded + 1 : Math.min(RESET_BOTTOM, sp + 1);
}
