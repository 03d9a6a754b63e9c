import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { execute } from '../../core/debugger/expressions/edit';
import { knownNames } from '../../core/debugger/expressions/names';
import { flatAddress } from '../../core/debugger/memory-map';
import { programScopes } from '../../core/debugger/views/program-scopes';
import { UserError } from '../../core/text/errors';
import { folderWith } from '../support/tools';
import { Bench, load } from './support';

// 14 instructions of 22 cycles in all come before `here`.
const SOURCE = `
count   DATA 30h
ready   BIT  20h.3
LIMIT   EQU  200
index   EQU  R2
        XSEG AT 1234h
log:    DS   4
        CSEG AT 0
        MOV  count,#7
        SETB ready
        MOV  DPTR,#log+1
        MOV  A,#99h
        MOVX @DPTR,A
        MOV  PSW,#88h
        MOV  R0,#count
        MOV  R2,#5
        MOV  B,#3
        MOV  P1,#0FEh
        MOV  TMOD,#20h
        MOV  SP,#60h
        MOV  A,#2Ah
        NOP
here:   SJMP $
time:   DB   11h,22h
        END`;

describe('Expressions', () => {
  let program;
  let bench: Bench;
  before(async () => (program = (await load(join(folderWith({ 'main.asm': SOURCE }), 'main.asm'))).program));
  beforeEach(() => (bench = new Bench(program).runTo('here')));

  function gives(title: string, expected: Record<string, number>) {
    it(title, () => {
      const actual = Object.keys(expected).map((expression) => [expression, bench.value(expression).number]);
      assert.deepEqual(Object.fromEntries(actual), expected);
    });
  }

  gives('reads every spelling of a number', {
    '0x2A': 42,
    '2Ah': 42,
    '101010b': 42,
    '42': 42,
    "'*'": 42,
    '0b101010': 42,
    '42UL': 42,
    '0x2Au': 42,
    '0FFh': 255,
    '0x1E': 30,
    '1Eh': 30,
    "'\\n'": 10,
    "'\\0'": 0,
    "'\\x41'": 65,
    "'\\101'": 65,
    "'\\''": 39,
    '1.5': 1.5,
    '2e3': 2000,
    '0.25f': 0.25,
  });

  gives("has C's operators and precedence", {
    '1 + 2 * 3': 7,
    '(1 + 2) * 3': 9,
    '10 - 4 - 3': 3,
    '1 << 2 + 1': 8,
    '1 | 2 ^ 3 & 4': 3,
    '6 & 2 == 2': 0,
    '1 < 2 == 1': 1,
    '1 || 0 && 0': 1,
    '0 ? 1 : 0 ? 2 : 3': 3,
    '-7 / 2': -3,
    '-7 % 2': -1,
    '-1 / 2': 0,
    '-8 >> 1': -4,
    '~5 & 0xFF': 250,
    '!5': 0,
    '- -3': 3,
    '3 >= 3': 1,
    '3 != 3': 0,
    '7.0 / 2': 3.5,
    '0xFFFFFFFF & 0x80000000': 2 ** 31,
    '1 << 40': 2 ** 40,
  });

  gives('leaves out what && || and ?: do not need', { '0 && 1 / 0': 0, '1 || unknown': 1, '1 ? 2 : 1 / 0': 2 });

  gives('knows the registers, in the bank that is in use', {
    A: 42,
    acc: 42,
    B: 3,
    C: 1,
    r0: 0x30,
    R2: 5,
    'iram[10]': 5,
    dptr: 0x1235,
    SP: 0x60,
    'PC == here': 1,
  });

  gives('knows SFRs and bits by name and by number', {
    tmod: 0x20,
    RS0: 1,
    cy: 1,
    'P1.0': 0,
    'p1.1': 1,
    'PSW.rs0': 1,
    'TMOD.5': 1,
    'A.1': 1,
    'DPTR.12': 1,
    'DPTR.1': 0,
    'count.2': 1,
    'iram[20h].3': 1,
  });

  gives('reads each memory space', {
    'iram[0x30]': 7,
    'XRAM[1235h]': 0x99,
    'code[0]': 0x75,
    'sfr[0F0h]': 3,
    'bit[3]': 1,
    'bit[0x90]': 0,
    '@R0': 7,
    '@dptr': 0x99,
    '@R0 + 1': 8,
  });

  gives("gives a data symbol's contents, and with & its address", {
    count: 7,
    COUNT: 7,
    '&count': 0x30,
    ready: 1,
    '&ready': 3,
    LIMIT: 200,
    index: 5,
    'log[1]': 0x99,
    '&log': 0x1234,
    '&P1': 0x90,
    'sizeof log': 4,
  });

  gives("lets the program's names win", { 'time - here': 2, 'time[1]': 0x22 });

  it('tells the time', () => {
    bench = new Bench({ ...program, symbols: program.symbols.filter(({ name }) => !/time/i.test(name)) }).runTo('here');
    assert.deepEqual(bench.texts(['cycles', 'time', 'time > 21.5e-6']), {
      cycles: '22',
      time: '22 µs',
      'time > 21.5e-6': '1',
    });
  });

  it('shows a byte in hex and in decimal', () => {
    const expected = {
      A: '0x2A (42)',
      DPTR: '0x1235 (4661)',
      C: '1',
      'A + 1': '0x2B (43)',
      'A == 42': '1',
      '-A': '-42',
    };
    assert.deepEqual(bench.texts(Object.keys(expected)), expected);
  });

  it('places values in one flat range', () => {
    const addresses = ['code[5]', 'log', 'count', 'ready', 'P1'].map((name) => flatAddress(bench.value(name).place!));
    assert.deepEqual(addresses, [5, 0x11234, 0x20030, 0x20020, 0x30090]);
    assert.deepEqual(bench.value('DPTR.9').place, { space: 'sfr', address: 0x83, size: 1, mask: 2 });
  });

  it('changes one bit and no other', () => {
    for (const bit of ['P1.7', 'TMOD.5', 'DPTR.12', 'count.1']) bench.value(bit).assign!(0);
    assert.deepEqual(
      ['P1', 'TMOD', 'DPTR', 'count'].map((name) => bench.value(name).number),
      [0x7e, 0, 0x0235, 5],
    );
  });

  it("takes C's compound assignments in the console, and tells them from comparisons", () => {
    const typed = [
      'count += 1 + 2',
      'count<<=1',
      'count <= 20',
      'iram[31h - 1] |= 3',
      'P1.0 ^= 1',
      "B == '-'",
      'count',
    ];
    assert.deepEqual(
      typed.map((text) => execute(text, bench.context()).number),
      [10, 20, 1, 23, 1, 0, 23],
    );
    assert.throws(() => execute('count *= 100', bench.context()), /2300 does not fit in 8 bits/);
  });

  it('lists the data symbols, and offers every name', () => {
    const [scope] = programScopes(bench.context());
    assert.deepEqual(
      scope
        .variables()
        .map(({ name }) => name.toLowerCase())
        .sort(),
      ['count', 'index', 'log', 'ready'],
    );
    for (const name of knownNames(bench.context())) assert.ok(bench.value(name).text, name);
  });

  const mistakes = {
    '': /Expected a value, but the expression ends/,
    '1 +': /Expected a value/,
    '(1': /Expected "\)"/,
    'A B': /Expected an operator, but found "B" at column 3/,
    'count++': /Expected an operator, but found "\+\+"/,
    '12z': /"12z" is not a number/,
    cuont: /"cuont" is not a known name\. Did you mean "count"/i,
    '1 / 0': /Division by zero/,
    '1 << 99': /0 to 63 bits/,
    '1.5 & 1': /not a whole number/,
    'iram[256]': /iram goes from 0x00 to 0xFF/,
    'sfr[5]': /sfr goes from 0x80/,
    'P1.8': /no bit 8/,
    'ready.1': /no bit 1/,
    '*A': /not an array or a pointer/,
    '&5': /Only something in memory/,
    'xram + 1': /not a number/,
  };
  for (const [expression, message] of Object.entries(mistakes)) {
    it(`explains the mistake in "${expression}"`, () => assert.throws(() => bench.value(expression), message));
  }

  it('answers any text with a value or a clear error, and changes nothing', () => {
    const before = bench.machine.snapshot();
    const part = fc.constantFrom(
      ..."A SBUF P1 log xram 0 9 1e400 1.5 ' \\ ( ) [ ] . -> :: ? : @ & * - ~ << / % sizeof".split(' '),
    );
    const check = (parts: string[]) => {
      try {
        assert.equal(typeof bench.value(parts.join('')).text, 'string');
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
      }
    };
    fc.assert(fc.property(fc.array(part, { maxLength: 7 }), check), { seed: 51, numRuns: 3000 });
    check(Array(499).fill('('));
    assert.deepEqual(bench.machine.snapshot(), before);
  });
});
