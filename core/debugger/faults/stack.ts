import { byteOfBit } from '../../chips/addresses';
import { Sfr } from '../../chips/sfr';
import { framesOf } from '../../machine/frames';
import type { Program } from '../../program/program';
import { intelHex } from '../../text/numbers';
import type { Access } from '../accesses';
import { anyGuard } from '../actions';
import type { Action } from '../actions';
import { describeAction } from '../wording';
import type { Check } from './check';

/** Space that is set aside for the stack is no variable. */
const STACK_NAME = /stack|stk/i;
/** With fewer calls under way than this, it is not recursion that has filled the stack. */
const DEEP_CALLS = 16;

function pushesOf({ accesses }: Action): Access[] {
  return accesses.filter(({ onStack, writes }) => onStack && writes);
}

export const stackOverflow = {
  id: 'stack-overflow',
  label: 'Stack overflow',
  description: "SP wraps round, or leaves the chip's RAM",
  inspector: (context) => ({
    explain(action) {
      const { state, sfr, chip } = context.machine;
      const pushes = pushesOf(action).length;
      if (pushes === 0 || sfr[Sfr.SP] + pushes < chip.ramSize) return undefined;
      const calls = framesOf(state).length;
      const advice =
        calls >= DEEP_CALLS
          ? `${calls} calls are under way: look in the call stack for recursion, or a subroutine left by a jump instead of RET.`
          : 'Look for a PUSH without its POP, or at where SP is set.';
      const limits = `SP is ${intelHex(sfr[Sfr.SP], 2)} and RAM ends at ${intelHex(chip.ramSize - 1, 2)}`;
      return `${describeAction(context, action)} overflows the stack: ${limits}. ${advice}`;
    },
  }),
} as const satisfies Check;

/** For each address of internal RAM, the variable that begins there. */
function variableStarts({ symbols }: Program): (string | undefined)[] {
  const names = Array.from<string | undefined>({ length: 256 });
  for (const { name, space, value } of symbols) {
    if (STACK_NAME.test(name)) continue;
    if (space === 'iram') names[value] ??= name;
    if (space === 'bit' && value < 0x80) names[byteOfBit(value)] ??= name;
  }
  return names;
}

export const stackIntoVariables: Check = {
  id: 'stack-into-variables',
  label: 'Stack grows into variables',
  description: 'A push or a call overwrites a declared variable',
  inspector(context) {
    const { memory } = context.machine.state;
    const names = variableStarts(context.program);
    return {
      watch: (action) =>
        anyGuard(
          pushesOf(action).map(
            ({ locate }) =>
              () =>
                names[locate(memory)] !== undefined,
          ),
        ),
      explain(action) {
        const addresses = pushesOf(action).map(({ locate }) => locate(memory));
        const address = addresses.find((address) => names[address]);
        if (address === undefined) return undefined;
        return (
          `${describeAction(context, action)} makes the stack grow into the variable ${names[address]} at ${intelHex(address, 2)}. ` +
          'Set SP above the last variable; after a reset it is 07h.'
        );
      },
    };
  },
};
