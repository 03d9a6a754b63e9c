import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIALECT_IDS, errorsOf } from '../../core/assembler/result';
import { CONTROLS, DIRECTIVES } from '../../core/assembler/syntax/keywords';
import { splitLines } from '../../core/text/decode';
import { seeded } from '../support/random';
import type { Random } from '../support/random';
import { assembled, gives, reports } from './support';

describe('assembler: limits', () => {
  it('stops a macro that calls itself, and goes on after the call', () => {
    const [{ related }] = reports('m MACRO | IF 1 | «m» | m | ENDIF | ENDM | m | MOV A,#«300»', [
      /nested over 100 deep. Does m call itself/,
      /300/,
    ]);
    assert.equal(related?.at(-1)?.span.line, 7);
    reports('%*DEFINE(M)(%«M»)\n%M', /Does M call itself/);
  });

  it('stops a file that includes itself', () => {
    reports('$INCLUDE («main.asm»)', /Does main.asm include itself/);
  });

  it('stops whatever grows without end', () => {
    const doubling = Array.from({ length: 40 }, (_, n) => `#define D${n + 1} D${n} D${n}\n`).join('');
    for (const source of [
      'REPT 60000 | REPT 60000 | ; nothing | ENDM | ENDM',
      'm MACRO x | m x&x | ENDM | m a',
      `${doubling} DB D40`,
      '%WHILE (1) ()',
      '%REPEAT (60000) (%REPEAT (60000) (NOP\n))',
    ]) {
      const [{ message }, ...others] = assembled(source).diagnostics;
      assert.match(message, /the program grows past \d+ (lines|characters) here/, source);
      assert.deepEqual(others, []);
    }
  });

  it('names a circular EQU once, and an address that never settles', () => {
    reports('user EQU one | «one» EQU two+1 | two EQU one | DB one,two', /"one" is defined in terms of itself/);
    assert.match(assembled('DS 10-last | last:').diagnostics[0].message, /never settles/);
  });

  it('refuses 50,000 parentheses or operators, but takes a hundred', () => {
    gives(`DB ${'('.repeat(100)}1${')'.repeat(100)}`, '01');
    for (const value of [
      `${'('.repeat(50_000)}1${')'.repeat(50_000)}`,
      `${'-'.repeat(50_000)}1`,
      `${'1+'.repeat(50_000)}1`,
    ]) {
      reports(`DB «${value}»`, /over 500 operators and parentheses/);
    }
  });

  it('follows a long chain of names in either order, and sees when it is a circle', () => {
    const chain = Array.from({ length: 5000 }, (_, n) => `n${n + 1} EQU n${n}+1`);
    gives(['n0 EQU 0', ...chain, 'DW n5000'].join('\n'), '13 88');
    gives(['DW n5000', ...chain.toReversed(), 'n0 EQU 0'].join('\n'), '13 88');
    reports(['«n0» EQU n5000', ...chain].join('\n'), /in terms of itself/);
  });

  it('lists a thousand errors, and says that there are more', () => {
    const errors = errorsOf(assembled(' MOV A\n'.repeat(1500)));
    assert.equal(errors.length, 1001);
    assert.match(errors[1000].message, /the rest are left out/);
  });
});

describe('assembler: mangled source', () => {
  const folder = join(__dirname, 'programs');
  const SOURCES = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  const WORDS = [
    ...[...DIRECTIVES, ...CONTROLS].flatMap(({ name, usage }) => [` ${name} `, `\n${usage}\n`]),
    ...'( ) < > , ; : # @ $ % & ! . \\ \' " /* */ [ ] ， “ \n \0 😀 A R0 NUL -1 65535 0FFFFFFFFh %IF %LEN( constructor __proto__'.split(
      ' ',
    ),
  ];

  function mangled({ below, pick }: Random) {
    let text = pick(SOURCES);
    for (let edits = 1 + below(12); edits > 0; edits--) {
      const [at, from] = [below(text.length + 1), below(text.length + 1)];
      const inserted = pick(['', pick(WORDS), pick(WORDS), text.slice(from, from + below(80))]);
      text = text.slice(0, at) + inserted + text.slice(at + pick([0, 1, below(20)]));
    }
    return text;
  }

  it('never throws or hangs, and every place that it names is in the file', () => {
    const random = seeded(51);
    for (let round = 0; round < 1500; round++) {
      const source = Buffer.from(mangled(random));
      const lines = splitLines(source.toString());
      const assembly = assembled(source, { dialect: random.pick(['auto', 'auto', 'auto', ...DIALECT_IDS] as const) });
      const spans = [
        ...assembly.diagnostics.flatMap(({ span, related = [], fixes = [] }) => [
          span,
          ...[...related, ...fixes].map((part) => part.span),
        ]),
        ...assembly.symbols.flatMap(({ definition, references }) => [definition ?? [], references].flat()),
        ...[...assembly.statements, ...assembly.expansions].map(({ span }) => span),
      ];
      for (const { line, column, endColumn } of spans) {
        assert.ok(
          column >= 1 && endColumn >= column && endColumn <= lines[line - 1].length + 1,
          `${line}:${column} in\n${source}`,
        );
      }
      const told = [assembly.listing(), ...assembly.diagnostics.map(({ message }) => message)].join('\n');
      assert.equal(/.*(undefined|NaN).*/.exec(told)?.[0], undefined);
    }
  });
});
