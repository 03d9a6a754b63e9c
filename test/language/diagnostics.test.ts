import assert from 'node:assert/strict';
import { diagnosticsOf } from '../../core/language/diagnostics';
import { applyEdits } from '../../core/language/edits';
import { isForeign } from '../../core/language/foreign';
import { warningsOf } from '../../core/language/warnings';
import { fixture } from './fixture';

/** Each as its line's number and its message. */
function warnings(text: string, chip?: string) {
  const { build } = fixture(text, { chip });
  assert.ok(build.assembly.diagnostics.every(({ severity }) => severity === 'warning'));
  return warningsOf(build).map(({ span, message }) => `${span.line}: ${message}`);
}

function warnsOnce(text: string, expected: RegExp, chip?: string) {
  const [first = '', ...more] = warnings(text, chip);
  assert.match(first, expected);
  assert.deepEqual(more, []);
}

const MAIN = 'ORG 40h | main: MOV IE,#83h | SJMP $';

describe("the editor's warnings", () => {
  it('name an SFR that the chip lacks, once', () => {
    warnsOnce(' NOP | MOV 0C8h,#4 | SETB 0CAh', /^2: The 8051 has no SFR at 0C8h\. That is T2CON of the 8052/, '8051');
    warnsOnce('io DATA 0F8h | CLR io.1', /^2: .*IOCON of the MSM8/, '8052');
    warnsOnce(' MOV 91h,A', /A constant needs a #, and RAM from 80h up needs @R0 or @R1/);
    assert.deepEqual(warnings(' MOV 0C8h,#0F9h | MOV R0,#91h | SETB 7Fh'), []);
  });

  it('find a handler that runs over the next vector in use', () => {
    const long = ' LJMP main | ORG 3 | MOV 30h,#1 | MOV 31h,#1 | MOV 32h,#1 | RETI';
    const overrun = /^5: The INT0 handler runs over the timer 0 vector at 000Bh/;
    warnsOnce(`${long} | ${MAIN}`, overrun);
    warnsOnce(`${long} | ORG 0Bh | RETI | ORG 40h | main: SJMP $`, overrun);
    warnsOnce(' MOV IE,#82h | MOV 30h,#1 | MOV 31h,#1 | MOV 32h,#1 | SJMP $', /^4: The code from reset runs over/);
    assert.deepEqual(warnings(`${long} | ORG 40h | main: MOV IE,#81h | SJMP $`), []);
  });

  it('let a handler fill its eight bytes, or share its code', () => {
    const full = 'MOV 30h,#1 | MOV 31h,#1 | NOP | RETI';
    assert.deepEqual(warnings(` LJMP main | ORG 3 | ${full} | ORG 0Bh | RETI | ${MAIN}`), []);
    assert.deepEqual(warnings(` LJMP main | ORG 3 | SJMP both | ORG 0Bh | both: RETI | ${MAIN}`), []);
  });

  const handler = (code: string) => ` LJMP main | ORG 0Bh | LJMP tick | ORG 40h | main: SJMP $ | tick: ${code}`;

  it('find a handler that ends in RET, on any path', () => {
    warnsOnce(handler('PUSH ACC | POP ACC | RET'), /^8: The timer 0 handler ends in RET/);
    warnsOnce(handler('JC out | RETI | out: RET'), /^8: /);
  });

  it('leave alone a RET that is right', () => {
    for (const code of [
      'ACALL work | RETI | work: RET',
      'PUSH DPL | PUSH DPH | RET',
      'ACALL release | RET | release: RETI',
      'MOV SP,#9 | RET',
    ]) {
      assert.deepEqual(warnings(handler(code)), [], code);
    }
    assert.deepEqual(warnings(' LJMP main | wait: RET | main: ACALL wait | SJMP main'), []);
  });
});

describe('an include that no source is seen to include', () => {
  it('may use names and macros of its parent, but is checked otherwise', () => {
    const { build } = fixture('', { modules: ['a.inc'], files: { 'a.inc': ' MOV A,#limit | pause 3 | MOV R1,R2' } });
    assert.deepEqual(
      diagnosticsOf(build).map(({ span }) => span.line),
      [3],
    );
  });
});

describe('quick fixes', () => {
  const CASES = [
    [' MOV A,#FFh', ' MOV A,#0FFh'],
    ['count DATA 30h\n INC cuont', 'count DATA 30h\n INC count'],
    [' SJMP far\n ORG 1000h\nfar: NOP', ' LJMP far\n ORG 1000h\nfar: NOP'],
    [' USING 0\n PUSH R0', ' USING 0\n PUSH AR0'],
    [' MOV A，#1', ' MOV A,#1'],
    [' SJMP $\n ORG 3\n RET', ' SJMP $\n ORG 3\n RETI'],
    [' sjmp $\n org 3\n ret ; Done', ' sjmp $\n org 3\n reti ; Done'],
  ];
  for (const [broken, mended] of CASES) {
    it(`mend ${JSON.stringify(broken)}`, () => {
      const [{ fixes = [] }] = diagnosticsOf(fixture(broken).build);
      assert.equal(applyEdits(broken, fixes.slice(0, 1)), mended);
      assert.deepEqual(diagnosticsOf(fixture(mended).build), []);
    });
  }
});

describe('a file for another processor', () => {
  const FOREIGN = {
    NASM: 'section .text | _start: mov eax, 4 | int 0x80',
    MASM: '.model small | mov ah,9 | int 21h',
    PIC: ' movlw 0x05 | movwf PORTB | goto $',
    AVR: ' ldi r16,0xFF | out DDRB,r16 | rjmp main',
    6502: 'loop: lda #0 | sta $0200,x | rts',
    8085: ' MVI A,05h | MOV B,A | STA 2000h',
    Z80: ' ld a,5 | ld (hl),a | djnz loop',
    ARM: ' mov r0,#1 | ldr r1,=msg | bx lr',
    MIPS: ' li $v0, 4 | la $a0, text | syscall',
    'many errors': ' ldw x,#1 | exgw x,y | tnzw x | jreq .+2 | '.repeat(3),
    PHP: '<?php | $name = 1;',
  };
  for (const [name, text] of Object.entries(FOREIGN)) {
    it(`is told by its ${name}`, () => assert.equal(isForeign(fixture(text).build), true));
  }

  it('is not one for the 8051, however broken', () => {
    for (const text of [
      '',
      ' MOVE A,#1 | FOO | BAR',
      ' MOV AX,1',
      'lda MACRO x | ENDM | lda 1 | lda 2',
      ' MOV A,#1 | LDA 30h | STA 31h | SJMP $',
      '; mov eax,1 | ; mov ebx,2 | NOP',
    ]) {
      assert.equal(isForeign(fixture(text).build), false, text);
    }
  });
});
