import assert from 'node:assert/strict';
import type { Span } from '../../core/assembler/result';
import { assembled, unmarked, withoutErrors } from './support';
import type { Setup } from './support';

function inOrder(spans: readonly Span[]) {
  return spans.toSorted((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column);
}

/** Checks that one symbol is written at just the «marked» places. */
function isWrittenAt(name: string, marked: string, setup?: Setup) {
  const { text, spans } = unmarked(marked);
  const entries = withoutErrors(assembled(text, setup)).symbols.filter((symbol) => symbol.name === name);
  assert.equal(entries.length, 1);
  assert.deepEqual(inOrder([entries[0].definition ?? [], ...entries[0].references].flat()), spans);
}

function described(source: string) {
  const { symbols } = withoutErrors(assembled(source)).program;
  return symbols.map(({ name, space, value, size }) => [name, space, value.toString(16), size ?? []].flat().join(' '));
}

describe('assembler: the symbol index', () => {
  it('has every place where a name is written', () => {
    isWrittenAt('n', 'PUBLIC «n» | «n» SET 1 | «N» SET «n»+1 | IFDEF «n» | DB («n»),"n" ; n | ELSE | DB «n» | ENDIF');
    isWrittenAt('r', '«r» EQU R0 | s EQU «r» | MOV A,@«r» | INC «r»');
    isWrittenAt('P1', 'MOV «P1»,A | SETB «p1».0');
  });

  it("follows a name into macros' bodies and arguments, called or not", () => {
    isWrittenAt(
      'n',
      '«n» EQU 1 | m MACRO long | DB long,«n» | ENDM | m «n» | m 2+«n» | idle MACRO | DB «n» | ENDM | other MACRO n | DB n | ENDM',
    );
    isWrittenAt('n', '«n» EQU 1\n#define TWICE(x) x+x+«n»\n DB TWICE(«n»)\n%*DEFINE(M(X))(DB %X,«n»)\n%M(«n»)');
    isWrittenAt('m', '«m» MACRO | NOP | ENDM | two MACRO | «m» | «M» | ENDM | two | two');
    isWrittenAt('N', '#define «N» 1\n#ifdef «N»\n DB «N»\n#endif');
  });

  it('has one entry for a PUBLIC name and its EXTRNs', () => {
    const setup = { files: { 'other.asm': 'EXTRN CODE(go) | LJMP go' }, sources: ['other.asm'] };
    const entries = assembled('PUBLIC go | ORG 9 | go:', setup).symbols;
    assert.deepEqual(
      entries.map(({ name, references }) => [name, ...references.map(({ file, line }) => `${file}:${line}`)]),
      [['go', 'main.asm:1', 'other.asm:1', 'other.asm:2']],
    );
  });

  it('gives the space and the size of each name', () => {
    const source =
      'p DATA 90h | f BIT 3 | r EQU R5 | DSEG AT 30h | buf: DS 8 | XSEG | x1: | x2: DS 2 | CSEG | go: NOP | t: DB 1,2 | DW 3 | e:';
    assert.deepEqual(described(source), [
      'p sfr 90',
      'f bit 3',
      'r register 5',
      'buf iram 30 8',
      'x1 xram 0 2',
      'x2 xram 0 2',
      'go code 0',
      't code 1 4',
      'e code 5',
    ]);
  });

  it('gives an EQU the space in which it is used, even if its address is taken too', () => {
    const definitions = 'count EQU 30h | led EQU P1.0 | port EQU 0A0h | flags EQU 21h | both EQU 31h | idle EQU 32h';
    const uses = 'INC count | MOV A,count+1 | SETB led | MOV port,A | JB flags.1,$ | INC both | MOV R0,#both';
    assert.deepEqual(described(`${definitions} | ${uses}`), [
      'count iram 30',
      'led bit 90',
      'port sfr a0',
      'flags iram 21',
      'both iram 31',
      'idle number 32',
    ]);
  });

  it('keeps macros, segments and local labels from the debugger', () => {
    const { symbols, program } = assembled('s SEGMENT CODE | m MACRO | LOCAL x | x: SJMP x | ENDM | m | m');
    assert.deepEqual(
      symbols.map(({ name, kind, value }) => `${name} ${kind} ${value}`),
      ['s segment 0', 'x label 0', 'x label 2', 'm macro 0'],
    );
    assert.deepEqual(program.symbols, []);
  });
});

describe('assembler: where the bytes came from', () => {
  const SOURCE =
    'inner MACRO what | «MOV A,what» | ENDM | outer MACRO | inner #1 | IF 0 | NOP | ENDIF | ENDM | ORG 5 | outer | ORG 0 | «DB 1, 2» ; data';

  it("gives a macro's bytes its line in the body, and the calls that led there", () => {
    const callers = [
      { macro: 'inner', file: 'main.asm', line: 5 },
      { macro: 'outer', file: 'main.asm', line: 11 },
    ];
    assert.deepEqual(assembled(unmarked(SOURCE).text).program.lines, [
      { file: 'main.asm', line: 13, address: 0, size: 2, data: true },
      { file: 'main.asm', line: 2, address: 5, size: 2, data: false, callers },
    ]);
    const [record] = assembled('%*DEFINE(M)(\n NOP\n)\ngo: %M').program.lines;
    assert.deepEqual([record.line, record.callers], [2, [{ macro: 'M', file: 'main.asm', line: 4 }]]);
  });

  it('has the statements in the order of the text, with the form that was used', () => {
    const { text, spans } = unmarked(`${SOURCE} | «JMP $»`);
    const { statements } = assembled(text);
    assert.deepEqual(
      statements.map(({ span }) => span),
      spans,
    );
    assert.deepEqual(
      statements.map(({ form }) => form?.name),
      ['MOV A,#data', undefined, 'SJMP rel'],
    );
  });

  it('has the lines that each call became', () => {
    assert.deepEqual(
      assembled(unmarked(SOURCE).text).expansions.map(({ span, lines }) => [span.line, ...lines]),
      [
        [11, ' inner #1', ' IF 0', ' ENDIF'],
        [5, ' MOV A,#1'],
      ],
    );
  });

  it('has the includes, and the lines that were never assembled', () => {
    const files = { 'a.inc': '#ifndef ONCE\n#define ONCE\n#else\n; twice\n#endif' };
    const { text, spans } = unmarked(
      '$INCLUDE («A.INC») | $INCLUDE («a.inc») | IF 0 | NOP | IF 1 | ENDIF | ELSE | NOP | ENDIF',
    );
    const assembly = assembled(text, { files });
    assert.deepEqual(
      assembly.includes,
      spans.map((span) => ({ span, file: 'a.inc' })),
    );
    assert.deepEqual(assembly.files, ['main.asm', 'a.inc']);
    assert.deepEqual(assembly.inactive, [{ file: 'main.asm', first: 4, last: 6 }]);
  });
});
