import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { assemble } from '../../core/assembler';
import { errorsOf, formatDiagnostic } from '../../core/assembler/result';
import type { DialectId } from '../../core/assembler/result';
import { DEFAULT_CHIP } from '../../core/chips';
import { readHex } from '../../core/program/hex';
import { diskFiles } from '../../host/files';
import { seeded } from '../support/random';
import type { Random } from '../support/random';
import { findTool, folderWith, needs, tool } from '../support/tools';
import { dump, withoutErrors } from './support';

function sharedBy(command: string, path: string) {
  return join(dirname(findTool(command)!), '..', 'share', path);
}

function build(folder: string, names: string[], dialect?: DialectId) {
  const paths = names.map((name) => join(folder, name));
  return assemble(paths, { chip: DEFAULT_CHIP, dialect }, diskFiles);
}

function assertSame(folder: string, names: string[], hex: string, dialect?: DialectId) {
  const expected = readHex(readFileSync(join(folder, hex), 'latin1'), hex);
  assert.equal(dump(withoutErrors(build(folder, names, dialect)).program.image), dump(expected), names[0]);
}

/** The options with which SDCC itself runs the linker. */
const SDLD = '-nui -M -b HOME=0 -b ISEG=0 -b BSEG=0'.split(' ');

const TOOLS = {
  as31: (folder: string, [name]: string[]) => tool('as31', ['-Fhex', '-Oout.ihx', name], folder),
  mcu8051ide(folder: string, [name]: string[]) {
    tool('mcu8051ide', ['--assemble', name], folder);
    cpSync(join(folder, name.replace('.asm', '.hex')), join(folder, 'out.ihx'));
  },
  sdas(folder: string, names: string[]) {
    for (const name of names) tool('sdas8051', ['-log', name], folder);
    tool('sdld', [...SDLD, 'out.ihx', ...names.map((name) => name.replace('.asm', '.rel'))], folder);
  },
};

function matches(dialect: keyof typeof TOOLS, files: Record<string, string>) {
  const folder = folderWith(files);
  TOOLS[dialect](folder, Object.keys(files));
  assertSame(folder, Object.keys(files), 'out.ihx', dialect);
}

function programs(...names: string[]) {
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(__dirname, 'programs', name), 'utf8')]));
}

/** Lines such as `.dw (5 * 3 | 9 << 2) & 255`, in which only the order of the operators matters. */
function randomValues({ below, pick }: Random, directive: string, operators: string[], and: string) {
  const line = () => {
    const terms = Array.from({ length: 1 + below(3) }, () => `${pick(operators)} ${1 + below(3)}`);
    return ` ${directive} (${20 + below(40)} ${terms.join(' ')}) ${and} 255\n`;
  };
  return Array.from({ length: 150 }, line).join('');
}

describe('assembler: against as31', () => {
  needs('as31');
  it('gives the same bytes for a program', () => matches('as31', programs('as31.asm')));
  it('gives the same values', () =>
    matches('as31', { 'a.asm': randomValues(seeded(1), '.db', '+ - * & | << >>'.split(' '), '&') }));
});

describe('assembler: against MCU 8051 IDE', () => {
  needs('mcu8051ide');
  it('gives the same bytes for a program', () => matches('mcu8051ide', programs('mcu8051ide.asm')));

  it('gives the same values', () => {
    const values = randomValues(seeded(2), 'db', '+ * and or xor shr = <'.split(' '), 'and');
    matches('mcu8051ide', { 'a.asm': ` org 0\n${values} end\n` });
  });

  it('gives the HEX files of its demos, and picks the dialect itself', () => {
    const folder = sharedBy('mcu8051ide', 'mcu8051ide/demo');
    const demos = readdirSync(folder).filter((name) => name.endsWith('.asm'));
    assert.ok(demos.length >= 8);
    for (const name of demos) {
      const hex = name.replace('.asm', '.hex');
      // One of them names its output with $OBJECT.
      assertSame(folder, [name], existsSync(join(folder, hex)) ? hex : 'file.hex');
    }
  });
});

describe('assembler: against sdas8051', () => {
  needs('sdcc', 'sdas8051');
  it('gives the same bytes for two modules', () => matches('sdas', programs('sdas-main.asm', 'sdas-lib.asm')));

  it('gives the same values', () => {
    matches('sdas', {
      'a.asm': ` .area HOME (CODE)\n${randomValues(seeded(3), '.db', '+ * & | ^ << >>'.split(' '), '&')}`,
    });
  });

  it("takes what SDCC makes of its library's sources, and gives the same bytes", function () {
    this.timeout(240_000);
    const library = sharedBy('sdcc', 'sdcc/lib/src');
    const folder = folderWith();
    // A few of the sources are for other processors, and do not compile.
    const compiled = readdirSync(library)
      .filter(
        (name) => name.endsWith('.c') && spawnSync('sdcc', ['-S', join(library, name)], { cwd: folder }).status === 0,
      )
      .map((name) => name.replace(/c$/, 'asm'));
    assert.ok(compiled.length > 150);
    for (const name of compiled) {
      // Alone, a module lacks only what others define. A second module stands in for those.
      const { diagnostics, dialect } = build(folder, [name]);
      assert.equal(dialect.id, 'sdas');
      assert.deepEqual(diagnostics.filter(({ unresolved }) => !unresolved).map(formatDiagnostic), []);
      const externals = new Set(errorsOf({ diagnostics }).map(({ message }) => message.split('"')[1]));
      writeFileSync(
        join(folder, 'rest.asm'),
        ` .module rest\n${[...externals].map((external) => `${external} == 0x20\n`).join('')}`,
      );
      TOOLS.sdas(folder, [name, 'rest.asm']);
      if (readFileSync(join(folder, 'out.ihx'), 'latin1').trim().includes('\n'))
        assertSame(folder, [name, 'rest.asm'], 'out.ihx');
    }
  });
});
