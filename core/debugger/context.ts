import type { Machine } from '../machine/machine';
import type { Program } from '../program/program';

/** What a look at the firmware needs: for an expression, a scope or the call stack. */
export interface Context {
  readonly machine: Machine;
  readonly program: Program;
  /** The oscillator, in hertz. */
  readonly clock: number;
  /** The frame of the call stack that is looked at; 0 is the innermost. */
  readonly frame: number;
}
