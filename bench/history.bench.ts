// What recording costs, how fast going back is, and how soon a running adapter answers.
import { join } from 'node:path';
import { Debugger } from '../core/debugger/debugger';
import { valueOf } from '../core/debugger/expressions/edit';
import type { Program } from '../core/program/program';
import { createBoard } from '../host/board/create';
import { loadProgram } from '../host/load-program';
import { DEFAULT_OPTIONS } from '../host/options';
import { debug, endSessions } from '../test/support/debug-session';
import { folderWith, ROOT, tool } from '../test/support/tools';
import { median, memoryInUse, report, timed } from './report';
import type { Target } from './report';

/** Each workload with a byte that it does not write, in the space that it uses most. */
const WORKLOADS = { crc: 'iram[0x7F]', sieve: 'xram[0xFFFF]', float: 'iram[0x7F]', interrupts: 'iram[0x7F]' };
const SLICE = 1 << 20;
const RACE_CYCLES = 2e7;
const LONG_RUN = 1e9;

async function build(name: string) {
  const folder = folderWith();
  tool('sdcc', ['--debug', '-DROUNDS=60000', join(ROOT, 'bench', 'workloads', `${name}.c`)], folder);
  return (await loadProgram({ ...DEFAULT_OPTIONS, program: join(folder, `${name}.ihx`) })).program;
}

function runFor(target: Debugger, cycles: number) {
  const { state } = target.machine;
  for (const end = state.cycles + cycles; state.cycles < end;) {
    const stopped = target.run(Math.min(end, state.cycles + SLICE));
    if (stopped) throw new Error(`Stopped: ${stopped.explanation ?? stopped.reason}`);
  }
}

/** Past the start-up code, with breakpoints set that will not be hit. */
function recording(program: Program, watched?: string) {
  const target = new Debugger(createBoard(program, DEFAULT_OPTIONS), program);
  runFor(target, SLICE);
  target.breakpoints.add(1, { kind: 'function', name: 'done' });
  target.breakpoints.add(2, { kind: 'function', name: 'uart_start', condition: 'A == 1' });
  const place = watched && valueOf(watched, target.context()).place;
  if (place) target.breakpoints.add(3, { kind: 'data', label: watched, place, access: 'write' });
  return target;
}

/** The two take turns, so that a busy moment of the computer slows both. */
function shareOfPlainSpeed(program: Program, watched?: string) {
  const { machine } = createBoard(program, DEFAULT_OPTIONS);
  const target = recording(program, watched);
  const ratios = Array.from({ length: 7 }, () => {
    const plain = timed(1, () => machine.run(machine.state.cycles + RACE_CYCLES));
    return plain / timed(1, () => runFor(target, RACE_CYCLES));
  });
  return 100 * median(ratios);
}

function goBack(target: Debugger, step?: { byInstruction: boolean }) {
  return timed(1, () => {
    target.reverse(step);
    target.travel(() => true);
  });
}

/** Each from a new place, so that none finds the way prepared by the one before. */
function stepsBack(target: Debugger, byInstruction: boolean) {
  return Array.from({ length: 10 }, (_, index) => {
    target.resume();
    runFor(target, SLICE + index * 52_000);
    target.stop({ reason: 'pause' });
    return goBack(target, { byInstruction });
  });
}

function reportSlowest(what: string, times: number[], target: Target = { atMost: 50 }) {
  report(
    `slowest ${what}`,
    Math.max(...times),
    'ms',
    target,
    `median of ${times.length}: ${median(times).toFixed(1)} ms`,
  );
}

function afterLongRun(name: string, program: Program) {
  const target = recording(program);
  const before = memoryInUse();
  runFor(target, LONG_RUN);
  report(`history after 1e9 cycles, ${name}`, memoryInUse() - before, 'MB', { atMost: 128 });
  reportSlowest('step back by instruction', stepsBack(target, true));
  return target;
}

async function pauseDelays() {
  const session = await debug('loop: INC DPTR\n CPL P1.0\n SJMP loop\n');
  const delays = [];
  for (let round = 0; round < 30; round++) {
    await session.ask('continue');
    await new Promise((done) => setTimeout(done, 50 + round));
    const start = performance.now();
    await session.go('pause');
    delays.push(performance.now() - start);
  }
  endSessions();
  return delays;
}

async function main() {
  const programs: Record<string, Program> = {};
  for (const [name, watched] of Object.entries(WORKLOADS)) {
    const program = (programs[name] = await build(name));
    report(`recording with breakpoints, ${name}`, shareOfPlainSpeed(program), '% of plain', { atLeast: 70 });
    report(`  and a data breakpoint on ${watched}`, shareOfPlainSpeed(program, watched), '% of plain');
  }

  // Undoing a line takes as long as running it again a few times, and this one's main loop is a single line.
  const interrupted = afterLongRun('interrupts', programs.interrupts);
  reportSlowest('step back over a line that has run for long', stepsBack(interrupted, false), {});
  const sieve = afterLongRun('sieve', programs.sieve);
  reportSlowest('step back by line', stepsBack(sieve, false));
  report('Reverse Continue from there to power-on', goBack(sieve) / 1000, 's');

  reportSlowest('pause while flat out', await pauseDelays());
}

void main();
