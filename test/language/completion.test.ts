import assert from 'node:assert/strict';
import { errorsOf } from '../../core/assembler/result';
import { FORMS_BY_MNEMONIC } from '../../core/isa/forms';
import { complete } from '../../core/language/completion';
import { signatureHelp } from '../../core/language/signature';
import { fixture } from './fixture';
import type { Setup } from './fixture';

const NAMES = 'Count DATA 30h | Ready BIT 20h.0 | Far XDATA 1000h | Big EQU 300 | Start: NOP | ';

function offered(line: string, setup?: Setup) {
  const { source, cursor } = fixture(NAMES + line, setup);
  return complete(source, cursor).items.map(({ label }) => label);
}

function offers(line: string, yes: string, no: string, setup?: Setup) {
  const labels = offered(line, setup);
  const words = `${yes} ${no}`.split(' ');
  assert.equal(words.filter((word) => labels.includes(word)).join(' '), yes, line);
}

describe('completion', () => {
  it('offers instructions, directives and macros where an operation goes', () => {
    offers('‸', 'MOV CALL ORG', 'A Count TMOD');
    offers('Twice MACRO | ENDM | next: T‸', 'Twice', 'TMOD');
    offers('limit E‸', 'EQU', 'EA');
    offers('$‸', '$INCLUDE', 'MOV #include');
  });

  it('offers only the operands that fit those before', () => {
    assert.deepEqual(offered('MOVX A,‸'), ['@DPTR', '@R0', '@R1']);
    assert.deepEqual(offered('MOVX @DPTR,‸'), ['A']);
    assert.deepEqual(offered('MUL ‸'), ['AB']);
    assert.deepEqual(offered('RET ‸'), []);
    assert.deepEqual(offered('MOV A,B,‸'), []);
    offers('MOV R1,‸', 'A Count P1', 'R2 @R0 C Ready Start Far Big');
    offers('MOV C,‸', 'Ready TR0 P1.0', 'A Count TMOD');
    offers('MOV P1.0,‸', 'C', 'A Count');
    offers('ANL C,/‸', 'Ready', 'Count C');
    offers('DJNZ R7,‸', 'Start', 'Count Ready A');
    offers('PUSH ‸', 'ACC Count', 'A R0');
  });

  it('offers no sole operand that the assembler would refuse', () => {
    const sole = [...FORMS_BY_MNEMONIC].filter(([, forms]) => forms.every(({ operands }) => operands.length === 1));
    for (const [mnemonic] of sole.filter(([mnemonic]) => !/^(J[NCZ]|SJMP)/.test(mnemonic))) {
      const lines = offered(`${mnemonic} ‸`).map((operand) => `${mnemonic} ${operand}`);
      assert.ok(lines.length > 0);
      assert.deepEqual(errorsOf(fixture(NAMES + lines.join(' | ')).build.assembly), []);
    }
  });

  it('takes a #define for an operand', () => {
    offers('#define LED P1.0 | CPL ‸', 'LED', 'TMOD');
    offers('#define LED P1.0 | MOV LED,‸', 'C', 'DPTR');
    offers('#define LED P1.0 | ‸', 'MOV', 'LED');
  });

  it('offers values inside an expression', () => {
    offers('MOV DPTR,#‸', 'Far Start Big HIGH', 'A R0');
    offers('MOV A,Count+‸', 'Big', 'R0');
    offers('DW ‸', 'Start', 'MOV');
    assert.deepEqual(offered('INC #‸'), []);
  });

  it("goes by the chip, and follows the line's letter case", () => {
    offers('INC ‸', 'TMOD', 'T2CON IOCON', { chip: '8051' });
    offers('inc ‸', 'dptr tmod Count', 'DPTR');
    offers('mo‸', 'mov', 'MOV');
  });

  it('replaces all of a half-typed operand', () => {
    for (const [line, replaced] of [
      [' MOVC A,@A+D‸', '@A+D'],
      [' CLR P1.‸', 'P1.'],
      [' MOV A,#Bi‸', 'Bi'],
    ]) {
      const { source, cursor } = fixture(line);
      assert.equal(source.textOf(complete(source, cursor).span), replaced);
    }
  });

  it('stays out of comments, strings and numbers', () => {
    for (const line of ['NOP ; m‸', '/* m‸ */', "DB 'm‸", 'MOV A,#0F‸']) assert.deepEqual(offered(line), [], line);
  });
});

describe('signature help', () => {
  function help(line: string) {
    const { source, cursor } = fixture(line);
    return signatureHelp(source, cursor);
  }

  it('narrows the forms, and marks the operand at the cursor', () => {
    const { signatures, activeSignature, activeParameter } = help(' CJNE A,P‸1')!;
    assert.deepEqual(
      signatures.map(({ label }) => label),
      ['CJNE A,#data,rel', 'CJNE A,direct,rel'],
    );
    const { label, parameters } = signatures[activeSignature];
    assert.equal(label.slice(...parameters[activeParameter].label), 'direct');
  });

  it('is silent outside the operands of an instruction', () => {
    for (const line of [' MOV‸', ' RET ‸', ' DB ‸', ' MOV A,B ; ‸']) assert.equal(help(line), undefined, line);
  });
});
