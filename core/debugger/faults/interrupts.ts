import { Psw, Sfr } from '../../chips/sfr';
import { framesOf, Mark, stackLevel } from '../../machine/frames';
import type { Frame } from '../../machine/frames';
import type { Machine } from '../../machine/machine';
import { cellOfDirect } from '../../machine/state';
import { intelHex } from '../../text/numbers';
import { ALWAYS, isMnemonic, picks } from '../actions';
import type { Watch } from '../actions';
import { interruptName } from '../call-stack';
import type { Context } from '../context';
import { describeAction, describeAddress } from '../wording';
import type { Check } from './check';

/** A register as an interrupt found it. */
interface Kept {
  readonly name: string;
  readonly cell: number;
  readonly value: number;
}

/** F0 and F1 are the program's own, and a handler may use them to signal. */
const PSW_BITS = Psw.CY | Psw.AC | Psw.OV | Psw.BANK;

function registersOf({ state, bank }: Machine): Kept[] {
  const named = Object.entries({ A: Sfr.ACC, B: Sfr.B, DPL: Sfr.DPL, DPH: Sfr.DPH, PSW: Sfr.PSW });
  const numbered = Array.from({ length: 8 }, (_, n): [string, number] => [`R${n}`, bank + n]);
  return [...named, ...numbered].map(([name, address]) => {
    const cell = cellOfDirect(address);
    return { name, cell, value: state.memory[cell] };
  });
}

function handlerName({ machine }: Context, { entry }: Frame): string {
  return `The handler of the ${interruptName(machine.chip, entry)}`;
}

export const handlerRegisters: Check = {
  id: 'handler-registers',
  label: 'Handler changes registers',
  description: 'An interrupt handler returns with A, B, DPTR, PSW, SP or R0-R7 changed',
  inspector(context) {
    const { machine } = context;
    const { state, sfr } = machine;
    const found = { bySp: {} as Partial<Record<number, Kept[]>> };
    machine.attach(found);

    const changes = (frame: Frame): string[] =>
      (found.bySp[frame.sp] ?? [])
        .filter(({ name, cell, value }) => (state.memory[cell] ^ value) & (name === 'PSW' ? PSW_BITS : 0xff))
        .map(({ name, cell, value }) => `${name} (${intelHex(value, 2)} → ${intelHex(state.memory[cell], 2)})`);

    return {
      watch: (action) => (action.kind === 'interrupt' || isMnemonic(action, 'RETI') ? ALWAYS : undefined),
      note(action) {
        if (action.kind === 'interrupt') found.bySp[sfr[Sfr.SP] + 2] = registersOf(machine);
        else if (isMnemonic(action, 'RETI')) found.bySp[sfr[Sfr.SP]] = undefined;
      },
      explain(action) {
        const frame = isMnemonic(action, 'RETI') ? framesOf(state).at(0) : undefined;
        if (!frame?.interrupt) return undefined;
        const left = sfr[Sfr.SP] - frame.sp;
        if (left > 0) {
          return `${handlerName(context, frame)} leaves ${left === 1 ? 'a byte' : `${left} bytes`} on the stack, so RETI will go to a wrong address. Look for a PUSH without its POP.`;
        }
        const changed = changes(frame);
        if (changed.length === 0) return undefined;
        return (
          `${handlerName(context, frame)} has changed ${changed.join(', ')} under the code at ${describeAddress(context, frame.site)}. ` +
          'PUSH each register that it uses, and POP them in the opposite order.'
        );
      },
    };
  },
};

export const handlerRet: Check = {
  id: 'handler-ret',
  label: 'Handler ends in RET',
  description: 'An interrupt handler returns by RET instead of RETI',
  inspector(context) {
    const { state, sfr, chip, peripherals } = context.machine;
    const guard = (): boolean => {
      const sp = sfr[Sfr.SP];
      if (!(state.frameMarks[sp] & Mark.Interrupt) || stackLevel(state) !== sp) return false;
      // A handler that has called a RETI, to let others in, rightly ends in RET.
      const source = chip.vectors.findIndex(({ address }) => address === state.frameEntries[sp]);
      const { low, high } = peripherals.interrupts.state;
      return ((low | high) & (1 << source)) !== 0;
    };
    const watch: Watch = (action) => (isMnemonic(action, 'RET') ? guard : undefined);
    return {
      watch,
      explain: (action) =>
        picks(watch, action)
          ? `${handlerName(context, framesOf(state)[0])} ends in ${describeAction(context, action)}, so no interrupt of its priority will come again. Use RETI.`
          : undefined,
    };
  },
};

export const interruptEntry: Check = {
  id: 'interrupt',
  label: 'Entering an interrupt',
  description: 'Any interrupt is taken; the stop is at its vector',
  stopsAfter: true,
  inspector: (context) => ({
    watch: ({ kind }) => (kind === 'interrupt' ? ALWAYS : undefined),
    explain: (action) =>
      action.kind === 'interrupt'
        ? `${describeAction(context, action)} is taken ahead of ${describeAddress(context, context.machine.state.pc)}.`
        : undefined,
  }),
};
