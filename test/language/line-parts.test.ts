import assert from 'node:assert/strict';
import { findKeyword } from '../../core/assembler/syntax/keywords';
import { splitLine } from '../../core/language/line-parts';

describe('splitLine', () => {
  function parts(text: string) {
    const { label, mnemonic, operands, comment } = splitLine(text);
    return [label, mnemonic, ...operands, comment].map((range) => range && text.slice(range.start, range.end));
  }

  it('finds the label, the mnemonic, the operands and the comment', () => {
    assert.deepEqual(parts("go: CJNE A, #(1,2) , ';' ; why"), ['go', 'CJNE', 'A', '#(1,2)', "';'", '; why']);
    assert.deepEqual(parts('limit EQU 5'), ['limit', 'EQU', '5', undefined]);
    assert.deepEqual(parts(' $include (a)'), [undefined, '$include', '(a)', undefined]);
  });

  it('keeps a place for an operand that is still to be typed', () => {
    assert.deepEqual(splitLine(' MOV A,').operands[1], { start: 7, end: 7, tokens: [] });
  });

  it('has a table entry for each spelling of a keyword', () => {
    assert.deepEqual(
      ['.byte', '$ic', '#Define', 'ge', 'mov'].map((word) => findKeyword(word)?.name),
      ['DB', '$INCLUDE', '#DEFINE', 'EQ', undefined],
    );
  });
});
