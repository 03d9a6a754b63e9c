import type { Command } from 'commander';
import type { Board } from '../core/board/board';
import { bindName } from '../core/debugger/breakpoints/binding';
import { CHECKS, DEFAULT_CHECKS, parseChecks } from '../core/debugger/faults';
import { HeadlessRun } from '../core/debugger/headless';
import type { Outcome } from '../core/debugger/headless';
import { lineAt } from '../core/program/program';
import { formatPosition, UserError } from '../core/text/errors';
import { parseInteger } from '../core/text/numbers';
import { createBoard } from '../host/board/create';
import { Pacer } from '../host/pacer';
import { naming } from '../host/refuse';
import { Console } from './console';
import { load, optionsFrom, withOptions } from './options';
import { checkOutputs } from './outputs';
import { Progress } from './progress';
import { recordVcd, writeState } from './run-files';

interface RunFlags {
  readonly until?: string;
  readonly maxCycles?: string;
  readonly faults?: string;
  readonly state?: string;
  readonly vcd?: string;
}

/** How a run has ended: as `--state` says it, or with a fault. */
type Ending = Exclude<Outcome, 'limit'> | 'max-cycles' | 'interrupted';

const FAULT_HELP = [
  '\nFault checks for --faults (* is on by default):',
  ...CHECKS.map(
    (check) => `  ${DEFAULT_CHECKS.includes(check) ? '*' : ' '} ${check.id.padEnd(22)}${check.description}`,
  ),
].join('\n');

export function addRun(probe51: Command): void {
  const command = probe51
    .command('run')
    .description('run a program, with the UART on stdin and stdout')
    .argument('[program]', 'source, HEX, binary or OMF-51 object (default: from probe51.json)')
    .option('--until <place>', 'stop before the instruction at this symbol or address')
    .option('--max-cycles <count>', 'stop after so many machine cycles')
    .option('--faults <list>', 'change the fault checks: NAME, no-NAME, all or none, with commas between')
    .option('--state <file>', 'write the final state as JSON')
    .option('--vcd <file>', 'write the waveforms of the pins as a value change dump')
    .addHelpText('after', FAULT_HELP);
  withOptions(command).action(run);
}

async function run(file: string | undefined, flags: RunFlags): Promise<void> {
  const { faults, until: place } = flags;
  const options = optionsFrom([file], flags);
  const limit = flags.maxCycles === undefined ? Infinity : parseCycles(flags.maxCycles);
  const checks = faults === undefined ? DEFAULT_CHECKS : naming('--faults:', () => parseChecks(faults));
  checkOutputs({ '--state': flags.state, '--vcd': flags.vcd }, options);
  const program = await load(options);
  const until = place === undefined ? [] : naming('--until:', () => bindName(program, place));
  const board = createBoard(program, options);
  const { machine, clock } = board;
  const headless = new HeadlessRun({ machine, program, clock, frame: 0 }, checks, until);
  const endVcd = flags.vcd === undefined ? undefined : recordVcd(flags.vcd, board);

  const ending = await runBoard(board, headless, limit, options.speed ?? Infinity);
  endVcd?.();
  if (flags.state !== undefined) writeState(flags.state, typeof ending === 'string' ? ending : 'fault', board);

  if (typeof ending !== 'string') {
    const line = lineAt(program, machine.state.pc);
    console.error(`${line ? formatPosition({ ...line, column: 1 }) : 'probe51'}: error: ${ending.explanation}`);
    process.exitCode = 2;
  } else if (place !== undefined && ending !== 'until') {
    console.error(`probe51: "${place}" was not reached: ${ending} after ${machine.state.cycles} cycles.`);
    process.exitCode = 3;
  }
}

async function runBoard(board: Board, headless: HeadlessRun, limit: number, speed: number): Promise<Ending> {
  const { machine } = board;
  const terminal = new Console(board);
  const progress = new Progress(board);
  const pacer = new Pacer(board.clock);
  let interrupted = false;
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => {
      interrupted = true;
      terminal.endInput();
    });
  }

  await terminal.start();
  pacer.start(0, speed);
  try {
    for (;;) {
      let stop = 'limit' as Outcome;
      const wait = pacer.work(machine.state, (until) => {
        stop = headless.run(Math.min(until, limit));
        return stop === 'limit' && machine.state.cycles < limit;
      });
      const awaitsInput =
        stop === 'halted' && machine.execution.awaitsSerial && terminal.open && board.sender.waiting === 0;
      board.line.checkForStall(stop === 'halted' && !awaitsInput);
      progress.update();
      await terminal.exchange(wait);
      if (interrupted || terminal.closed) return 'interrupted';
      if (awaitsInput) {
        if (board.sender.waiting === 0 && board.sender.state.length === 0) await terminal.nextInput();
        pacer.start(machine.state.cycles, speed);
      } else if (stop !== 'limit' || machine.state.cycles >= limit) {
        return stop === 'limit' ? 'max-cycles' : stop;
      }
    }
  } finally {
    progress.clear();
    terminal.endInput();
  }
}

function parseCycles(text: string): number {
  const digits = text.replaceAll('_', '');
  const cycles = parseInteger(digits) ?? (/^[\d.]+e\d+$/i.test(digits) ? Number(digits) : NaN);
  if (!Number.isSafeInteger(cycles)) throw new UserError(`--max-cycles must be a whole number, not "${text}".`);
  return cycles;
}
