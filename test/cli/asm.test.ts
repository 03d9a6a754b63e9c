import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, probe51 } from '../support/tools';

describe('probe51 asm', () => {
  const SOURCE = "n EQU 2\nm MACRO\n MUL AB\n ENDM\n ORG 10h\ngo: MOV A,#n ; two\n m\ntext: DB 'hello'\n";

  it('writes a listing with addresses, bytes, cycles and symbols', () => {
    const folder = folderWith({ 'main.asm': SOURCE });
    assert.equal(probe51(['asm', 'main.asm', '--listing', 'main.lst', '--dialect', 'asem51'], folder).status, 0);
    assert.deepEqual(readFileSync(join(folder, 'main.lst'), 'utf8').split('\n'), [
      'Read as ASEM-51, because the dialect option says so.',
      '',
      '  Line  Addr  Bytes         Cy  Source',
      '',
      'main.asm:',
      '     1        = 0002            n EQU 2',
      '     2                          m MACRO',
      '     3                           MUL AB',
      '     4                           ENDM',
      '     5  0010                     ORG 10h',
      '     6  0010  74 02          1  go: MOV A,#n ; two',
      '     7                           m',
      '     +  0012  A4             4   MUL AB',
      "     8  0013  68 65 6C 6C       text: DB 'hello'",
      '        0017  6F',
      '',
      'Symbol  Space   Value  Size  Defined at',
      'go      code    0010         main.asm:6',
      'n       number  0002         main.asm:1',
      'text    code    0013   5     main.asm:8',
      '',
    ]);
  });

  it('says which dialect it picked and why, even if the build fails', () => {
    const folder = folderWith({ 'good.asm': '$MOD52\n NOP', 'bad.asm': '$MOD52\n NOPE 1' });
    const dialect = (file: string) => `Dialect: metalink (MetaLink ASM51), because ${file} has "$MOD52".\n`;
    assert.equal(
      probe51(['asm', 'good.asm', '--verbose'], folder).stderr,
      `${dialect('good.asm')}Wrote good.hex: 1 byte of code.\n`,
    );
    assert.ok(probe51(['asm', 'bad.asm', '--verbose'], folder).stderr.startsWith(dialect('bad.asm')));
  });

  it('overwrites no source or include', () => {
    const folder = folderWith({ 'main.asm': '$INCLUDE (a.inc)\n DB n', 'a.inc': 'n EQU 1' });
    for (const flag of ['--listing', '-o'])
      assert.match(probe51(['asm', 'main.asm', flag, 'a.inc'], folder).stderr, /would overwrite/);
    assert.equal(readFileSync(join(folder, 'a.inc'), 'utf8'), 'n EQU 1');
  });
});
