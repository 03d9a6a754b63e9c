import { join } from 'node:path';
import { valueOf } from '../../core/debugger/expressions/edit';
import { Machine } from '../../core/machine/machine';
import { findSymbol } from '../../core/program/program';
import type { Program } from '../../core/program/program';
import { loadProgram } from '../../host/load-program';
import { DEFAULT_OPTIONS } from '../../host/options';
import type { Options } from '../../host/options';
import { stopAt } from '../support/firmware';
import { folderWith } from '../support/tools';

/** SDCC's flags for each way of laying variables out. */
export const MODELS = {
  small: [],
  medium: ['--model-medium'],
  large: ['--model-large'],
  'stack-auto': ['--stack-auto'],
};

export function load(program: string, options: Partial<Options> = {}) {
  return loadProgram({ ...DEFAULT_OPTIONS, ...options, program });
}

export async function compile(source: string, sdccFlags: string[] = []) {
  return (await load(join(folderWith({ 'main.c': source }), 'main.c'), { sdccFlags })).program;
}

/** A program in a chip, to be looked at without a protocol in between. */
export class Bench {
  readonly machine: Machine;

  constructor(readonly program: Program) {
    this.machine = new Machine({ chip: DEFAULT_OPTIONS.chip, image: program.image });
  }

  addressOf(place: string | number) {
    if (typeof place === 'string') return findSymbol(this.program, place)!.value;
    return this.program.lines.find(({ line }) => line === place)!.address;
  }

  /** Runs to a function or a line. */
  runTo(place: string | number) {
    const address = this.addressOf(place);
    stopAt(this.machine, address);
    const stop = this.machine.run(this.machine.state.cycles + 5e6, true);
    this.machine.code.setGuards();
    if (stop !== 'trap') throw new Error(`${place} was not reached: ${stop}.`);
    return this;
  }

  context(frame = 0) {
    return { machine: this.machine, program: this.program, clock: 12e6, frame };
  }

  value(expression: string, frame = 0) {
    return valueOf(expression, this.context(frame));
  }

  /** The texts of these expressions. */
  texts(expressions: string[], frame = 0) {
    return Object.fromEntries(expressions.map((expression) => [expression, this.value(expression, frame).text]));
  }
}
