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

/** The calls and interrupts under way, innermost first. */
export function framesOf({ memory, frameMarks, frameEntries }: CoreState): Frame[] {
  const frames: Frame[] = [];
  for (let sp = memory[Cell.SP]; sp > 0; sp--) {
    const mark = frameMarks[sp];
    const returnAddress = mark & Mark.ReturnAddress;
    if (mark === 0 || returnAddress !== memory[sp] * 256 + memory[sp - 1]) continue;
    const site = (returnAddress - ((mark >> Mark.SizeShift) & 3)) & 0xffff;
    frames.push({ interrupt: (mark & Mark.Interrupt) !== 0, entry: frameEntries[sp], site, returnAddress, sp });
  }
  return frames;
}
