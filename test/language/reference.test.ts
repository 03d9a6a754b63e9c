import assert from 'node:assert/strict';
import { FORMS } from '../../core/isa/forms';
import { readsLatch, referenceOf } from '../../core/isa/reference';
import { parseInteger } from '../../core/text/numbers';
import { assembleText, ran } from '../support/firmware';

const referenceNamed = (name: string) => referenceOf(FORMS.find((form) => form.name === name)!);

describe('the instruction reference', () => {
  describe('has an example that holds, and holds only because of the instruction, for', () => {
    for (const form of FORMS) {
      it(form.name, () => {
        const lines = referenceOf(form).example;
        const [, result] = lines.at(-1)!.split('; now ');
        const claims = result.split(', ').map((claim) => claim.split(' = '));
        const expected = claims.map(([, value]) => parseInteger(value));
        const outcome = (source: readonly string[]) => {
          const chip = ran(`${source.join('\n')}\n`);
          return claims.map(([expression]) => chip.get(expression));
        };
        assert.deepEqual(outcome(lines), expected);

        const { span } = assembleText(lines.join('\n')).statements.findLast((statement) => statement.form === form)!;
        const without = lines.with(span.line - 1, lines[span.line - 1].slice(0, span.column - 1));
        assert.notDeepEqual(outcome(without), expected);
      });
    }
  });

  it('words each form for its own operands', () => {
    assert.equal(referenceNamed('ADD A,@Ri').operation, 'A ← A + iram[Ri]');
    assert.equal(referenceNamed('MOV direct,#data').description, 'Copies the constant to the addressed byte.');
    for (const form of FORMS) assert.doesNotMatch(JSON.stringify(referenceOf(form)), /\$\d|undefined/);
  });

  it('shows the encodings of the manual', () => {
    const expected = {
      'ACALL addr11': 'aaa10001 low',
      'CJNE @Ri,#data,rel': '1011011i data rel',
      'DJNZ Rn,rel': '11011nnn rel',
      'MOV direct,direct': '85 source destination',
      'MOV DPTR,#data16': '90 high low',
      'ORL C,/bit': 'A0 bit',
    };
    for (const [name, encoding] of Object.entries(expected)) assert.equal(referenceNamed(name).encoding, encoding);
  });

  it('warns of read-modify-write on the forms that read the latch', () => {
    const byteForms = ['ANL', 'ORL', 'XRL'].flatMap((name) => [`${name} direct,#data`, `${name} direct,A`]);
    const others = ['INC direct', 'DEC direct', 'DJNZ direct,rel', 'JBC bit,rel', 'CPL bit', 'CLR bit', 'SETB bit'];
    const names = FORMS.filter(readsLatch).map(({ name }) => name);
    assert.deepEqual(names.sort(), [...byteForms, ...others, 'MOV bit,C'].sort());
  });
});
