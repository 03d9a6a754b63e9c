import assert from 'node:assert/strict';
import { assembled, dump, gives, reports } from './support';

describe('assembler: values', () => {
  it('reads every spelling of a number', () => {
    gives(
      'DB 42,42d,042,2Ah,02AH,0x2A,0X2aH,101010b,0b101010,0010$1010b,52o,52q,0o52,0h2A,0d42',
      Array(15).fill('2A').join(' '),
    );
    gives('DB 08,0Bh,0B0h,0b,1Dh,0Dh', '08 0B B0 00 1D 0D');
  });

  it('reads characters and strings', () => {
    gives(`DB 'Hi',"Hi",'it''s',';','"',''`, '48 69 48 69 69 74 27 73 3B 22');
    gives(`MOV A,#'a'-'A' | DB 'Z' OR 80h | DW 'AB','C' | MOV DPTR,#'OK'`, '74 20 DA 41 42 00 43 90 4F 4B');
  });

  it('has each operator, as a word and as a sign', () => {
    gives('DB 7+2,7-2,7*2,7/2,7 MOD 2,7%2,1 SHL 3,1<<3,80h SHR 3,80h>>3', '09 05 0E 03 01 01 08 08 10 10');
    gives('DB 6 AND 3,6&3,6 OR 3,6|3,6 XOR 3,6^3,NOT 1,~1,HIGH 1234h,LOW(1234h)', '02 02 07 07 05 05 FE FE 12 34');
    gives(
      'DB 1 EQ 1,1=2,1==1,1 NE 1,1<>2,1!=2,1 LT 2,2<1,2 LE 2,1 GT 2,2>=1,!0,1&&2,0||0',
      'FF 00 FF 00 FF FF FF 00 FF 00 FF FF FF 00',
    );
  });

  it('takes negative values and the usual timer sums', () => {
    gives('MOV A,#-1 | MOV TH1,#-3 | DB -128,-256 | DW -2', '74 FF 75 8D FD 80 00 FF FE');
    gives('DB (65536-50000)/256,(65536-50000) MOD 256,HIGH(-50000),256-11059200/12/32/9600', '3C B0 3C FD');
  });

  it('knows the current address, bits and the banked registers', () => {
    gives('ORG 10h | SJMP $ | DW $+1', '@0010 80 FE 00 13');
    gives(
      'n EQU 3 | f DATA 21h | SETB 20h.1 | SETB f.n | SETB (f+1).0 | CLR A.7 | ANL C,/P1.2',
      'D2 01 D2 0B D2 10 C2 E7 B0 92',
    );
    gives('PUSH AR2 | USING 3 | PUSH AR2', 'C0 02 C0 1A');
  });
});

describe('assembler: names', () => {
  it('ignores letter case, and takes labels anywhere on the line', () => {
    gives('Loop: nop\n   inner: two: SJMP LOOP\nsjmp Inner\n sjmp TWO', '00 80 FD 80 FC 80 FA');
  });

  it('takes a label without a colon', () => {
    gives('start MOV A,#1\ntable DB 5\nalone\n DW start,table,alone', '74 01 05 00 00 00 02 00 03');
  });

  it('takes labels that are named like a directive, an operator or a register', () => {
    gives('DATA: MOV DPTR,#DATA | END: SJMP END | SET: ACALL SET | CODE: DB CODE+1', '90 00 00 80 FE 11 05 08');
    gives('HIGH: SJMP HIGH | LOW EQU 4 | DB LOW+1 | C: SJMP C', '80 FE 05 80 FE');
    gives('NAME DATA 30h | FLAG BIT 7 | MOV NAME,A | JB FLAG,$', 'F5 30 20 07 FD');
  });

  it("lets the program's own names override the chip's, even before they are defined", () => {
    gives('LJMP reset | P1 EQU 5 | reset: MOV P1,T0 | T0 DATA 40h', '02 00 03 85 40 05');
  });

  it('lets EQU name a register or a bit, before or after its use', () => {
    gives('n EQU R3 | p EQU R1 | m EQU n | led EQU P1.0 | INC m | MOV A,@p | CPL led', '0B E7 B2 90');
    gives('MOV sum,@p | INC n | done: SJMP done | sum EQU A | n EQU m | m EQU R3 | p EQU R0', 'E6 0B 80 FE');
  });

  it('follows forward references through EQU, ORG and DS', () => {
    gives(
      'a1 EQU a2+1 | a2 EQU last-first | DB a1 | ORG base | first: DS gap | last: RET | base EQU 10h | gap EQU 4',
      '05 @0014 22',
    );
  });

  it('gives each use of a SET name the value that it had there', () => {
    gives('n SET 1 | DB n | n SET n+1 | DB n | n = later | DB n | later: EQU 9', '01 02 09');
  });
});

describe('assembler: directives', () => {
  it('defines addresses in each space, also as a C header does', () => {
    gives(
      'd DATA 30h | i IDATA 90h | x XDATA 1234h | k CODE 100h | MOV d,#i | MOV DPTR,#x | LJMP k',
      '75 30 90 90 12 34 02 01 00',
    );
    gives('sfr PORT = 0x90; | sbit LED = PORT^3; | sbit EN = 0xAF; | SETB LED | CLR EN', 'D2 93 C2 AF');
  });

  it('keeps a counter for each absolute segment', () => {
    const source =
      'DSEG AT 30h | d1: DS 2 | BSEG AT 8 | b1: DBIT 3 | b2: DBIT 1 | XSEG AT 100h | x1: DSW 2 | x2: | ISEG AT 80h | i1: DS 1 | ' +
      'CSEG AT 20h | NOP | DSEG | d2: DS 1 | CSEG | DB d1,d2,b2,i1 | DW x2';
    gives(source, '@0020 00 30 32 0B 80 01 04');
  });

  it('leaves a gap for DS, ORG and EVEN in code', () => {
    gives('NOP | DS 2 | EVEN | DD 11223344h | ORG $+2 | RET', '00 @0004 11 22 33 44 @000A 22');
  });

  it('takes the dotted forms', () => {
    gives(
      '.org 2 | .equ n, 5 | .flag f, 20h.1 | .byte n,"a" | .word 1234h | .skip 1 | setb f',
      '@0002 05 61 12 34 @0007 D2 01',
    );
  });

  it('stops at END, and needs none', () => {
    gives("NAME demo | NOP | END | Notes, which aren't code: /* (", '00');
  });

  it('takes comments of all three kinds', () => {
    gives('DB 1 ; /* one\n DB 2 // two\n DB /* 9, */ 3 /* and\n DB 9\n */ DB "/*"', '01 02 03 2F 2A');
  });
});

describe('assembler: controls', () => {
  it('accepts those that only shape a listing, several to a line', () => {
    gives("$TITLE(Bob's (new) clock; v2) DEBUG $XREF\n  $ pagewidth (120) ; wide\n$NOLIST\n NOLIST\n NOP", '00');
  });

  it('takes the built-in names away for $NOMOD51', () => {
    reports('$NOMOD51 | MOV «P1»,A', /error: "P1" is not defined. \$NOMOD51 has taken away/);
    gives('$NOMOD51 | P1 DATA 91h | MOV P1,A', 'F5 91');
  });

  it('passes on $ERROR, $WARNING and their kin', () => {
    reports('«$ERROR»(Too slow) | «$WARNING» ("Check it") | «#error» no crystal | «__ERROR__» "Stop"', [
      /^error: Too slow$/,
      /^warning: Check it$/,
      /^error: no crystal$/,
      /^error: Stop$/,
    ]);
  });

  it('makes letter case matter for $CASE', () => {
    gives('$CASE | n EQU 1 | N EQU 2 | DB n,N', '01 02');
  });

  it('takes names from the defines option', () => {
    gives('IFDEF FAST | MOV PORT,#RATE | ENDIF', '75 90 20', { defines: { FAST: '', RATE: '20h', PORT: 'P1' } });
    const { diagnostics, program } = assembled('RATE EQU 1 | DB RATE', { defines: { RATE: '2' } });
    assert.match(diagnostics[0].message, /overrides the value that the defines option/);
    assert.equal(dump(program.image), '01');
  });
});
