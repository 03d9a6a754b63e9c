import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { functionAt, lineAt } from '../../core/program/program';
import { lineOf } from '../support/text';
import { folderWith, needs, probe51, tool } from '../support/tools';
import { Bench, load } from './support';

const SOURCE = `#include <stdint.h>
typedef signed char small;
struct pair { char a, b; } pair = { 1, 2 };
__bit ready;
volatile int output;
int leaf(int a, small b, uint16_t *c, __xdata struct pair *d) {
  int sum = a + b; // sums
  output = sum + *c + d->a; // stores
  return sum;
}
void done(void) { }
void main(void) {
  static uint16_t number = 500;
  ready = 1;
  for (output = 0; output < 2; output++)
    number++;
  leaf(-300, -4, &number, 0);
  done();
}`;

/** A folder where SDCC has been run by hand. */
function built(...flags: string[]) {
  const folder = folderWith({ 'my-app.c': SOURCE });
  tool('sdcc', [...flags, 'my-app.c'], folder);
  return (name: string) => join(folder, name);
}

describe("A build of SDCC's that was made elsewhere", () => {
  needs('sdcc');

  it('has locals even in functions for which SDCC records none', async () => {
    const { program, notes } = await load(built('--debug')('my-app.ihx'));
    const bench = new Bench(program).runTo(lineOf(SOURCE, 'sums'));
    assert.deepEqual(bench.texts(['a', 'b', '*c', 'ready']), { a: '-300', b: '-4', '*c': '502', ready: '1' });
    assert.equal(bench.runTo(lineOf(SOURCE, 'stores')).value('sum').text, '-304');
    if (bench.value('d').type === 'unknown type') assert.match(notes[0], /--nooverlay.*: leaf\.$/);
    else assert.equal(bench.value('d').text, 'NULL');
  });

  it('has every place of a line whose code is in several', async () => {
    const { program } = await load(built('--debug')('my-app.ihx'));
    const main = program.lines.filter(({ address }) => functionAt(program, address)?.name === 'main');
    assert.deepEqual(
      main.map(({ line }) => line),
      [14, 15, 16, 15, 17, 18, 19],
    );
  });

  it('starts a case and a loop where they are jumped to', async () => {
    const lines = [
      'volatile char n = 2;',
      'void main(void) {',
      'while (n)',
      'n--;',
      'do {',
      'switch (n++) {',
      'case 1:',
      'n++;',
      'break;',
    ];
    const folder = folderWith({
      'app.c': [...lines, 'default: n += 0; }', '} while (n < 3);', 'while (1);', '}'].join('\n'),
    });
    tool('sdcc', ['--debug', 'app.c'], folder);
    const { machine, program } = new Bench((await load(join(folder, 'app.ihx'))).program).runTo('main');
    const path: number[] = [];
    for (; machine.state.cycles < 2000 && path.at(-1) !== 12; machine.step())
      path.push(...program.lines.filter(({ address }) => address === machine.state.pc).map(({ line }) => line));
    assert.deepEqual(path, [3, 4, 3, 4, 3, 6, 10, 11, 6, 8, 9, 11, 12]);
  });

  it("gives a last call its line, with PlatformIO's flags", async () => {
    const { program } = await load(built('--debug', '--opt-code-size', '--peep-return')('my-app.ihx'));
    const { line, size } = program.lines.at(-1)!;
    assert.deepEqual([line, size], [lineOf(SOURCE, '  done();'), 3]);
  });

  it('needs no records of assembly lines, which SDCC 3 may not write', async () => {
    const path = built('--debug');
    const { program } = await load(path('my-app.ihx'));
    writeFileSync(path('my-app.cdb'), readFileSync(path('my-app.cdb'), 'utf8').replace(/^L:A.*\n/gm, ''));
    assert.deepEqual((await load(path('my-app.ihx'))).program.lines, program.lines);
  });

  it("is found from PlatformIO's folder, with nothing but the HEX and the .cdb", async () => {
    const path = built('--debug');
    const folder = folderWith({ 'platformio.ini': '', 'src/my-app.c': SOURCE });
    cpSync(path('my-app.ihx'), join(folder, '.pio/build/stc/firmware.hex'));
    cpSync(path('my-app.cdb'), join(folder, '.pio/build/stc/firmware.cdb'));
    const { program } = await load(join(folder, '.pio/build/stc/firmware.hex'));
    const bench = new Bench(program).runTo('done');
    const { file, line } = lineAt(program, bench.machine.state.pc)!;
    assert.deepEqual([join(file), line], [join(folder, 'src/my-app.c'), lineOf(SOURCE, 'void done')]);
    assert.equal(bench.value('pair').text, '{a = 1, b = 2}');
  });

  it('takes debugInfo under any name, and a .cdb as the program', async () => {
    const path = built('--debug');
    assert.equal((await load(path('my-app.cdb'))).program.functions!.length, 3);
    cpSync(path('my-app.cdb'), path('symbols.txt'));
    cpSync(path('my-app.ihx'), path('firmware.bin'));
    assert.equal((await load(path('firmware.bin'), { debugInfo: path('symbols.txt') })).program.functions!.length, 3);
  });

  it('says which flag to add, but only to the debugger', async () => {
    const path = built();
    const { program, notes } = await load(path('my-app.ihx'));
    assert.deepEqual(program.lines, []);
    assert.match(notes[0], /no debug information.*add --debug/);
    assert.deepEqual(probe51(['run', 'my-app.ihx', '--until', 'done'], path('')), {
      status: 0,
      stdout: '',
      stderr: '',
    });
  });

  it('warns of a source that is newer', () => {
    const path = built('--debug');
    const later = new Date(Date.now() + 60_000);
    utimesSync(path('my-app.c'), later, later);
    const { status, stderr } = probe51(['run', 'my-app.ihx', '--until', 'done'], path(''));
    assert.equal(status, 0);
    assert.match(stderr, /warning: .*my-app\.c is newer than the build/);
  });

  it('does not use the .cdb of an earlier build', async () => {
    const path = built('--debug');
    const earlier = readFileSync(path('my-app.cdb'));
    writeFileSync(path('my-app.c'), SOURCE.replace('a + b;', 'a * b;'));
    tool('sdcc', ['my-app.c'], path(''));
    writeFileSync(path('my-app.cdb'), earlier);
    const { program, warnings } = await load(path('my-app.ihx'));
    assert.deepEqual(program.lines, []);
    assert.match(warnings[0], /my-app\.cdb: This file is from another build/);
    await assert.rejects(load(path('my-app.ihx'), { debugInfo: path('my-app.cdb') }), /another build/);
  });

  it('names the place of damage', async () => {
    const path = built('--debug');
    const rows = readFileSync(path('my-app.cdb'), 'utf8').split('\n');
    writeFileSync(path('my-app.cdb'), [...rows.slice(0, 2), rows[2].slice(0, 15)].join('\n'));
    await assert.rejects(load(path('my-app.ihx')), /my-app\.cdb:3:1: ".*" is not a whole CDB record/);
    writeFileSync(
      path('my-app.cdb'),
      rows
        .slice(
          0,
          rows.findIndex((row) => row.startsWith('L:XG$main')),
        )
        .join('\n') + '\n',
    );
    await assert.rejects(load(path('my-app.ihx')), /my-app\.cdb: The place of "main" is missing.*cut short/);
  });

  it("has in its .omf, by Intel's records, the code, the functions and the lines of its .cdb", async () => {
    const folder = folderWith({ 'app.c': SOURCE });
    tool('sdcc', ['--debug', 'app.c'], folder);
    const { program: fromCdb } = await load(join(folder, 'app.ihx'));
    for (const name of readdirSync(folder)) if (!/\.(c|omf)$/.test(name)) rmSync(join(folder, name));
    const { program } = await load(join(folder, 'app.omf'));
    const ranges = ({ functions }) => functions.map(({ name, address, size }) => [name, address, size]);
    assert.deepEqual(ranges(program), ranges(fromCdb));
    const bench = new Bench(program).runTo(lineOf(SOURCE, 'stores'));
    assert.equal(bench.machine.state.pc, new Bench(fromCdb).addressOf(lineOf(SOURCE, 'stores')));
    assert.equal(bench.value('pair[1]').number, 2);
  });
});

describe("The .cdb files of mcu8051ide's demos, from SDCC 2", () => {
  const DEMOS = '/usr/share/mcu8051ide/demo';
  needs('mcu8051ide');
  before(function () {
    if (!existsSync(DEMOS) && process.env.CI !== 'true') this.skip();
  });

  for (const demo of ['demo_c_0', 'keypad_display', 'ledmatrix']) {
    it(`leads from main to the source of ${demo}`, async () => {
      const { program } = await load(join(DEMOS, `${demo}.ihx`));
      const bench = new Bench(program).runTo('main');
      const { file, line } = lineAt(program, bench.machine.state.pc)!;
      assert.equal(basename(file), `${demo}.c`);
      const after = line - lineOf(readFileSync(file, 'latin1'), ' main(');
      assert.ok(after >= 0 && after < 6, `main starts ${after} lines below its header`);
    });
  }

  it("reads a table in code and a loop's counter", async () => {
    const text = readFileSync(join(DEMOS, 'ledmatrix.c'), 'latin1');
    const table = /image\[\] = \{([^}]*)/
      .exec(text)![1]
      .match(/0x\w+/g)!
      .map((byte) => (Number(byte) << 24) >> 24);
    const bench = new Bench((await load(join(DEMOS, 'ledmatrix.ihx'))).program);
    const rows = table.map(() => bench.runTo(lineOf(text, 'image[i]')).value('image[i]').number);
    assert.deepEqual(rows, table);
  });
});
