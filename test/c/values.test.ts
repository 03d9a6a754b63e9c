import assert from 'node:assert/strict';
import { programScopes } from '../../core/debugger/views/program-scopes';
import { needs } from '../support/tools';
import { Bench, compile, MODELS } from './support';

const SOURCE = String.raw`
#include <8052.h>
#include <stdbool.h>
struct node { int value; struct node *next; };
typedef struct { unsigned low : 3; signed mid : 4; unsigned : 1; unsigned wide : 10; } Flags;
union word { unsigned int whole; unsigned char bytes[2]; };

signed char tiny = -5;
unsigned char letter = 'A';
int negative = -1234;
__idata unsigned int large = 54321;
__pdata long wide = -100000;
__xdata unsigned long widest = 4000000000;
__xdata long long huge = -9007199254740993;
float ratio = 0.1;
bool yes = true;
__bit off, on = 1;
__sbit __at(0x93) LED;
__sfr __at(0x90) LEDS;
__sfr16 __at(0x8C8A) TIMER0;
__code const char greeting[] = "say \"hi\"\n";
__xdata int grid[2][3] = { { 1, 2, 3 }, { 4, 5, 6 } };
__xdata unsigned char buffer[300];
__xdata struct node tail = { 8, 0 }, head = { 7, &tail };
__xdata Flags flags = { 5, -3, 1000 };
__xdata union word word = { 0x1234 };
__xdata struct { char first; union { int number; char low; }; } nested = { 1, { 0x0203 } };

int twice(int n) { return n * 2; }
int (*__xdata action)(int) = twice;
__xdata int *__xdata toXdata = &grid[1][0];
__idata unsigned int *__xdata toIdata = &large;
__pdata long *__xdata toPdata = &wide;
__code const char *__xdata toCode = greeting;
int *__xdata anyInt = &grid[0][1];
unsigned int *__xdata anyIdata;
long *__xdata anyPdata;
const char *__xdata anyText = greeting;
void *__xdata nothing;

__xdata long sum;
void done(void) { }
void summed(void) { }
void main(void) {
  anyIdata = &large;
  anyPdata = &wide;
  buffer[299] = 9;
  TIMER0 = 0xABCD;
  LEDS = 0x0F;
  LED = 0;
  done();
  sum = (long)negative + wide + flags.low + flags.mid + flags.wide + head.next->value + *anyInt + off + (long)(ratio * 4);
  summed();
}`;

describe('C values', () => {
  needs('sdcc');

  for (const [model, flags] of Object.entries(MODELS)) {
    describe(`in the ${model} model`, () => {
      let program;
      let bench: Bench;
      const shows = (expected: Record<string, string>) =>
        assert.deepEqual(bench.texts(Object.keys(expected)), expected);
      before(async () => (program = await compile(SOURCE, flags)));
      beforeEach(() => (bench = new Bench(program).runTo('done')));

      it('shows numbers of every size, in every memory space', () => {
        shows({ tiny: '-5', letter: "65 'A'", negative: '-1234', large: '54321', wide: '-100000' });
        shows({ widest: '4000000000', huge: '-9007199254740993', ratio: '0.1', yes: '1', on: '1', off: '0' });
      });

      it('shows SFRs and their bits', () => {
        shows({ LED: '0', P1_2: '1', LEDS: '0x07 (7)', P1: '0x07 (7)', 'P1.1': '1', TIMER0: String(0xabcd) });
      });

      it('shows arrays, strings, structs, unions and bit fields', () => {
        shows({ greeting: String.raw`"say \"hi\"\n"`, grid: '{{1, 2, 3}, {4, 5, 6}}', 'grid[1][2]': '6' });
        shows({ 'buffer[299]': String.raw`9 '\t'`, flags: '{low = 5, mid = -3, wide = 1000}', 'word.bytes[1]': '18' });
        shows({ tail: '{value = 8, next = NULL}', 'nested.number': '515', 'nested.low': '3' });
        assert.equal(bench.value('buffer').length, 300);
      });

      it('follows specific, generic and function pointers', () => {
        shows({ '*toXdata': '4', '*toIdata': '54321', '*toPdata': '-100000', 'toCode[1]': "97 'a'" });
        shows({ '*anyInt': '2', '*anyIdata': '54321', '*anyPdata': '-100000', 'head.next->value': '8' });
        shows({ nothing: 'NULL', 'action == twice': '1', 'head.next == &tail': '1' });
        assert.match(bench.value('action').text, /^0x\w{4} <twice>$/);
        assert.match(bench.value('anyText').text, /^code:0x\w{4} "say /);
      });

      it('lets the program see edits', () => {
        const edits = {
          negative: '-7',
          wide: '70000',
          'flags.mid': '-8',
          'head.next->value': '100',
          anyInt: '&negative',
          off: '1',
          ratio: '2.5',
        };
        for (const [target, text] of Object.entries(edits)) {
          const value = bench.value(text);
          bench.value(target).assign!(value.number!, value);
        }
        bench.runTo('summed');
        shows({ sum: String(-7 + 70000 + 5 - 8 + 1000 + 100 - 7 + 1 + 10) });
      });
    });
  }

  describe('in expressions', () => {
    let bench: Bench;
    before(async () => (bench = new Bench(await compile(SOURCE)).runTo('done')));

    const results = {
      '*(toXdata + 2)': '6',
      '*(1 + toXdata)': '5',
      '*(toXdata - 1)': '3',
      '&grid[1][1] - toXdata': '1',
      '*&negative': '-1234',
      '(&head)->next->value': '8',
      '**grid': '1',
      'sizeof grid / sizeof(grid[0])': '2',
      'negative / 100': '-12',
      'yes / 2 + grid[0][2] / 2.0': '1.5',
      'negative.15': '1',
      'large.1': '0',
      'widest + 1': '4000000001',
      'xram[&word] + 0': '52',
      tf0: '0',
    };
    for (const [expression, text] of Object.entries(results)) {
      it(`${expression} is ${text}`, () => assert.equal(bench.value(expression).text, text));
    }

    it('names types as C does', () => {
      const types = {
        tiny: 'signed char',
        huge: 'long long',
        grid: 'int[2][3]',
        word: 'union word',
        'head.next': 'struct node *',
        toXdata: 'int xdata *',
        'flags.mid': 'signed : 4',
        on: 'bit',
      };
      assert.deepEqual(Object.fromEntries(Object.keys(types).map((name) => [name, bench.value(name).type])), types);
    });

    it('gives each part an expression that leads back to it', () => {
      const next = bench.value('head').members!()[1].value;
      const parts = [
        next.members!()[0].value,
        bench.value('grid').element!(1).element!(2),
        bench.value('anyInt').members!()[0].value,
      ];
      assert.deepEqual(
        parts.map(({ expression }) => expression),
        ['head.next->value', 'grid[1][2]', '*anyInt'],
      );
    });

    it('gives a bit field its own bits to watch', () => {
      assert.deepEqual(bench.value('flags.mid').place, {
        space: 'xram',
        address: bench.addressOf('flags'),
        size: 1,
        mask: 0x78,
      });
    });

    it('refuses what does not fit or has no meaning', () => {
      assert.throws(() => bench.value('tiny').assign!(256), /256 does not fit in 8 bits/);
      assert.throws(() => bench.value('flags.low').assign!(8), /8 does not fit in 3 bits/);
      assert.throws(
        () => bench.value('toXdata').assign!(1, bench.value('&large')),
        /only point into xram, not into iram/,
      );
      assert.throws(() => bench.value('*nothing'), /has no type/);
      assert.throws(() => bench.value('head + 1'), /is not a number/);
      assert.throws(() => bench.value('head.valeu'), /no member "valeu"\. Did you mean "value"/);
      assert.throws(() => bench.value('Negative'), /Did you mean "negative"/);
      assert.match(bench.value('toIdata[200]').text, /unavailable: the chip has no memory there/);
    });

    it("lists the program's globals, and of a header's SFRs only those that it uses", () => {
      const globals = programScopes(bench.context()).find(({ name }) => name === 'Globals')!;
      const names = globals.variables().map(({ name }) => name);
      assert.deepEqual(
        names.filter((name) => /^[A-Z_]/.test(name)),
        ['LED', 'LEDS', 'TIMER0'],
      );
      assert.ok(names.includes('greeting') && names.includes('on'));
    });
  });
});
