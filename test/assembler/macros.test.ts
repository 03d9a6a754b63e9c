import { gives, reports } from './support';

describe('assembler: macros', () => {
  it('puts arguments in place of parameters, as whole words and outside strings', () => {
    gives(
      "put MACRO to,val | MOV to,val | DB 'val',value | ENDM | value EQU 7 | put R2,#1 | PUT A,@R0",
      '7A 01 76 61 6C 07 E6 76 61 6C 07',
    );
  });

  it('gives each call its own LOCAL labels, also when they are passed on', () => {
    const source =
      'to MACRO where | SJMP where | ENDM | wait MACRO | LOCAL again | again: NOP | to again | ENDM | wait | wait';
    gives(source, '00 80 FD 00 80 FD');
  });

  it('joins text with &, and works out a % argument', () => {
    gives("m MACRO n | x&n: MOV R&n,#1&n&h | DB '<&n>' | ENDM | two EQU 2 | m %two+1 | DW x3", '7B 13 3C 33 3E 00 00');
  });

  it('keeps commas that are in brackets, strings or parentheses, or after a !', () => {
    gives("m MACRO list,last | DB list | DB last | ENDM | m <1,2>,',' | m 3!,4,(5) ; comment", '01 02 2C 03 04 05');
  });

  it('tests for blank and equal arguments', () => {
    gives('m MACRO x | IFB <x> | DB 0 | ELSE | DB x | ENDIF | IF NUL x | DB 9 | ENDIF | ENDM | m | m 5', '00 09 05');
    gives('m MACRO x | IFIDN <x>,<A> | CLR A | ELSE | MOV x,#0 | ENDIF | ENDM | m A | m R1', 'E4 79 00');
  });

  it('calls itself, and leaves early with EXITM', () => {
    gives('down MACRO n | IF n = 0 | EXITM | ENDIF | DB n | down %n-1 | ENDM | down 3 | RET', '03 02 01 22');
  });

  it('defines a macro in a macro, and lets one replace an instruction', () => {
    gives(
      'maker MACRO title,n | title MACRO | DB n | ENDM | ENDM | maker five,5 | five | NOP MACRO | DB 1 | ENDM | NOP',
      '05 01',
    );
  });

  it('repeats with REPT, IRP and IRPC', () => {
    gives('n SET 0 | REPT 3 | DB n*n | n SET n+1 | ENDM | REPT 0 | NOP | ENDM', '00 01 04');
    gives("IRP r,<ACC,PSW> | PUSH r | ENDM | IRPC c,17 | DB c,'&c' | ENDM", 'C0 E0 C0 D0 01 31 07 37');
    gives('n SET 0 | REPT 100 | n SET n+1 | IF n > 2 | EXITM | ENDIF | REPT n | DB n | ENDM | ENDM', '01 02 02');
  });

  it('says what is left open or stands alone', () => {
    reports('m «MACRO» | NOP', /has no ENDM/);
    reports('«ENDM» | «EXITM» | «LOCAL» x', [/has no MACRO/, /inside a macro/, /inside a macro/]);
    reports('m MACRO | «x»: NOP | ENDM | m | m', /Each call of the macro defines "x" again. Declare it with LOCAL/);
    reports('m MACRO a | DB a | ENDM | m 1,«2»', /warning: m has 1 parameter, so this argument is not used/);
  });
});

describe('assembler: conditions', () => {
  it('takes the first branch that holds, and reads no further in the others', () => {
    gives(
      'n EQU 2 | IF n=1 | junk, ( | ELSEIF n=2 | DB 2 | IF 0 | DB 9 | ELSE | DB 3 | ENDIF | ELSEIF 1/0 | ELSE | DB 9 | ENDIF',
      '02 03',
    );
    gives('IF 0 | IF 1 | DB 9 | ELSE | DB 9 | ENDIF | $BAD | #bad | ENDIF | IFN 0 | DB 1 | ENDIF', '01');
  });

  it('asks whether a name is defined so far', () => {
    gives(
      'IFDEF n | DB 9 | ELSEIFNDEF n | DB 1 | ENDIF | n EQU 0 | IFDEF n | DB 2 | ENDIF | IFDEF P1 | DB 3 | ENDIF',
      '01 02 03',
    );
  });

  it('can test an address', () => {
    gives('ORG 0FFh | NOP | page: IF LOW(page) = 0 | RET | ENDIF', '@00FF 00 22');
  });

  it('refuses a value that is not known in time, or that changes afterwards', () => {
    reports('IF «later» | ENDIF | later EQU 1', /IF needs this value at once, but a name in it is defined only later/);
    reports('JMP next | next: IF «$ = 3» | ENDIF', /depends on an address that is settled only later/);
  });

  it('has $SET and $IF, to which an unknown name is false', () => {
    gives(
      '$SET (fast, n = 2) | $RESET (slow) | $IF (slow OR other) | DB 9 | $ELSEIF (fast AND (n = 2)) | DB n | $ELSE | DB 9 | $ENDIF',
      '02',
    );
  });

  it('says what is left open or stands alone', () => {
    reports('«ELSE» | «ENDIF» | «IF» 1 | ELSE | «ELSE»', [
      /no IF before/,
      /no IF before/,
      /has no ENDIF/,
      /cannot follow the ELSE/,
    ]);
  });
});

describe('assembler: the C preprocessor', () => {
  it('replaces names, with or without parameters', () => {
    gives('#define LED P1.0\n#define ON(x) CLR x\n#define REG(n) R ## n\n ON(LED)\n INC REG(3)', 'C2 90 0B');
    gives(
      "#define N 1 // one\n#define SUM N + \\\n 2\n#define k k\nk: DB SUM,'N',k\n#undef N\nN EQU 5\n DB N",
      '03 4E 00 05',
    );
    gives("port LIT 'P2' | MOV PORT,A", 'F5 A0');
  });

  it("tests with C's operators", () => {
    const source =
      '#define V 3\n#if defined(W) || V & 1 == 0\n DB 9\n#elif defined V && !UNKNOWN\n DB 1\n#else\n DB 9\n#endif';
    gives(source, '01');
    gives('#ifdef FAST\n DB 1\n#endif\n#ifndef FAST\n DB 9\n#endif\n#if FAST > 1\n DB 2\n#endif', '01 02', {
      defines: { FAST: '2' },
    });
  });

  it('warns that #if does not see an EQU', () => {
    reports('n EQU 1\n#if «n»\n junk\n#endif', /warning: #if knows only what #define has defined/);
  });
});

describe("assembler: Intel's macro language", () => {
  it('defines and calls macros over several lines', () => {
    gives(
      "%*DEFINE(SEND(PORT,TEXT))\n(  MOV %PORT,A\n   DB '%TEXT'\n)\ngo: %SEND (P1,a,b)\n SJMP go",
      'F5 90 61 2C 62 80 F9',
    );
  });

  it('has LOCAL names, escapes and comments', () => {
    gives("%*DEFINE(WAIT) LOCAL L (%L: DJNZ R7,%L %' spin\n)\n%WAIT\n%WAIT", 'DF FE DF FE');
    gives("%*DEFINE(TWO(X,Y))(DB '%X','%Y')\n%TWO(%1,,%(a,b))", '2C 61 2C 62');
  });

  it('expands the body at once when there is no star', () => {
    gives('%SET(N,1)\n%DEFINE(NOW)(%N)\n%*DEFINE(LATER)(%N)\n%SET(N,2)\n DB %NOW,%LATER', '01 02');
  });

  it('has the common functions', () => {
    gives("%DEFINE(S)(abcd)\n DB %LEN(%S),'%SUBSTR(%S,2,2)',%EVAL(3*4)", '04 62 63 0C');
    gives('%IF (%EQS(a,b)) THEN (DB 9)\nELSE (DB 1) FI\n%IF (1) THEN (DB 2) FI', '01 02');
    gives('%SET(N,0)\n%WHILE (%N LT 3) (DB %N\n%SET(N,%N+1))\n%REPEAT (2) (NOP\n)', '00 01 02 00 00');
  });

  it('leaves other percent signs alone', () => {
    gives("%DEFINE(N)(1)\n DB '5%',7 % 4 ; 100%N", '35 25 03');
  });

  it('names what it does not know', () => {
    reports('%«MATCH»(A,B)(1,2) | «%OTHER»', [
      /The function %MATCH is not supported/,
      /%OTHER is not defined with %DEFINE/,
    ]);
    reports('%*«DEFINE»(A) (NOP', /has no "\)" to close it/);
  });
});
