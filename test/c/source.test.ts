import assert from 'node:assert/strict';
import { declarationsOf } from '../../core/program/c-source/declarations';
import { definitionsOf } from '../../core/program/c-source/definitions';
import { Tokens } from '../../core/program/c-source/tokens';

/** Each local of `f` as `name first-last = the lines that change it`, with `!` if its memory is always right. */
function scan(...lines: string[]) {
  const tokens = new Tokens(lines.join('\r\n'));
  const definition = definitionsOf(tokens).find(({ name }) => name === 'f')!;
  return declarationsOf(tokens, definition).map(({ name, scope, assignments, pinned }) =>
    `${name}${pinned ? '!' : ''} ${scope.first}-${scope.last} = ${assignments.map(({ first }) => first).join(' ')}`.trim(),
  );
}

describe('Reading C source', () => {
  it('finds declarations of every shape', () => {
    const locals = scan(
      'int f(u8 xdata *p, void (*done)(int)) reentrant using 1 {',
      '  struct { int x; } s, *ps = &s;',
      '  u8 *q, table[2] = { 1, 2 }, n = g(1, 2);',
      '  __xdata __at(0x10) char io; char port _at_ 0x20;',
      '  int g(int); extern int e; typedef int t;',
      '  int (*call)(void) = h;',
      '}',
    );
    assert.deepEqual(locals, [
      ...['p 1-7 =', 'done 1-7 =', 's! 2-7 =', 'ps 2-7 = 2', 'q 3-7 =', 'table 3-7 = 3', 'n 3-7 = 3'],
      ...['io 4-7 =', 'port 4-7 =', 'call 6-7 = 6'],
    ]);
  });

  it('ends a scope with its block or its loop', () => {
    const locals = scan(
      'void f(void) {',
      'int i;',
      'for (int i = 0; ; i++)',
      'if (a) b();',
      'else c();',
      '{ char i = 1;',
      '}',
      'i = 2;',
      '}',
    );
    assert.deepEqual(locals, ['i 2-9 = 8', 'i 3-5 = 3 3', 'i 6-7 = 6']);
  });

  it('tells a change of a variable from a change through it', () => {
    const lines = ['*p = 1;', 'p[0] = 1;', '++p->x;', 's.p = 1;', 'g(p == 1, a & p);', '*p++ = 1;', '--p;', 'p <<= 1;'];
    assert.deepEqual(scan('f(char *p) {', ...lines, '}'), ['p 1-10 = 7 8 9']);
  });

  it('knows which variables the compiler must keep in memory', () => {
    const locals = scan(
      'f() { static int a; volatile int b; volatile int *c; int d, e; g((char *)&d, &c[1], 1 & e); }',
    );
    assert.deepEqual(
      locals.map((local) => local.split(' ')[0]),
      ['a!', 'b!', 'c', 'd!', 'e'],
    );
  });

  it('is not misled by comments, strings, directives or prototypes', () => {
    const locals = scan(
      'void f(int); /* f(int z) {',
      '*/ void f(int a) { // a = 1; }',
      '#define SET a = \\',
      '  1 }',
      '#if BIG',
      '  long n = 1;',
      '#else',
      '  int n = 2;',
      '#endif',
      `  puts("a = 1; }"); g('}');`,
      '}',
    );
    assert.deepEqual(locals, ['a 1-11 =', 'n 6-11 = 6 8']);
  });

  it('reads a definition in the old style', () => {
    assert.deepEqual(scan('f(a, b)', 'int a; char *b;', '{ a++;', '}'), ['a 1-4 = 3', 'b 1-4 =']);
  });
});
