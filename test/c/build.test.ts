import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readHex } from '../../core/program/hex';
import { findChip } from '../../core/chips';
import type { BuildError } from '../../host/load-program';
import { readMessages } from '../../host/sdcc-messages';
import { folderWith, needs, PROBE51, probe51, ROOT, tool } from '../support/tools';
import { Bench, load } from './support';

/** The errors of a build that fails, each as `file:line: message`. */
async function errorsOf(files: Record<string, string | Uint8Array>, options = {}) {
  const error: BuildError = await load(join(folderWith(files), 'main.c'), options).then(
    () => assert.fail('It was built.'),
    (error) => error,
  );
  return error.diagnostics
    .filter(({ severity }) => severity === 'error')
    .map(({ span, message }) => `${basename(span.file)}:${span.line}: ${message}`);
}

describe('Building C', () => {
  needs('sdcc');

  it('makes the code that SDCC makes by itself, and leaves only a build folder', async () => {
    const source =
      'int add(int a, int b) { return a + b; } int sub(int a, int b) { return a - b; } void main(void) { add(1, sub(2, 3)); }';
    const [ours, theirs] = [folderWith({ 'main.c': source }), folderWith({ 'main.c': source })];
    tool('sdcc', ['--debug', 'main.c'], theirs);
    const { program } = await load(join(ours, 'main.c'));
    assert.deepEqual(program.image.blocks(), readHex(readFileSync(join(theirs, 'main.ihx'), 'utf8'), '').blocks());
    assert.deepEqual(readdirSync(ours), ['build', 'main.c']);
  });

  it('builds a name with dots, and says so when SDCC cannot take a name', async () => {
    const source = 'void main(void) { while (1); }';
    const folder = folderWith({ 'lab1.2.c': source, 'main (1).c': source });
    assert.equal(basename((await load(join(folder, 'lab1.2.c'))).program.lines[0].file), 'lab1.2.c');
    await assert.rejects(load(join(folder, 'main (1).c')), /"\(" in its name. Rename it/);
  });

  it('takes modules, include paths and defines, whatever their names', async () => {
    const module = process.platform === 'win32' ? 'heat.c' : '温度.c';
    const folder = folderWith({
      'my project (1) & Søn/MAIN.C':
        '#include "shared.h"\nextern __bit b; int other(void); int sum; void done(void) { }\nvoid main(void) { b = 1; sum = twice(FIRST) + other(); done(); }',
      [module]: '#include "shared.h"\n__bit a, b; static int sum = 3; int other(void) { return twice(sum); }',
      'inc dir/shared.h': 'static int twice(int n) { return 2 * n; }',
    });
    const options = {
      sources: [join(folder, module)],
      includePaths: [join(folder, 'inc dir')],
      defines: { FIRST: '(4 + 1)' },
    };
    const { program, notes } = await load(join(folder, 'my project (1) & Søn/MAIN.C'), options);
    assert.deepEqual(new Bench(program).runTo('done').texts(['sum', 'a', 'b']), { sum: '16', a: '0', b: '1' });
    assert.deepEqual(new Set(program.lines.map(({ file }) => basename(file))), new Set(['MAIN.C', module, 'shared.h']));
    assert.deepEqual(notes, []);
  });

  it("explains a name that is outside Windows's code page", () => {
    const file = join(folderWith({ '温度.c': 'void main(void) { }' }), '温度.c');
    const [advice] = readMessages("at 1: error 282: Failed to open input file 'C:/lab/??.c' (Invalid argument)", true, [
      file,
    ]);
    assert.match(advice.message, /a path with "温度".*Rename/);
    assert.equal(readMessages(`${file}:1: error 20: Undefined identifier 'a'`, true, [file]).length, 1);
  });

  it('says so when the system refuses to start SDCC', async () => {
    const errors = await errorsOf({ 'main.c': 'void main(void) { }' }, { defines: { LONG: '1'.repeat(4_000_000) } });
    assert.match(errors[0], /^main\.c:1: SDCC could not be started: .*(E2BIG|ENAMETOOLONG)/);
  });

  it('knows C by its content', async () => {
    const { program } = await load(join(folderWith({ 'lab1.txt': 'void main()\n{\n}\n' }), 'lab1.txt'));
    assert.equal(program.functions![0].name, 'main');
  });

  it("places the compiler's and the preprocessor's errors", async () => {
    const header = await errorsOf({
      'main.c': '#include "bad.h"\nvoid main(void) { }',
      'bad.h': '\n#error wrong board',
    });
    assert.deepEqual(header, ['bad.h:2: #error wrong board']);
    assert.deepEqual(await errorsOf({ 'main.c': 'void main(void) {\n  a = 1;\n}' }), [
      "main.c:2: Undefined identifier 'a'",
    ]);
    assert.deepEqual(await errorsOf({ 'main.c': 'void main(void) {\n  int a = ;\n}' }), [
      "main.c:2: syntax error at ';'",
    ]);
  });

  it("explains the linker's errors", async () => {
    const [missing] = await errorsOf({ 'main.c': 'void beep(void);\nvoid main(void) {\n  beep();\n}' });
    assert.match(missing, /^main\.c:3: "beep" is not defined.*"sources"/);
    const [noMain] = await errorsOf({ 'main.c': 'void beep(void) { }' });
    assert.match(noMain, /no "main".*"program"/);
    const [full] = await errorsOf(
      { 'main.c': '__idata char big[150]; void main(void) { }' },
      { chip: findChip('8051') },
    );
    assert.match(full, /internal RAM/);
  });

  it("says what to do with Keil's C", async () => {
    const [first] = await errorsOf({ 'main.c': '// LED\n#include <reg51.h>\nsbit LED = P1^0;\nvoid main() { }' });
    assert.match(first, /^main\.c:2: This looks like C for Keil C51/);
  });

  it('says what to do with UTF-16', async () => {
    const [first] = await errorsOf({ 'main.c': Buffer.from('\ufeff#include <8051.h>\nvoid main() { }', 'utf16le') });
    assert.match(first, /Save the file as UTF-8/);
  });

  it('prints warnings, and goes on', () => {
    const folder = folderWith({ 'main.c': 'void done(void) { }\nvoid main(void) {\n  int unused;\n  done();\n}' });
    const { status, stderr } = probe51(['run', 'main.c', '--until', 'done'], folder);
    assert.equal(status, 0);
    assert.match(stderr, /main\.c:\d+:\d+: warning: .*unused/);
  });

  it('warns once of a flag that SDCC does not know', async () => {
    const file = join(folderWith({ 'main.c': 'void main(void) { }' }), 'main.c');
    const { diagnostics } = await load(file, { sdccFlags: ['--model-larg'] });
    assert.deepEqual(
      diagnostics.map(({ message }) => message),
      ["unknown compiler option '--model-larg' ignored"],
    );
  });

  it('says how to get SDCC', () => {
    const cwd = folderWith({ 'main.c': 'void main(void) { }' });
    const { status, stderr } = spawnSync(process.execPath, [PROBE51, 'run', 'main.c'], {
      cwd,
      env: { PATH: cwd },
      encoding: 'utf8',
    });
    assert.equal(status, 1);
    assert.match(stderr, /SDCC.*not installed.*sdcc\.sourceforge\.net/);
  });

  it('runs the example', () => {
    const folder = folderWith();
    cpSync(join(ROOT, 'examples/clock'), folder, { recursive: true });
    // 921,600 cycles are a second.
    const result = probe51(['run', '--max-cycles', '3200000'], folder);
    assert.deepEqual(result, { status: 0, stdout: '23:59:57\r\n23:59:58\r\n23:59:59\r\n00:00:00\r\n', stderr: '' });
  });
});
