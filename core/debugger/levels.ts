/** Watches that go by the frames under way, for steps in both directions. */

import type { Guard } from '../machine/code-memory';
import { Mark, stackLevel } from '../machine/frames';
import type { CoreState } from '../machine/state';
import type { Watch } from './actions';

/** Picks the instructions of the frames that are under way now, from the outermost to the one at level `ceiling`. */
export function upToLevel(state: CoreState, ceiling: number): Watch {
  const marks = state.frameMarks.slice();
  return instructionsWhile(() => {
    const level = stackLevel(state);
    return level <= ceiling && (level === 0 || state.frameMarks[level] === marks[level]);
  });
}

/** Picks every instruction but those of an interrupt that is not under way now. */
export function outsideInterrupts(state: CoreState): Watch {
  const marks = state.frameMarks.slice(0, stackLevel(state) + 1);
  return instructionsWhile(() => {
    for (let sp = stackLevel(state); sp > 0; sp = stackLevel(state, sp - 1)) {
      if (state.frameMarks[sp] & Mark.Interrupt && state.frameMarks[sp] !== marks.at(sp)) return false;
    }
    return true;
  });
}

function instructionsWhile(guard: Guard): Watch {
  return ({ kind }) => (kind === 'instruction' ? guard : undefined);
}
