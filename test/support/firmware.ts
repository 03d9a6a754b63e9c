import assert from 'node:assert/strict';
import { assemble } from '../../core/assembler';
import { errorsOf, formatDiagnostic } from '../../core/assembler/result';
import type { AssemblerOptions } from '../../core/assembler/result';
import { Board } from '../../core/board/board';
import type { BoardSetup } from '../../core/board/board';
import { readStimulus } from '../../core/board/stimulus';
import { DEFAULT_CHIP, findChip } from '../../core/chips';
import { parsePin } from '../../core/chips/pins';
import { valueOf } from '../../core/debugger/expressions/edit';
import type { Machine } from '../../core/machine/machine';
import { findSymbol } from '../../core/program/program';
import { filesOver } from '../../core/text/files';
import { folderOf, nameOf } from '../../core/text/paths';
import { lines } from './text';

/** Files that exist only in memory. */
export function memoryFiles(contents: Record<string, string | Uint8Array>) {
  return filesOver({
    readBytes: (path) => (Object.hasOwn(contents, path) ? Buffer.from(contents[path]) : undefined),
    list: (folder) =>
      Object.keys(contents)
        .filter((path) => folderOf(path) === folder)
        .map(nameOf),
  });
}

/** Assembles text as `main.asm`, errors or not. */
export function assembleText(source: string, options: Partial<AssemblerOptions> = {}, more = {}) {
  return assemble(['main.asm'], { chip: DEFAULT_CHIP, ...options }, memoryFiles({ 'main.asm': source, ...more }));
}

/** The program of a source that must have no error. ` | ` may stand for a line break. */
export function build(source: string, options: Partial<AssemblerOptions> = {}) {
  const assembly = assembleText(lines(source), options);
  assert.deepEqual(errorsOf(assembly).map(formatDiagnostic), []);
  return assembly.program;
}

/** Makes a machine stop ahead of the instruction at an address. */
export function stopAt({ code }: Machine, address: number) {
  code.setGuards((at) => (at === address ? () => true : undefined));
}

export type Setup = Partial<Omit<BoardSetup, 'chip' | 'stimulus'>> & { chip?: string; stimulus?: string };

/** A few lines of assembly in a chip at power-on. The clock is 12 MHz, so a cycle is a microsecond. */
export function firmware(source: string, { chip = DEFAULT_CHIP.id, clock = 12e6, stimulus = '', ...rest }: Setup = {}) {
  const program = build(source);
  const events = readStimulus({ text: lines(stimulus), encoding: 'utf-8' }, 'stimulus', clock, rest.board);
  const board = new Board({ ...rest, chip: findChip(chip)!, image: program.image, clock, stimulus: events });
  const { machine } = board;
  const output: number[] = [];
  board.receiver.onByte = (byte) => output.push(byte);
  const self = {
    program,
    board,
    machine,
    output,
    /** The value of a debugger expression. */
    get: (expression: string) => valueOf(expression, { machine, program, clock, frame: 0 }).number!,
    pin: (name: string) => machine.peripherals.ports.pinState(parsePin(name)!),
    /** Runs to a cycle, or to the next arrival at a label. */
    runTo(goal: number | string) {
      if (typeof goal === 'number') {
        assert.equal(machine.run(goal), 'limit');
        return self;
      }
      const address = findSymbol(program, goal)!.value;
      stopAt(machine, address);
      const leaving = machine.state.pc === address && machine.state.cycles > 0;
      assert.equal(machine.run(machine.state.cycles + 1e7, leaving), 'trap', `${goal} is reached`);
      machine.code.setGuards();
      return self;
    },
    /** Checks the values of debugger expressions. */
    has(expected: Record<string, number>) {
      assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, self.get(key)])), expected);
      return self;
    },
  };
  return self;
}

/** Runs some lines to their end. */
export function ran(source: string, setup?: Setup) {
  return firmware(`${source} | finish: SJMP $`, setup).runTo('finish');
}
