// What recording costs, how fast going back is, and how soon a running adapter answers.
import { join } from 'node:path';
import { Debugger } from '../core/debugger/debugger';
import { valueOf } from '../core/debugger/expressions/edit';
import type { Program } from '../core/program/program';
import { createBoard, loadProgram } from '../host/load-program';
import { DEFAULT_OPTIONS } from '../host/options';
import { debug, endSessions } from '../test/support/debug-session';
import { folderWith, ROOT, tool } from '../test/support/tools';
import { median, report, timed } from './report';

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

function memoryInUse() {
  gc!();
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

function afterLongRun(name: string, program: Program) {
  const target = recording(program);
  const before = memoryInUse();
  runFor(target, LONG_RUN);
  report(`history after 1e9 cycles, ${name}`, memoryInUse() - before, 'MB', { atMost: 128 });
  const steps = Array.from({ length: 20 }, (_, index) => {
    // Each from a new place, so that none finds the way prepared by the one before.
    target.resume();
    runFor(target, SLICE + index * 26_000);
    target.stop({ reason: 'pause' });
    return goBack(target, { byInstruction: index % 2 === 0 });
  });
  const detail = `median ${median(steps).toFixed(1)} ms`;
  report(`slowest of 20 steps back, ${name}`, Math.max(...steps), 'ms', { atMost: 50 }, detail);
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

  afterLongRun('interrupts', programs.interrupts);
  const target = afterLongRun('sieve', programs.sieve);
  report('Reverse Continue through 1e9 cycles, sieve', goBack(target) / 1000, 's');

  const delays = await pauseDelays();
  report(
    'slowest of 30 pauses while flat out',
    Math.max(...delays),
    'ms',
    { atMost: 50 },
    `median ${median(delays).toFixed(1)} ms`,
  );
}

void main();
