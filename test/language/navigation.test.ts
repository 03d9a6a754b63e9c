import assert from 'node:assert/strict';
import { applyEdits } from '../../core/language/edits';
import { definitionAt, symbolAt, usagesOf } from '../../core/language/navigation';
import { foldsOf, outlineOf } from '../../core/language/outline';
import { rename } from '../../core/language/rename';
import { coloursOf } from '../../core/language/symbols';
import { costOfLines, hintsFor } from '../../core/language/timing';
import { fixture, placeOf } from './fixture';
import type { Setup } from './fixture';

describe('definitions and references', () => {
  function usages(text: string, setup?: Setup) {
    const { source, cursor } = fixture(text, setup);
    return usagesOf(source, symbolAt(source, cursor)!.symbol).map(({ span }) => placeOf(span));
  }

  it('cross includes, in any letter case', () => {
    const setup = { files: { 'a.inc': 'Wait: SJMP wait' } };
    const { source, cursor } = fixture(' ACALL ‸WAIT\n$INCLUDE(a.inc)', setup);
    assert.equal(placeOf(definitionAt(source, cursor)!), 'a.inc:1:1');
    assert.equal(definitionAt(source, { line: 2, column: 11 })!.file, 'a.inc');
    assert.deepEqual(usages(' ACALL ‸WAIT\n$INCLUDE(a.inc)', setup), ['a.inc:1:1', 'a.inc:1:12', 'main.asm:1:8']);
  });

  it("follow a PUBLIC name across modules, and keep modules' own names apart", () => {
    const setup = {
      modules: ['main.asm', 'b.asm'],
      files: { 'b.asm': ' PUBLIC put | ORG 9 | put: NOP | own: SJMP own' },
    };
    const main = ' EXTRN CODE (put) | own: LCALL put | SJMP own';
    assert.deepEqual(usages(main.replace('L put', 'L ‸put'), setup), [
      'b.asm:1:9',
      'b.asm:3:2',
      'main.asm:1:14',
      'main.asm:2:13',
    ]);
    assert.deepEqual(usages(main.replace('P own', 'P ‸own'), setup), ['main.asm:2:2', 'main.asm:3:7']);
  });
});

describe('renaming', () => {
  function renamed(text: string, name: string) {
    const { source, cursor } = fixture(text);
    return applyEdits(source.lines.join('\n'), rename(source, cursor, name)).replaceAll('\n ', ' | ');
  }

  it('leaves comments, strings and longer names alone', () => {
    assert.equal(renamed("‸x: DB 'x',x+x,xx ; x | xx EQU 1", 'top'), "top: DB 'x',top+top,xx ; x | xx EQU 1");
  });

  it('reaches branches that are off, and macros that nobody calls', () => {
    const text = (name: string) => `${name} EQU 1 | IF 0 | DB ${name} | ENDIF | m MACRO | DB ${name} | ENDM`;
    assert.equal(renamed(`‸${text('n')}`, 'size'), text('size'));
  });

  it("renames a macro with its calls, and a macro's local label", () => {
    const text = 'm MACRO | LOCAL x | x: SJMP x | ENDM | m | m';
    assert.equal(renamed(`‸${text}`, 'spin'), 'spin MACRO | LOCAL x | x: SJMP x | ENDM | spin | spin');
    assert.equal(renamed(text.replace('x:', '‸x:'), 'y'), text.replaceAll('x', 'y'));
  });

  it('refuses what would break the program', () => {
    const text = '‸one: NOP | two: NOP';
    assert.throws(() => renamed(text, 'TWO'), /already in use/);
    assert.throws(() => renamed(text, 'TMOD'), /already in use/);
    assert.throws(() => renamed(text, 'mov'), /word of the assembly language/);
    assert.throws(() => renamed(text, '1st'), /does not begin with a digit/);
    assert.throws(() => renamed(' CLR ‸TR0', 'run'), /not defined by this program/);
    assert.throws(() => renamed('m MACRO n | DB v&n | ENDM | ‸v1 EQU 5 | m 1', 'w'), /would change the program/);
  });
});

describe('the shape of a file', () => {
  const { source } = fixture(`; One
; and two
size    EQU 2
twice   MACRO
        NOP
        MUL AB
        ENDM
main:   twice
        IF size
inner:  CLR TR0
        NOP
        ELSE
        NOP
        ENDIF
        twice

; Next
done:   SJMP done`);

  it('gives an outline in which a label covers its code', () => {
    assert.deepEqual(
      outlineOf(source).map(({ symbol, span, last }) => `${symbol.name} ${span.line}-${last}`),
      ['size 3-3', 'twice 4-6', 'main 8-15', 'inner 10-11', 'done 18-18'],
    );
  });

  it('folds comments, macros, branches and labels, one inside another', () => {
    assert.deepEqual(
      foldsOf(source).map(({ kind, first, last }) => `${kind} ${first}-${last}`),
      ['comment 1-2', 'block 4-6', 'label 8-15', 'block 9-11', 'label 10-11', 'block 12-13'],
    );
  });

  it('colours each name by what it is', () => {
    const colours = new Set(coloursOf(source).map(({ span, role }) => `${source.textOf(span)} ${role}`));
    assert.deepEqual(
      [...colours],
      ['size constant', 'twice macro', 'main label', 'inner label', 'TR0 hardware', 'done label'],
    );
  });

  it('adds up a selection, with its macro calls and without its dead branch', () => {
    assert.deepEqual(costOfLines(source, [{ first: 8, last: 15 }]), { instructions: 6, bytes: 7, cycles: 12 });
    assert.deepEqual(costOfLines(source, [{ first: 5, last: 6 }]), { instructions: 2, bytes: 2, cycles: 5 });
  });

  it('hints at addresses and cycles', () => {
    assert.deepEqual(hintsFor(source, { first: 6, last: 10 }, { address: true, cycles: true }), [
      { line: 6, text: '4 cycles' },
      { line: 8, text: '0000h · 5 cycles' },
      { line: 10, text: '0002h · 1 cycle' },
    ]);
    assert.deepEqual(hintsFor(source, { first: 18, last: 99 }, { address: true, cycles: false }), [
      { line: 18, text: '0007h' },
    ]);
  });
});
