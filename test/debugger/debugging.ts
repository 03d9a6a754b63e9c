import assert from 'node:assert/strict';
import type { Request } from '../../core/debugger/breakpoints';
import { shownFrames } from '../../core/debugger/call-stack';
import { Debugger } from '../../core/debugger/debugger';
import { valueOf } from '../../core/debugger/expressions/edit';
import { parseChecks } from '../../core/debugger/faults';
import type { Step } from '../../core/debugger/stepping';
import { firmware } from '../support/firmware';
import type { Setup } from '../support/firmware';

/** Timer 0 interrupts every 20 cycles, and its handler counts in 40h. Ends at the label `main`. */
export const TICKING = `LJMP start | ORG 0Bh | LJMP tick | tick: INC 40h | RETI
  start: MOV TMOD,#2 | MOV TH0,#-20 | MOV TL0,#-20 | MOV IE,#82h | SETB TR0 | main:`;

/** A few lines of assembly under the debugger, stopped at power-on. Lines go by their text; those marked `; library` have no source. */
export function debugging(source: string, { faults, ...setup }: Setup & { faults?: string } = {}) {
  const chip = firmware(source, setup);
  const lines = source.split(/ \| |\n/).map((line) => line.trim());
  const withSource = chip.program.lines.filter(({ line }) => !lines[line - 1].endsWith('; library'));
  const target = new Debugger(chip.board, { ...chip.program, lines: withSource });
  const log: string[] = [];
  let lastId = 0;
  target.onOutput = (byte) => chip.output.push(byte);
  target.onLog = (message) => log.push(message);
  target.stop({ reason: 'entry' });
  if (faults) target.setChecks(parseChecks(faults));

  /** Works towards the goal in small slices. Gives nothing if it is not reached within so many cycles. */
  function finish(cycles = 3e6) {
    const limit = chip.machine.state.cycles + cycles;
    while (!target.stopped && chip.machine.state.cycles < limit) {
      let work = 50;
      if (target.travelling === undefined) target.run(limit);
      else target.travel(() => work-- > 0);
    }
    return target.stopped;
  }

  const frames = () => shownFrames(target.context(), target.macroDepth);
  const add = (request: Request) => target.breakpoints.add(++lastId, request);
  const self = {
    ...chip,
    target,
    log,
    finish,
    add,
    here: () => lines[frames()[0].line!.line - 1],
    stack: () => frames().map(({ name }) => name),
    breakAt(text: string, rules = {}) {
      assert.ok(lines.includes(text), `there is a line "${text}"`);
      return add({ kind: 'line', file: 'main.asm', line: lines.indexOf(text) + 1, ...rules });
    },
    watch: (label: string, access: 'read' | 'write' | 'readWrite' = 'write', rules = {}) =>
      add({ kind: 'data', label, place: valueOf(label, target.context()).place!, access, ...rules }),
    go(cycles?: number) {
      target.resume();
      return finish(cycles);
    },
    /** Runs to a line, by a breakpoint that is then removed. */
    to(text: string) {
      const { id } = self.breakAt(text);
      assert.deepEqual(self.go()?.breakpoints, [id]);
      target.breakpoints.remove(id);
      return self;
    },
    goBack() {
      target.reverse();
      return finish();
    },
    /** Takes steps, such as `in over back`; with `!` by instruction. Gives the line after each. */
    steps: (words: string) =>
      words.split(' ').map((word) => {
        const byInstruction = word.endsWith('!');
        const direction = word.replace('!', '');
        if (direction === 'back') target.reverse({ byInstruction });
        else target.resume({ direction: direction as Step['direction'], byInstruction });
        return finish() ? self.here() : 'never';
      }),
  };
  return self;
}
