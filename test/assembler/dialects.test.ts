import assert from 'node:assert/strict';
import type { DialectId } from '../../core/assembler/result';
import { assembled, dump, gives, reports } from './support';

function givesIn(source: string, expected: Partial<Record<DialectId, string>>) {
  for (const [dialect, bytes] of Object.entries(expected)) gives(source, bytes, { dialect: dialect as DialectId });
}

describe('assembler: dialects', () => {
  it('bind operators as their tools do', () => {
    givesIn('DB 1+2 SHL 3', {
      keil: '18',
      intel: '11',
      metalink: '11',
      asem51: '11',
      mcu8051ide: '18',
      as31: '11',
      sdas: '18',
    });
    givesIn('DB 1 OR 2 AND 4', { keil: '00', intel: '01', asem51: '01', mcu8051ide: '01', as31: '00', sdas: '01' });
    givesIn('DW NOT 1+1', { keil: 'FF FF', intel: 'FF FD', asem51: 'FF FF' });
  });

  it('have their own truth, and their own view of negative and large values', () => {
    givesIn('DW 1=1', { asem51: 'FF FF', intel: 'FF FF', mcu8051ide: '00 01' });
    givesIn('DB LOW((0-1000)/256)', { keil: 'FC', asem51: 'FC', as31: 'FD' });
    givesIn('DW 300*300/256', { asem51: '00 5F', as31: '01 5F' });
  });

  it('differ on escapes and letter case', () => {
    givesIn('DB "a\\n"', { keil: '61 5C 6E', asem51: '61 5C 6E', mcu8051ide: '61 0A', as31: '61 0A', sdas: '61 0A' });
    reports('Loop: sjmp «loop»', /Did you mean "Loop"/, { dialect: 'sdas' });
  });

  it('warn of a value that does not fit only where the tool accepts it', () => {
    reports('MOV A,#«300»', /^error: 300 \(12Ch\) does not fit in a byte/, { dialect: 'asem51' });
    reports('MOV A,#«300»', /^warning: .* Like as31, this keeps 2Ch/, { dialect: 'as31' });
    assert.equal(dump(assembled('MOV A,#300', { dialect: 'sdas' }).program.image), '74 2C');
  });
});

describe('assembler: generic JMP and CALL', () => {
  it('is as short as can be to an earlier label', () => {
    const source = 'ORG 0 | x: JMP x | CALL x | ORG 100h | JMP x | ORG 7FEh | JMP x | CALL x';
    const bytes = '80 FE 11 00 @0100 01 00 @07FE 02 00 00 12 00 00';
    givesIn(source, { keil: bytes, intel: bytes, metalink: bytes, asem51: bytes, mcu8051ide: bytes });
  });

  it('is short to a later label only in Keil', () => {
    const long = '02 00 06 12 00 06';
    givesIn('JMP x | CALL x | x:', {
      keil: '80 02 11 04',
      intel: long,
      metalink: long,
      asem51: long,
      mcu8051ide: long,
    });
    givesIn('JMP x | x EQU 10h', { asem51: '02 00 10', mcu8051ide: '80 0E' });
  });

  it('is long in Keil to a later label at the very end of the page', () => {
    gives('JMP x | ORG 7F0h | x: RET', 'E1 F0 @07F0 22');
    gives('JMP x | ORG 7FCh | x: RET', '02 07 FC @07FC 22');
  });

  it('is long in Keil to another absolute segment', () => {
    gives('CSEG AT 0 | JMP x | CSEG AT 10h | x: RET', '02 00 10 @0010 22');
  });

  it('grows again when shrinking has moved it out of the page', () => {
    gives('ORG 7F9h | JMP x | x: JMP y | y: CALL z | ORG 810h | z: RET', '@07F9 80 00 80 00 12 08 10 @0810 22');
  });

  it('is refused by as31 and sdas', () => {
    reports('x: «jmp» x', /as31 has no generic JMP. Write SJMP, AJMP or LJMP/, { dialect: 'as31' });
    reports('x: «call» x', /sdas8051 has no generic CALL/, { dialect: 'sdas' });
  });
});

describe('assembler: the auto dialect', () => {
  const CASES: [source: string, files: Record<string, string>, id: DialectId, reason: RegExp][] = [
    ['; .area $MOD52\n DB ".org"', {}, 'keil', /nothing in the text or near it/],
    ['.area CSEG (CODE) | .org 0', {}, 'sdas', /main.asm has ".area"/],
    ['start: .org 0', {}, 'as31', /".org"/],
    ['$NOMOD51 | $INCLUDE (8051.MCU)', { 'a.uvproj': '' }, 'asem51', /8051.MCU/],
    ['$MOD52', {}, 'metalink', /\$MOD52/],
    ['%*DEFINE(X)(NOP)', {}, 'intel', /DEFINE/],
    ["DB 'Hi\\0'", {}, 'mcu8051ide', /Hi/],
    ['RSEG code1', { 'board.pdsprj': '' }, 'keil', /RSEG/],
    ['$MOD52', { 'Clock.uvproj': '' }, 'keil', /Clock.uvproj is in the same folder/],
    ['NOP', { 'board.pdsprj': '' }, 'asem51', /board.pdsprj/],
    ['NOP', { 'lab.mcu8051ide': '' }, 'mcu8051ide', /lab.mcu8051ide/],
    ['NOP', { 'MAIN.LST': 'ASEM-51 V1.3', 'a.uvproj': '' }, 'asem51', /it wrote MAIN.LST/],
  ];
  for (const [source, files, id, reason] of CASES) {
    it(`picks ${id} for ${[JSON.stringify(source), ...Object.keys(files)].join(' and ')}`, () => {
      const { dialect } = assembled(source, { files });
      assert.equal(dialect.id, id);
      assert.match(dialect.reason, reason);
    });
  }

  it('warns where it had to guess and another tool would give another value', () => {
    reports('DB «1+2 SHL 3»', /^warning: This is 18h in Keil A51, which is assumed, but 11h in ASEM-51/);
    reports('DB "done«\\n»"', /^warning: \\n is two characters in Keil A51/);
    gives('DB (1+2) SHL 3, 1 OR 2 OR 4, 2*3+1', '18 07 07');
    gives('DB 1+2 SHL 3', '18', { files: { 'a.uvproj': '' } });
  });
});
