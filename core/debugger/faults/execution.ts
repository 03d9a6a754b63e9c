import { framesOf } from '../../machine/frames';
import { intelHex } from '../../text/numbers';
import { interruptName } from '../call-stack';
import type { Context } from '../context';
import { describeAddress } from '../wording';
import type { Check } from './check';

function whyUnprogrammed(context: Context): string {
  const { state, chip, code } = context.machine;
  const call = framesOf(state).at(0);
  if (call?.entry === state.pc && call.interrupt) {
    return `This is the vector of the ${interruptName(chip, state.pc)}, which is enabled but has no handler.`;
  }
  if (call?.entry === state.pc)
    return `The call at ${describeAddress(context, call.site)} goes to code that is not in the program.`;
  if (state.instructions === 0) return 'Nothing is at the reset address. If the program begins elsewhere, set "entry".';
  const before = (state.pc - 1) & 0xffff;
  return code.isProgrammed(before)
    ? `The code ends at ${describeAddress(context, before)} without a jump or a return. A program usually ends in a loop, such as SJMP $.`
    : 'Look for a jump to a wrong address, or for a RET that found something other than its address on the stack.';
}

export const unprogrammed = {
  id: 'unprogrammed',
  label: 'Unprogrammed memory',
  description: 'Execution comes to an address where the program has no code',
  inspector: (context) => ({
    explain({ kind, address }) {
      if (kind !== 'instruction' || context.machine.code.isProgrammed(address)) return undefined;
      return `Execution has run into unprogrammed memory at ${intelHex(address, 4)}. ${whyUnprogrammed(context)}`;
    },
  }),
} as const satisfies Check;

export const undefinedOpcode = {
  id: 'undefined-opcode',
  label: 'Undefined opcode',
  description: 'Opcode A5h on a chip that lacks it',
  inspector: (context) => ({
    explain({ kind, address, instruction }) {
      if (kind !== 'instruction' || instruction) return undefined;
      return (
        `Opcode A5h at ${describeAddress(context, address)} is undefined on the ${context.machine.chip.name}. ` +
        'Execution may have run into data, or the program is for another "chip".'
      );
    },
  }),
} as const satisfies Check;
