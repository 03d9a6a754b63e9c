import { Sfr } from '../chips/sfr';
import type { Fault } from '../machine/execution';
import type { Machine } from '../machine/machine';
import { intelHex } from '../text/numbers';

/** What went wrong, in plain words, and where to look. */
export function explainFault(fault: Fault, { state, sfr, chip }: Machine): string {
  const pc = intelHex(state.pc, 4);
  switch (fault) {
    case 'stack-overflow':
      return `The stack overflows at ${pc}: SP is ${intelHex(sfr[Sfr.SP], 2)} and RAM ends at ${intelHex(chip.ramSize - 1, 2)}. Look for a PUSH without its POP, or a call that never returns.`;
    case 'unprogrammed':
      return `Execution has run into unprogrammed memory at ${pc}. Look for a missing loop at the end of the program, or a RET with a wrong address on the stack.`;
    case 'undefined-opcode':
      return `Opcode A5h at ${pc} is undefined on the ${chip.name}. Execution may have run into data.`;
  }
}
