import fc from 'fast-check';
import assert from 'node:assert/strict';
import { applyEdits } from '../../core/language/edits';
import { format } from '../../core/language/format';
import { fixture } from './fixture';

const SPACES = { tabSize: 8, insertSpaces: true };
const TABS = { tabSize: 8, insertSpaces: false };

function formatted(text: string, indentation = SPACES, range?: { first: number; last: number }) {
  return applyEdits(text, format(fixture(text).source, indentation, range));
}

describe('the formatter', () => {
  it('puts the fields in columns', () => {
    const before = `; Heading
n equ 5
a_long_name EQU 6;six

  start:mov a , #n + 1   ; load
\t\t\t; and more
much_too_long: DB 'a ,  b',1
nop`;
    const after = `; Heading
n           equ     5
a_long_name EQU     6           ;six

start:  mov     a, #n + 1       ; load
                                ; and more
much_too_long: DB 'a ,  b',1
        nop`;
    assert.equal(formatted(before), after);
  });

  it('uses tabs if the editor does', () => {
    assert.equal(formatted('x: MOV A,B ; c', TABS), 'x:\tMOV\tA,B\t\t; c');
  });

  it('keeps to a range', () => {
    assert.equal(formatted(' NOP\n NOP\n NOP', SPACES, { first: 2, last: 2 }), ' NOP\n        NOP\n NOP');
  });

  it('leaves alone what it does not understand, and what follows END', () => {
    const text = '$TITLE(a  b)\n  what  is this\n/* MOV  A,B\n nop */\n DB "open  \n        END\n nop  at all';
    assert.equal(formatted(text), text);
  });

  it('is idempotent, and changes only spaces and never the bytes', () => {
    // Any gap may go where there is a space, and any gap or none at a ~. A ? makes a name unique.
    const LINES = [
      'x?:~MOV A~,~#~1~+~2',
      'name? EQU 3~;c',
      'bare?',
      'bare? NOP',
      " DB 'a ; b'~,~0~;'",
      'a_very_long_label_indeed?:~CJNE A~,~#0~,~$~//d',
      ' MOVC A~,~@~A~+~DPTR',
      ' pair 1~,~2~;e',
      '~;f',
      '~',
      ' MOV A~,',
    ];
    const gaps = fc.infiniteStream(fc.constantFrom(' ', '\t', '   ', '\t\t\t', ''));
    const programs = fc.tuple(fc.array(fc.constantFrom(...LINES), { maxLength: 12 }), gaps).map(([lines, gap]) => {
      const body = lines.map((line, at) =>
        line.replace('?', String(at)).replace(/[ ~]/g, (mark) => gap.next().value || mark.replace('~', '')),
      );
      return ['pair MACRO p,q', ' DB p,q', ' ENDM', ...body].join('\n');
    });
    const bytesOf = (text: string) => fixture(text).build.assembly.statements.map(({ bytes }) => bytes);
    fc.assert(
      fc.property(programs, fc.constantFrom(SPACES, TABS, { ...TABS, tabSize: 3 }), (text, indentation) => {
        const once = formatted(text, indentation);
        assert.equal(formatted(once, indentation), once);
        assert.equal(once.replace(/[ \t]/g, ''), text.replace(/[ \t]/g, ''));
        assert.deepEqual(bytesOf(once), bytesOf(text));
      }),
      { seed: 51, numRuns: 200 },
    );
  });
});
