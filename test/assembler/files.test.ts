import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { assemble } from '../../core/assembler';
import { namesOfStockFile } from '../../core/assembler/stock-files';
import { DEFAULT_CHIP, findChip } from '../../core/chips';
import { decodeText } from '../../core/text/decode';
import { diskFiles } from '../../host/files';
import { SAVINGS } from '../formats/savings';
import { findTool, folderWith, needs } from '../support/tools';
import { assembled, dump, gives, reports, withoutErrors } from './support';

function latin1(text: string) {
  return Buffer.from(text, 'latin1');
}

describe('assembler: files as they are saved', () => {
  for (const [how, save] of Object.entries(SAVINGS)) {
    it(`reads one ${how}`, () => gives(save("start: MOV A,#1 ; é\n DB 'é'\n SJMP start\n"), '74 01 C3 A9 80 FA'));
  }

  it('gives a string the bytes that the file holds', () => {
    gives(latin1(" DB 'caf\xe9' ; Windows-1252"), '63 61 66 E9');
    gives(latin1(" DB '\xcf\xf0\xe8\x98' ; Windows-1251"), 'CF F0 E8 98');
    gives(latin1(" DB '\xce\xc2\xb6\xc8' ; \xd6\xd0\xce\xc4 in GBK\n MOV DPTR,#'\xb6\xc8'"), 'CE C2 B6 C8 90 B6 C8');
  });

  it('does not take accented or Cyrillic letters for Chinese', () => {
    const encodings = ['Gr\xf6\xdfe', '\xf6\xe8\xea\xeb', '\xce\xc2\xb6\xc8'].map(
      (text) => decodeText(latin1(text)).encoding,
    );
    assert.deepEqual(encodings, ['latin1', 'latin1', 'gbk']);
  });

  it('lets each file have its own encoding', () => {
    gives("DB 'é' | $INCLUDE (old.inc)", 'C3 A9 E9', { files: { 'old.inc': latin1("DB '\xe9'") } });
  });

  it('reads a code page after a UTF-8 mark, as an old editor leaves it', () => {
    gives(latin1("\xef\xbb\xbfNOP ; caf\xe9\n DB '\xe9'"), '00 E9');
  });

  it('takes no-break and full-width spaces and form feeds for spaces', () => {
    gives('\u00a0MOV\u00a0A,\u3000#1\n\f\n\u200bNOP', '74 01 00');
    gives(latin1('\xa0MOV\xa0A,#1'), '74 01');
  });

  it('counts lines alike with any line end', () => {
    assert.equal(assembled('NOP\r\nNOP\rNOP\n bad 1').diagnostics[0].span.line, 4);
  });
});

describe('assembler: includes', () => {
  it('takes each spelling', () => {
    const source =
      '$INCLUDE(a b.inc) | $ic ("a b.inc") | #include <a b.inc> | #include "a b.inc" | INCLUDE \'a b.inc\' ; c | .include "a b.inc"';
    gives(source, '01 01 01 01 01 01', { files: { 'a b.inc': 'DB 1' } });
  });

  it('finds files despite letter case, backslashes and the drive of another machine', () => {
    const folder = folderWith({
      'src/main.asm': '$INCLUDE (..\\LIB\\Io.INC)\n$INCLUDE (C:\\Work\\NEAR.inc)\n$INCLUDE (path.inc)',
      'src/near.inc': 'DB 3',
      'lib/io.inc': 'DB 1\n$INCLUDE (Inner.inc)',
      'lib/inner.inc': 'DB 2',
      'more/path.inc': 'DB 4',
    });
    const options = { chip: DEFAULT_CHIP, includePaths: [join(folder, 'more')] };
    const { program } = withoutErrors(assemble([join(folder, 'src/main.asm')], options, diskFiles));
    assert.equal(dump(program.image), '01 02 03 04');
  });

  it('names a file that is missing, and not each name that it would have defined', () => {
    reports('$INCLUDE («lcdd.inc») | LCALL lcd_init', /Cannot find "lcdd.inc". Did you mean "lcd.inc"/, {
      files: { 'lcd.inc': '' },
    });
  });

  it('stands in for a stock register file', () => {
    const chip = findChip('8051');
    for (const line of [
      '$INCLUDE (reg52.inc)',
      '#include <REG52.H>',
      '$INCLUDE (8052.MCU)',
      '$MOD52',
      '$include(C:\\Keil\\AT89S52.inc)',
    ]) {
      gives(`$NOMOD51 | ${line} | MOV T2CON,P1 | SETB TR2`, '85 90 C8 D2 CA', { chip });
    }
    gives('$INCLUDE (t89c51cc01.inc) | MOV A,ADDH | SETB EADC | MOV CANEN2,A', 'E5 F5 D2 E9 F5 CF');
    reports('$INCLUDE (reg517.inc) | MOV A,«ARCON»', /reg517.inc was not found, and only the standard names stand in/);
  });

  it("prefers the project's own register file", () => {
    gives('$NOMOD51 | $INCLUDE (reg51.inc) | MOV P1,A', 'F5 91', { files: { 'reg51.inc': 'P1 DATA 91h' } });
    gives('$MOD751 | MOV I2CON,A', 'F5 98', { files: { MOD751: 'I2CON DATA 98h' } });
  });

  describe("against SDCC's header", () => {
    needs('sdcc');
    it('has the addresses of the C8051F020', () => {
      const header = join(dirname(findTool('sdcc')!), '../share/sdcc/include/mcs51/C8051F020.h');
      assert.ok(existsSync(header));
      const declared = [...readFileSync(header, 'latin1').matchAll(/__(?:sfr|sbit)\s+__at\s*\((\w+)\)\s*(\w+)/g)];
      const ours = namesOfStockFile('C8051F020.INC', DEFAULT_CHIP)!;
      const shared = declared.filter(([, , name]) => ours.has(name));
      assert.ok(shared.length > 200);
      for (const [, address, name] of shared) assert.equal(ours.get(name)!.value, Number(address), name);
    });
  });
});
