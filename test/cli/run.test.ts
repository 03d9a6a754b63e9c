import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lines } from '../support/text';
import { folderWith, needs, PROBE51, probe51, ROOT, tool } from '../support/tools';

const UART = 'MOV TMOD,#20h | MOV TH1,#253 | MOV TL1,#253 | SETB TR1 | MOV SCON,#50h';
const SEND = 'MOV SBUF,A | JNB TI,$ | CLR TI';
const ECHO = `${UART} | again: JNB RI,$ | MOV A,SBUF | CLR RI | ${SEND} | SJMP again`;
const TALKER = `${UART} | again: MOV A,#'x' | ${SEND} | SJMP again`;

const stateIn = (folder: string) => JSON.parse(readFileSync(join(folder, 'state.json'), 'utf8'));

function run(source: string, flags: string[] = [], input: string | Uint8Array = '', more = {}) {
  const folder = folderWith({ 'main.asm': lines(` ${source}\n`), ...more });
  const result = probe51(['run', 'main.asm', '--state', 'state.json', ...flags], folder, input);
  return {
    ...result,
    folder,
    get state() {
      return stateIn(folder);
    },
  };
}

function start(source: string, flags: string[] = []) {
  const folder = folderWith({ 'main.asm': lines(` ${source}\n`) });
  const child = spawn(process.execPath, [PROBE51, 'run', 'main.asm', '--state', 'state.json', ...flags], {
    cwd: folder,
  });
  let stderr = '';
  child.stderr.on('data', (data) => (stderr += data));
  return { child, folder, ended: once(child, 'close').then(([status]) => ({ status, stderr })) };
}

describe('probe51 run', () => {
  it('stops before the instruction at --until, by symbol or address, and writes the state', () => {
    for (const place of ['here', '8', '0x8']) {
      const { status, stdout, state } = run('MOV A,#7 | MOV 30h,A | MOV DPTR,#2 | MOVX @DPTR,A | here: INC A', [
        '--until',
        place,
      ]);
      assert.deepEqual(
        [status, stdout, state.reason, state.pc, state.cycles, state.instructions],
        [0, '', 'until', 8, 6, 4],
      );
      assert.deepEqual([state.sfr.ACC, state.sfr.PSW, state.iram.length, state.xram.length], [7, 1, 512, 131072]);
      assert.deepEqual([state.iram.slice(0x60, 0x62), state.xram.slice(0, 6)], ['07', '000007']);
    }
  });

  it('stops at --max-cycles, with status 3 if --until was not reached', () => {
    const source = 'again: INC A | SJMP again | never: NOP';
    const { status, state } = run(source, ['--max-cycles', '300']);
    assert.deepEqual([status, state.reason, state.cycles, state.sfr.ACC], [0, 'max-cycles', 300, 100]);
    assert.equal(run(source, ['--max-cycles', '300', '--until', 'never']).status, 3);
  });

  it('halts when nothing can happen any more', () => {
    for (const source of ['SJMP $', 'SETB TR0 | ORL PCON,#1 | NOP', 'MOV IE,#81h | ORL PCON,#2 | NOP', 'JB P1.0,$']) {
      const { status, state } = run(source);
      assert.deepEqual([status, state.reason], [0, 'halted'], source);
    }
  });

  it('does not halt while a transmission, an interrupt or a stimulus is to come', () => {
    assert.equal(run(`${UART} | MOV SBUF,#'k' | SJMP $`).stdout, 'k');
    assert.equal(run('MOV IE,#82h | SETB TR0 | SJMP $ | ORG 0Bh | tick: RETI', ['--until', 'tick']).status, 0);
    assert.equal(
      run('JB P1.0,$ | low: NOP', ['--until', 'low', '--stimulus', 's.txt'], '', { 's.txt': '1s P1.0 0' }).status,
      0,
    );
  });

  it('warns of a byte that no baud clock sends', () => {
    assert.match(run(`${UART} | CLR TR1 | ${SEND}`).stderr, /warning: .*SETB TR1/);
  });

  it('ends with status 2 and the line at a firmware fault', () => {
    const { status, stderr, state } = run('NOP | again: ACALL again');
    assert.deepEqual([status, state.reason], [2, 'fault']);
    assert.match(stderr, /main\.asm:2.*stack/i);
  });

  it('passes every byte from stdin through the UART to stdout', () => {
    const input = Buffer.from(Array.from({ length: 70_000 }, (_, n) => n * 7));
    const { stdout, stderr, state } = run(ECHO, [], input);
    assert.deepEqual([stdout === input.toString('latin1'), stderr, state.reason], [true, '', 'halted']);
  });

  it('waits for input that comes late', async () => {
    const { child, ended } = start(`${UART} | MOV A,#'>' | ${SEND} | ${ECHO}`);
    assert.equal(String((await once(child.stdout, 'data'))[0]), '>');
    child.stdin.end('z');
    assert.equal(String((await once(child.stdout, 'data'))[0]), 'z');
    assert.deepEqual(await ended, { status: 0, stderr: '' });
  });

  it('writes the pins as VCD', () => {
    const { folder } = run('NOP | CLR P1.3 | NOP | SETB P1.3 | SJMP $', ['--vcd', 'pins.vcd', '--clock', '12MHz']);
    const vcd = readFileSync(join(folder, 'pins.vcd'), 'utf8');
    const id = (pin: string) => new RegExp(`wire 1 (\\S) ${pin} `).exec(vcd)![1];
    assert.ok(vcd.includes(`#2000\n0${id('P1_3')}\n#4000\n1${id('P1_3')}\n`));
    assert.ok(vcd.includes(`\nz${id('P0_0')}\n`));
  });

  it('still writes --state and --vcd after Ctrl-C', async function () {
    if (process.platform === 'win32') this.skip();
    const { child, folder, ended } = start(TALKER, ['--vcd', 'pins.vcd', '--speed', 'realtime']);
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    assert.equal((await ended).stderr, '');
    assert.equal(stateIn(folder).reason, 'interrupted');
    assert.match(readFileSync(join(folder, 'pins.vcd'), 'utf8'), /\$enddefinitions[^]*#\d{6,}/);
  });

  it('ends quietly when its reader closes the pipe', async () => {
    const { child, ended } = start(TALKER);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    assert.deepEqual(await ended, { status: 0, stderr: '' });
  });

  describe("on SDCC's output", () => {
    needs('sdcc');
    it('prints what the benchmark programs compute', () => {
      const folder = folderWith();
      const workloads = join(ROOT, 'bench', 'workloads');
      for (const name of readdirSync(workloads)) copyFileSync(join(workloads, name), join(folder, name));
      tool('sdcc', ['-DROUNDS=1', 'interrupts.c'], folder);
      let noise = 1;
      for (let i = 0; i < 20000; i++) noise = (noise * 25173 + 13849) % 65536;
      const { stdout } = probe51(['run', 'interrupts.ihx', '--state', 'state.json'], folder);
      const [printed, fast, slow] = stdout.split('\n').map((line) => parseInt(line, 16));
      assert.equal(printed, noise);
      // The timers interrupt every 100 and 777 cycles until the report, which takes some 26,000.
      assert.ok(
        Math.abs(fast * 100 - slow * 777) < 777 && Math.abs(stateIn(folder).cycles - fast * 100 - 26_000) < 2000,
      );
    });
  });
});
