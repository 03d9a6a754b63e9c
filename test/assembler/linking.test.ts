import assert from 'node:assert/strict';
import { findChip } from '../../core/chips';
import { assembled, gives, reports, withoutErrors } from './support';
import type { Setup } from './support';

function withModule(text: string): Setup {
  return { files: { 'other.asm': text }, sources: ['other.asm'] };
}

/** Declares segments, each as `name type size`, and gives the address at which each is placed. */
function placed(before: string, segments: string[], setup?: Setup) {
  const declarations = segments.map((text) => text.replace(/^(\S+) (.+) (\S+)$/, '$1 SEGMENT $2 | RSEG $1 | DS $3'));
  const { symbols } = withoutErrors(assembled([before, ...declarations].join(' | '), setup));
  return Object.fromEntries(symbols.filter(({ kind }) => kind === 'segment').map(({ name, value }) => [name, value]));
}

describe('assembler: several modules', () => {
  it('joins PUBLIC and EXTRN, and keeps other names apart', () => {
    const other =
      'PUBLIC sub,count,limit | limit EQU 9 | count DATA 30h | s SEGMENT CODE | RSEG s | sub: here: SJMP here';
    gives(
      'EXTRN CODE(sub), DATA(count) | EXTRN NUMBER (limit) | here: CALL sub | MOV count,#limit',
      '12 00 06 75 30 09 80 FE',
      withModule(other),
    );
  });

  it('joins the parts of a segment in the order of the modules', () => {
    gives(
      's SEGMENT CODE | RSEG s | DB 1 | ORG 2 | DW $',
      '01 @0002 00 02 05 @0006 00 00',
      withModule('s SEGMENT CODE | RSEG s | DB 5 | ORG 2 | DW s'),
    );
  });

  it('says what is missing for a name to be shared', () => {
    reports(
      'LCALL «sub»',
      /defined on line 1 of other.asm; declare it PUBLIC there and EXTRN here/,
      withModule('sub: | END'),
    );
    reports('EXTRN CODE(sub) | LCALL «sub»', /declare it PUBLIC there\.$/, withModule('sub:'));
    reports('PUBLIC «sub»', /declared PUBLIC, but this module does not define it/);
    const [alone] = reports(
      'EXTRN CODE(sub) | LCALL «sub»',
      /no module defines it. Name the module that does in the sources option/,
    );
    assert.equal(alone.unresolved, true);
  });

  it('refuses a name that two modules make public', () => {
    const [{ message, span }] = assembled('PUBLIC x | x:', withModule('PUBLIC x | x:')).diagnostics;
    assert.match(`${span.file} ${message}`, /^other.asm "x" is public in two modules/);
  });
});

describe("assembler: placing segments as Keil's linker does", () => {
  it('places code from the largest to the smallest, each in the lowest room that it fits', () => {
    const vectors = 'CSEG AT 0 | DS 3 | CSEG AT 0Bh | DS 3';
    assert.deepEqual(placed(vectors, ['small CODE 5', 'large CODE 20h', 'middle CODE 9']), {
      large: 0x0e,
      middle: 0x2e,
      small: 3,
    });
  });

  it('does not use the gap that an ORG leaves inside a segment', () => {
    assert.deepEqual(placed('NOP | ORG 20h | NOP', ['s CODE 2']), { s: 0x21 });
  });

  it("keeps the order of declaration for Intel's", () => {
    assert.deepEqual(placed('NOP', ['small CODE 5', 'large CODE 20h'], { dialect: 'intel' }), { small: 1, large: 6 });
  });

  it('keeps data out of the register banks in use, and puts the stack last', () => {
    const segments = [
      '?STACK IDATA 1',
      'big IDATA 70h',
      'vars DATA 4',
      'flags BIT 3',
      'bytes DATA BITADDRESSABLE 2',
      'far XDATA 9',
    ];
    assert.deepEqual(placed('USING 1', segments), {
      vars: 0x10,
      bytes: 0x20,
      flags: 0x10,
      big: 0x23,
      '?STACK': 0x93,
      far: 0,
    });
  });

  it('honours PAGE, INPAGE, INBLOCK and AT', () => {
    const segments = ['page CODE PAGE 1', 'inpage CODE INPAGE 20h', 'block CODE INBLOCK 7F0h', 'fixed CODE AT 4000h 1'];
    assert.deepEqual(placed('DS 0F0h', segments), { block: 0x800, inpage: 0x100, page: 0x200, fixed: 0x4000 });
  });

  it('says when there is no room', () => {
    reports('«vars» SEGMENT DATA | RSEG vars | DS 121', /no room for vars, of 121 bytes/);
    reports('«high_» SEGMENT IDATA | RSEG high_ | DS 130', /no room for high_/, { chip: findChip('8051') });
  });

  it('makes generic jumps short only within a segment', () => {
    const source =
      'one SEGMENT CODE | two SEGMENT CODE INBLOCK | CSEG AT 0 | DS 300h | RSEG one | a1: JMP a2 | a2: CALL a1 | JMP b1 | RSEG two | b1: CALL b1';
    gives(source, '@0300 71 00 80 00 12 03 02 02 03 00');
  });

  it('names a segment that is wrongly used', () => {
    reports('RSEG «s» | t SEGMENT «HDATA» | u SEGMENT CODE «OFFS» 5', [
      /not a segment/,
      /No other class is supported/,
      /OFFS is not supported/,
    ]);
  });
});
