import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeHex } from '../core/program/hex';
import { findSymbol } from '../core/program/program';
import { build } from '../test/support/firmware';
import { findTool, folderWith, PROBE51, ROOT, tool } from '../test/support/tools';
import { runUcsim } from '../test/support/ucsim';
import { median, report } from './report';

/** About a billion cycles each. ucsim gets a fortieth of the rounds, to take about as long. */
const ROUNDS = {
  'crc.c': 800,
  'float.c': 800,
  'sieve.c': 240,
  'interrupts.c': 240,
  'blinker.asm': 64_000,
  'sleeper.asm': 64_000,
};
const UCSIM_SHARE = 1 / 40;
const RUNS = 3;

const folder = folderWith({
  'usage.js':
    "process.on('exit', () => require('fs').writeFileSync('usage.json', JSON.stringify(process.resourceUsage())));",
});
const readJson = (name: string) => JSON.parse(readFileSync(join(folder, name), 'utf8'));

/** Builds a workload, and gives its HEX file and the address of `done`. */
function buildWorkload(name: string, rounds: number) {
  const source = join(ROOT, 'bench', 'workloads', name);
  const base = `${name.replace(/\..*/, '')}${rounds}`;
  const hex = `${base}.ihx`;
  if (name.endsWith('.c')) {
    tool('sdcc', [`-DROUNDS=${rounds}`, source, '-o', hex], folder);
    return { hex, done: parseInt(/(\w{8}) +_done\b/.exec(readFileSync(join(folder, `${base}.map`), 'utf8'))![1], 16) };
  }
  const program = build(readFileSync(source, 'utf8'), { defines: { ROUNDS: String(rounds) } });
  writeFileSync(join(folder, hex), writeHex(program.image));
  return { hex, done: findSymbol(program, 'done')!.value };
}

function measured(run: () => number) {
  const start = performance.now();
  const cycles = run();
  const seconds = (performance.now() - start) / 1000;
  return { cycles, seconds, rate: cycles / seconds };
}

function probe51(hex: string, ...flags: string[]) {
  return measured(() => {
    tool(process.execPath, ['-r', './usage.js', PROBE51, 'run', hex, '--state', 'state.json', ...flags], folder);
    return readJson('state.json').cycles;
  });
}

function ucsim({ hex, done }: ReturnType<typeof buildWorkload>) {
  return measured(() => runUcsim(join(folder, hex), done).cycles);
}

assert.ok(findTool('sdcc') && findTool('s51'), 'This benchmark needs sdcc and sdcc-ucsim.');
for (const [name, rounds] of Object.entries(ROUNDS)) {
  const long = buildWorkload(name, rounds);
  const short = buildWorkload(name, rounds * UCSIM_SHARE);
  const pairs = Array.from({ length: RUNS }, () => [
    probe51(long.hex, '--until', String(long.done)).rate,
    ucsim(short).rate,
  ]);
  const [ours, theirs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  const detail = `${Math.round(ours / 1e6)} against ${(theirs / 1e6).toFixed(1)} million cycles a second`;
  report(`${name}, speed`, ours / theirs, 'x ucsim', { atLeast: 20 }, detail);
}

const paced = probe51(buildWorkload('blinker.asm', 1500).hex, '--speed', 'realtime');
const { userCPUTime, systemCPUTime } = readJson('usage.json');
report('blinker.asm in real time, share of a core', (userCPUTime + systemCPUTime) / 1e4 / paced.seconds, '%', {
  atMost: 5,
});

const [brief, long] = [120, 1320].map((rounds) => ({
  ...probe51(buildWorkload('interrupts.c', rounds).hex),
  ...readJson('usage.json'),
}));
const detail = `${Math.round(long.maxRSS / 1024)} MB after ${(long.cycles / 1e9).toFixed(1)} billion cycles`;
report('interrupts.c, peak memory when run 11 times as long', long.maxRSS / brief.maxRSS, 'x', { atMost: 1.2 }, detail);
