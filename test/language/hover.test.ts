import assert from 'node:assert/strict';
import { FORMS } from '../../core/isa/forms';
import { referenceOf } from '../../core/isa/reference';
import { hover } from '../../core/language/hover';
import { fixture } from './fixture';
import type { Setup } from './fixture';

function hoverText(text: string, setup?: Setup) {
  const { source, cursor } = fixture(text, setup);
  return hover(source, cursor)?.markdown;
}

function shows(text: string, expected: string[], setup?: Setup) {
  const markdown = hoverText(text, setup) ?? '';
  for (const part of expected) assert.ok(markdown.includes(part), `"${part}" is missing from:\n${markdown}`);
}

describe('hovers', () => {
  describe('on an instruction', () => {
    it('show the form that the line uses, with all its facts', () => {
      shows(' ORG 100h | here: DJ‸NZ R3,here', [
        '`DJNZ Rn,rel`',
        'Takes 1 from the register',
        '`Rn ← Rn − 1; if Rn ≠ 0: PC ← target`',
        '2 bytes · 2 cycles (2 µs at 12 MHz) · flags: none',
        'Encoding `11011nnn rel`',
        'Here: `DB FE` at `0100h`',
        'goes round 256 times',
        'only from 128 bytes before',
        'again:  INC   A',
        "User's Manual, page 285",
      ]);
    });

    it('find each of the 111 forms', () => {
      for (const form of FORMS) {
        const { source, build } = fixture(referenceOf(form).example.join('\n'));
        const { span } = build.assembly.statements.find((statement) => statement.form === form)!;
        assert.ok(hover(source, span)!.markdown.startsWith(`**\`${form.name}\`**`), form.name);
      }
    });

    it('warn of read-modify-write only where it applies', () => {
      shows(' ‸CPL P1.0', ['reads the latch']);
      assert.doesNotMatch(hoverText(' ‸CPL A')!, /latch/);
    });

    it('list the forms on a line that does not parse yet', () => {
      shows(' ‸inc ', ['`INC @Ri`', '`INC A`', '`INC DPTR`', '`INC Rn`', '`INC direct`']);
      shows(' ‸CALL', ['`ACALL addr11`', '`LCALL addr16`']);
    });

    it('claim no bytes for a line with an error', () => {
      const markdown = hoverText(' ‸MOV TMOD,#missing')!;
      assert.match(markdown, /`MOV direct,#data`/);
      assert.doesNotMatch(markdown, /Here|timer/);
    });

    it('show the form that the assembler chose for a generic jump', () => {
      shows('back: NOP | ‸JMP back', ['`SJMP rel`', '`80 FD`']);
    });

    it('explain a register operand', () => shows(' MOV A,@‸R0', ['`@R0`', 'points to']));
  });

  describe('on an SFR or a bit', () => {
    it('give its address, reset value and bits', () => {
      shows(' MOV A,S‸P', ['SFR at `81h`', '`07h` after reset', 'not bit-addressable']);
      shows(' MOV A,‸tcon', ['| 7 | `TF1` |', '| 0 | `IT0` |']);
      shows(' SETB ‸TR1', ['TCON.6', 'bit address `8Eh`', '0 after reset', '| **6** | **`TR1`** |']);
    });

    it('mark what only OKI has', () => {
      shows(' MOV A,‸IOCON', ['`0F8h`', 'OKI only']);
      shows(' MOV A,‸PCON', ['stops the oscillator (OKI only)']);
      assert.doesNotMatch(hoverText(' MOV A,‸PCON', { chip: '8052' })!, /OKI|HPD/);
    });

    it('know one that is written as a number, or under a name of the program', () => {
      shows(' MOV A,‸98h', ['`152`', '**SCON**']);
      shows(' CLR P3.‸2', ['**INT0**', 'bit address `0B2h`']);
      shows('keys EQU 90h | MOV A,‸keys', ['SFR 90h', '**P1**']);
      shows('led BIT P1.4 | CPL ‸led', ['bit 94h', '**P1.4**']);
    });
  });

  describe('on a constant written to an SFR', () => {
    it('decode it, wherever on the instruction the cursor is', () => {
      for (const line of [' ‸MOV TMOD,#20h', ' MOV ‸TMOD,#20h', ' MOV TMOD,#‸20h', 'm EQU 32 | MOV TMOD,#‸m']) {
        shows(line, ['timer 1: 8-bit auto-reload']);
      }
    });

    it('say which bits a mask touches', () => {
      shows(' ORL PCON,#‸80h', ['Sets SMOD', 'Doubles the baud rate']);
      shows(' ANL TCON,#‸0AFh', ['Clears TR1, TR0']);
      shows(' XRL P2,#‸81h', ['Inverts bit 7, bit 0']);
    });
  });

  describe('on a name', () => {
    it('give its value, space and the comment above it', () => {
      shows(';------\n; Waits a while.\n;------\nwait: RET | ACALL ‸wait', [
        'code 0000h',
        '; Waits a while.\nwait: RET',
      ]);
      shows(' DSEG AT 30h | total: DS 2 | CSEG | INC ‸total', ['internal RAM 30h, 2 bytes']);
      shows('count EQU R5 | INC ‸count', ['register R5']);
    });

    it("leave out a file's long heading", () => {
      assert.doesNotMatch(hoverText(`${'; History\n'.repeat(30)}‸top EQU 1`)!, /History/);
    });

    it('name the file that defines it', () => {
      shows('$INCLUDE(a.inc) | MOV A,#‸top', ['constant 0C8h (200)', '`a.inc`, line 2'], {
        files: { 'a.inc': '\ntop EQU 200' },
      });
    });

    it("keep a user's comment inside a code block that it cannot close", () => {
      const comment = '; ```` [run](command:x) <img src="https://example.com/a.png">';
      const markdown = hoverText(`${comment}\nx: SJMP ‸x`)!;
      assert.ok(markdown.endsWith(`\`\`\`\`\`asm8051\n${comment}\nx: SJMP x\n\`\`\`\`\``), markdown);
    });

    it("show a macro call's expansion", () => {
      const text = 'load MACRO value | MOV A,#value | MUL AB | ENDM | ‸load 7';
      shows(text, ['macro', 'Expands to 3 bytes · 5 cycles (5 µs)', 'MOV A,#7']);
    });
  });

  it('give a number in each base', () => {
    shows(' DB ‸0F6h', ['`246` · `0F6h` · `11110110b` · `366o` · signed `-10`']);
    shows(" DB ‸'A'", ['`65` · `41h`', "`'A'`"]);
    for (const number of ['0h2A', '0o52', '0x2AH', '10$1010b']) shows(` DB ‸${number}`, ['`42`']);
    shows(' DW ‸0x1234', ['`4660`', '`0001001000110100b`']);
  });

  it('explain directives, controls and operators', () => {
    shows(' ‸DW 1234h', ['high byte first', 'Here: `12 34` at `0000h`']);
    shows('$NO‸MOD51', ['built-in names']);
    shows(' MOV A,#‸HIGH 1234h', ['upper byte']);
  });

  it('stay out of comments and strings', () => {
    for (const text of [' NOP ; ‸MOV', '/* a\n ‸MOV A,#1 */', " DB 'a ‸MOV'", ' NOP    ‸']) {
      assert.equal(hoverText(text), undefined, text);
    }
  });
});
