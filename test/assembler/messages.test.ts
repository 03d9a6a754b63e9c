import assert from 'node:assert/strict';
import { formatDiagnostic } from '../../core/assembler/result';
import { findChip } from '../../core/chips';
import { firmware } from '../support/firmware';
import { assembled, fixed, gives, reports } from './support';

const MISTAKES: [source: string, message: RegExp][] = [
  ['MOV «R1,R2»', /MOV cannot copy one register to another; go through A: MOV A,R2 and then MOV R1,A/],
  ['MOV «@R0,@R1»', /go through A/],
  ['MOV A,«@R3»', /Only R0, R1 and DPTR/],
  ['DEC «DPTR»', /There is no DEC DPTR/],
  ['POP «DPTR»', /DPL and DPH/],
  ['MOV «#5»,A', /The destination comes first/],
  ['ADD «R1»,A', /ADD cannot take R1 here. It can be ADD A,#data or/],
  ['«ANL C»', /ANL lacks an operand. It can be ANL C,bit or ANL C,\/bit\.$/],
  ['RET «A»', /one too many: RET takes 0 operands/],
  ['MOV A«,»', /An operand is missing/],
  ['MOV A,«#»', /A value is missing after "#"/],
  ['MOV A,#«256»', /256 \(100h\) does not fit in a byte/],
  ['MOV A,#«-257»', /-257 does not fit in a byte/],
  ['MOV A,«100h»', /not a direct address/],
  ['MOV DPTR,#«65536»', /does not fit in 16 bits/],
  ['LJMP «10000h»', /not a code address/],
  ['MOV A,#«R1»', /R1 is a register, so it cannot be part of a value/],
  ['SETB «TMOD.1»', /The bits of 89h have no addresses/],
  ['SETB «P1.8»', /bits 0 to 7, not 8/],
  ['DB «12b»', /A binary number has only 0 and 1/],
  ['DB «1/(2-2)»', /divides by zero/],
  ['DB «(»1+2', /has no "\)"/],
  ['DB 1 «2»', /Is a comma, an operator or a semicolon missing/],
  ["DB «'abc»", /no closing '/],
  ["DW «'abc'»", /a value holds at most two/],
  ['DB 1 «{»', /"{" \(U\+007B\) has no meaning here/],
  ['DS «-1»', /cannot be negative/],
  ['«DBIT» 1', /belongs in a bit segment/],
  ['USING «4»', /0 to 3, not 4/],
  ['«EQU» 5', /needs a name before it/],
  ['wide DATA «100h»', /lies outside the direct addresses/],
  ['«1st»: NOP', /a name begins with a letter/],
  ['«cmp» a,#5', /not an instruction.* CJNE compares/],
  ['«SUB» A,R1', /Write CLR C, and then SUBB/],
  ['main «PROC»', /The directive PROC is not supported/],
  ['«$MOD251»', /The control \$MOD251 is not supported/],
];

describe('assembler: messages', () => {
  for (const [source, message] of MISTAKES) it(`explains ${source}`, () => void reports(` ${source}`, message));

  it('reports all of those in one run, each at its exact range', () => {
    reports(
      MISTAKES.map(([source]) => ` ${source}`).join('\n'),
      MISTAKES.map(([, message]) => message),
    );
  });

  it('reports each mistake of one line', () => {
    reports('CJNE A,#«300»,«nowhere» | DB «one»+«two»,«1x»,«999» | MOV «none»,#«2y»', /^error/);
  });

  it('does not let one mistake cause others', () => {
    reports('n EQU 1«+» | m EQU «none» | DB n,m | here: «MOVE» A,#n | SJMP here', [
      /missing/,
      /not defined/,
      /not an instruction/,
    ]);
  });

  it('says how far a jump is out of reach', () => {
    gives('x: DS 126 | SJMP x | SJMP y | DS 127 | y:', '@007E 80 80 80 7F');
    reports('x: DS 127 | SJMP «x» | JZ «y» | DS 130 | y:', [/is 1 byte out of reach/, /is 3 bytes out of reach/]);
    reports('ORG 7FEh | AJMP «0»', /own 2 KB page, 0800h to 0FFFh, and the target is at 0000h/);
  });

  it('points at the first of two definitions', () => {
    const [{ related }] = reports('x: NOP | «X»: NOP', /"x" is already defined on line 1/);
    assert.deepEqual(related?.[0].span, { file: 'main.asm', line: 1, column: 1, endColumn: 2 });
  });

  it('says which chip has a name that this one lacks', () => {
    reports('MOV «T2CON»,«IOCON»', [/The 8051 has no T2CON; the 8052 has/, /has no IOCON; the MSM8/], {
      chip: findChip('8051'),
    });
  });

  it('says that a name comes after END, also if that is in an include', () => {
    reports('ACALL «wait» | DB «n»,«other» | END | wait: SJMP other | n EQU 1', [
      /on line 4, but that is after END/,
      /on line 5/,
      /is not defined\.$/,
    ]);
    reports('ACALL «wait» | $INCLUDE (a.inc) | wait: RET', /on line 3, but that is after END/, {
      files: { 'a.inc': 'END' },
    });
  });

  it('keeps code and data in their memories', () => {
    reports('DSEG AT 30h | «DB 1» | «NOP» | «DS 300»', [/Reserve room with DS/, /Write CSEG/, /goes past 0FFh/]);
    reports('ORG 0FFFEh | «LJMP 0» | NOP', /goes past 0FFFFh, the end of code memory/);
  });

  it('warns once of overlapping code, at the later line', () => {
    const [{ related }] = reports(
      'ORG 3 | LJMP 0 | ORG 0 | NOP | «MOV P1,#1» | NOP',
      /^warning: This overwrites the code at 0003h, which was made on line 2/,
    );
    assert.equal(related?.[0].span.line, 2);
  });

  it('warns of a bit used as a byte, and the reverse', () => {
    reports('t0: JB «t0»,$ | b: MOV «b»,#2 | INC x | ORG 30h | x: DS 1', [
      /^warning: t0 is a label/,
      /^warning: b is a label/,
    ]);
    reports('MOV A,«P1.0» | CLR «P1» | CLR 20h', [/^warning: P1.0 is a bit/, /^warning: P1 is a byte/]);
  });

  it('does not take a misspelt instruction for a label in silence', () => {
    reports('«RETT»', /^error: .* Did you mean "RET"/);
    reports('«Initialise»', /^warning: "Initialise" is taken for a label/);
    reports('FLAG BIT 0 | «STEB» FLAG | «ACAL» END', [/Did you mean "SETB"/, /Did you mean "ACALL"/]);
  });

  it('gives the chain of macro calls and includes', () => {
    const files = { 'a.inc': 'inner MACRO\n MOV R0,R1\n ENDM\nouter MACRO\n inner\n ENDM\n outer' };
    assert.deepEqual(formatDiagnostic(assembled('$INCLUDE (a.inc)', { files }).diagnostics[0]).split('\n').slice(1), [
      'a.inc:5:2: note: In macro inner, called here.',
      'a.inc:7:2: note: In macro outer, called here.',
      'main.asm:1:11: note: In a file that is included here.',
    ]);
  });

  it("points at a macro's argument if the mistake is there, and else at its body", () => {
    reports('m MACRO long_name,x | MOV long_name,#«x+300» | INC «oops» | ENDM | m A,1 | m «typo»,1', [
      /301/,
      /oops/,
      /typo/,
    ]);
    reports('#define PIN «P9».0\n SETB PIN', /"P9" is not defined/);
  });
});

describe('assembler: quick fixes', () => {
  const FIXES: [source: string, after: string][] = [
    ['MOV A,#«FFh»', 'MOV A,#0FFh'],
    ['MOV A,#«0FF»', 'MOV A,#0FFh'],
    ['count EQU 5 | INC «cuont»', 'count EQU 5\n INC count'],
    ['MOV «TMDO»,A', 'MOV TMOD,A'],
    ['«mvo» a,b', 'mov a,b'],
    ['«xor» a,#1', 'xrl a,#1'],
    ['«AND» A,R2', 'ANL A,R2'],
    ['n «EQV» 5', 'n EQU 5'],
    ['PUSH «R0»', 'PUSH AR0'],
    ['push «a»', 'push acc'],
    ['JB «C»,$', 'JB CY,$'],
    ['«MOV» A,@DPTR', 'MOVX A,@DPTR'],
    ['DB «#»1', 'DB 1'],
    ['MOV A«，»#1', 'MOV A,#1'],
    ['DB «‘a，b’»', "DB 'a，b'"],
    ['x«：» SJMP x', 'x: SJMP x'],
    ['NOP «；»注释，', 'NOP ;注释，'],
    ['sjmp «200h»', 'ljmp 200h'],
    ['ACALL «900h»', 'LCALL 900h'],
    ['m MACRO v | DB v | ENDM | m «A0h»', 'm MACRO v\n DB v\n ENDM\n m 0A0h'],
  ];
  for (const [source, after] of FIXES) {
    it(`mends ${source}`, () => {
      assert.equal(fixed(source, reports(source, /^error/)[0]), after);
      assert.deepEqual(assembled(after).diagnostics, []);
    });
  }

  it('names a full-width or typographic character', () => {
    reports('DB «“a”»«，»1', [/typographic quote/, /"，" \(U\+FF0C\) is a full-width comma/]);
  });

  it("offers a register's address in the bank in use", () => {
    const source = 'USING 2 | POP «R3»';
    assert.equal(fixed(source, reports(source, /AR3 or 13h/)[0], 1), 'USING 2\n POP 13h');
  });

  const BRANCHES: [branch: string, taken: string, notTaken: string][] = [
    ['JZ ', 'CLR A', 'INC A'],
    ['JNC ', 'CLR C', 'SETB C'],
    ['JB F0,', 'SETB F0', 'CLR F0'],
    ['JBC F0,', 'SETB F0', 'CLR F0'],
    ['CJNE A,#0,', 'INC A', 'CLR A'],
    ['DJNZ R7,', 'MOV R7,#2', 'MOV R7,#1'],
  ];
  for (const [branch, taken, notTaken] of BRANCHES) {
    it(`makes ${branch}far reach, and still branch as before`, () => {
      for (const [setUp, arrival] of [
        [taken, 2],
        [notTaken, 1],
      ] as const) {
        const source = `${setUp} | ${branch}«far» | MOV B,#1 | LJMP done | ORG 400h | far: MOV B,#2 | done: SJMP $`;
        firmware(fixed(source, reports(source, /out of reach/)[0]))
          .runTo('done')
          .has({ B: arrival });
      }
    });
  }
});
