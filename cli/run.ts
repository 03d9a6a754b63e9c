import type { Command } from 'commander';
import type { Board } from '../core/board/board';
import { bindName } from '../core/debugger/breakpoints/binding';
import { CHECKS, FaultChecks, parseChecks } from '../core/debugger/faults';
import { Monitor } from '../core/debugger/monitor';
import { lineAt } from '../core/program/program';
import type { Program } from '../core/program/program';
import { formatPosition, UserError } from '../core/text/errors';
import { didYouMean } from '../core/text/nearest';
import { parseInteger } from '../core/text/numbers';
import { createBoard } from '../host/load-program';
import { Pacer } from '../host/pacer';
import { Console } from './console';
import { load, optionsFrom, withOptions } from './options';
import { Progress } from './progress';
import { recordVcd, writeState } from './run-files';

interface RunFlags {
  readonly until?: string;
  readonly maxCycles?: string;
  readonly state?: string;
  readonly vcd?: string;
}

const REASONS: Partial<Record<string, string>> = {
  trap: 'until',
  limit: 'max-cycles',
  halted: 'halted',
  interrupted: 'interrupted',
};

export function addRun(probe51: Command): void {
  const command = probe51
    .command('run')
    .description('run a program, with the UART on stdin and stdout')
    .argument('[program]', 'source, HEX, binary or OMF-51 object (default: from probe51.json)')
    .option('--until <place>', 'stop before the instruction at this symbol or address')
    .option('--max-cycles <count>', 'stop after so many machine cycles')
    .option('--state <file>', 'write the final state as JSON')
    .option('--vcd <file>', 'write the waveforms of the pins as a value change dump');
  withOptions(command).action(run);
}

async function run(file: string | undefined, flags: RunFlags): Promise<void> {
  const options = optionsFrom([file], flags);
  const limit = flags.maxCycles === undefined ? Infinity : parseCycles(flags.maxCycles);
  const program = await load(options);
  const board = createBoard(program, options);
  const { machine } = board;
  if (flags.until !== undefined) machine.code.setTrap(addressOf(flags.until, program), true);
  const endVcd = flags.vcd === undefined ? undefined : recordVcd(flags.vcd, board);

  const stop = await runBoard(board, limit, options.speed ?? Infinity);
  endVcd?.();
  if (flags.state !== undefined) writeState(flags.state, REASONS[stop] ?? 'fault', board);
  if (stop !== 'trap' && stop !== 'limit' && stop !== 'halted' && stop !== 'interrupted') {
    const line = lineAt(program, machine.state.pc);
    console.error(`${line ? formatPosition(line) : 'probe51'}: error: ${explainFault(stop, machine)}`);
    process.exitCode = 2;
  } else if (flags.until !== undefined && stop !== 'trap') {
    console.error(`probe51: "${flags.until}" was not reached: ${REASONS[stop]} after ${machine.state.cycles} cycles.`);
    process.exitCode = 3;
  }
}

async function runBoard(board: Board, limit: number, speed: number): Promise<Stop | 'interrupted'> {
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

  machine.execution.stopWhenHalted = true;
  await terminal.start();
  pacer.start(0, speed);
  try {
    for (;;) {
      let stop = 'limit' as Stop;
      const wait = pacer.work(machine.state, (until) => {
        stop = machine.run(Math.min(until, limit));
        return stop === 'limit' && machine.state.cycles < limit;
      });
      const awaitsInput =
        stop === 'halted' && machine.execution.awaitsSerial && terminal.open && board.sender.waiting === 0;
      progress.update();
      await terminal.exchange(wait);
      if (interrupted || terminal.closed) return 'interrupted';
      if (awaitsInput) {
        if (board.sender.waiting === 0 && board.sender.state.length === 0) await terminal.nextInput();
        pacer.start(machine.state.cycles, speed);
      } else if (stop !== 'limit' || machine.state.cycles >= limit) {
        return stop;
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

function addressOf(place: string, program: Program): number {
  const symbol = findSymbol(program, place);
  if (symbol && symbol.space !== 'code' && symbol.space !== 'number')
    throw new UserError(`--until: "${place}" is data, not code.`);
  const address = symbol?.value ?? parseInteger(place);
  if (address !== undefined && address >= 0 && address <= 0xffff) return address;
  const names = program.symbols.map(({ name }) => name);
  const hint = names.length > 0 ? didYouMean(place, names) : ' The program has no symbols.';
  throw new UserError(`--until: "${place}" is neither a symbol nor an address up to 0xFFFF.${hint}`);
}
