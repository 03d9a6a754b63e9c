import assert from 'node:assert/strict';
import { programScopes } from '../../core/debugger/views/program-scopes';
import { lineOf } from '../support/text';
import { needs } from '../support/tools';
import { compareWithProgram } from './oracle';
import { randomProgram } from './random-c';
import { Bench, compile, MODELS } from './support';

const SOURCE = `
volatile int input = 20, output;
int shade = 1;
int fetch(void) { return input; }
void put(unsigned char c) {
  output = c; // put
}
int leaf(int a, long b, __bit negate) {
  static int calls = 40;
  int total = a + 1; // leaf starts
  __bit big = b > 100;
  calls++;
  for (unsigned char i = 0; i < 3; i++) {
    volatile int shade = input + i;
    output = shade; // in the loop
    total += shade;
  }
  output = shade; // after the loop
  if (negate && big) total = -total;
  return total + b;
}
int descend(int depth, int step) __reentrant {
  volatile int here = depth * step;
  char trail[2];
  trail[1] = depth;
  if (depth > 0) return descend(depth - 1, step + 1) + here + trail[1] + depth;
  return here; // deepest
}
void main(void) {
  int first = fetch();
  put(first); // passes it on
  int constant = 5;
  output = leaf(first, 1000, 1) + constant; // calls leaf
  output = descend(2, 10) + first;
  for (;;);
}`;

describe('C locals', () => {
  needs('sdcc');

  for (const [model, flags] of Object.entries(MODELS)) {
    describe(`in the ${model} model`, () => {
      let program;
      before(async () => (program = await compile(SOURCE, flags)));
      const at = (text: string) => new Bench(program).runTo(lineOf(SOURCE, text));
      const localsOf = (bench: Bench) =>
        programScopes(bench.context())[0]
          .variables()
          .map(({ name }) => name);

      it('has the parameters at the first statement', () => {
        assert.deepEqual(at('leaf starts').texts(['a', 'b', 'negate', 'calls']), {
          a: '20',
          b: '1000',
          negate: '1',
          calls: '40',
        });
        assert.equal(at('// put').value('c').number, 20);
      });

      it("has a call's result at the next line", () => {
        // In the large model SDCC gives it a place in XRAM that it never uses.
        const expected = model === 'large' ? '<unavailable: optimised away>' : '20';
        assert.equal(at('passes it on').value('first').text, expected);
      });

      it('lets a variable of a block hide a global, but only within the block', () => {
        const bench = at('in the loop').runTo(lineOf(SOURCE, 'in the loop'));
        assert.deepEqual(bench.texts(['shade', '::shade', 'big']), { shade: '21', '::shade': '1', big: '1' });
        assert.deepEqual(localsOf(bench), ['a', 'b', 'negate', 'calls', 'total', 'big', 'i', 'shade']);
        bench.runTo(lineOf(SOURCE, 'after the loop'));
        assert.deepEqual(bench.texts(['shade', 'total', 'calls']), {
          shade: '1',
          total: String(21 + 20 + 21 + 22),
          calls: '41',
        });
        assert.deepEqual(localsOf(bench), ['a', 'b', 'negate', 'calls', 'total', 'big']);
      });

      it('lets the program see an edit of a local', () => {
        const bench = at('after the loop');
        bench.value('total').assign!(300);
        assert.equal(bench.runTo('descend').value('output').number, -300 + 1000 + 5);
      });

      it("reads each frame's own part of the stack", () => {
        const bench = at('deepest');
        const frames = [0, 1, 2].map((frame) =>
          ['step', 'here', 'trail[1]'].map((name) => bench.value(name, frame).number),
        );
        assert.deepEqual(frames, [
          [12, 0, 0],
          [11, 11, 1],
          [10, 20, 2],
        ]);
      });

      it('says why a value is unavailable, and works nothing out from it', () => {
        const bench = at('deepest');
        assert.equal(bench.value('depth', 1).text, '<unavailable: in a register of an outer frame>');
        assert.throws(() => bench.value('depth + 1', 1), /unavailable/);
        assert.equal(at('calls leaf').value('constant').text, '<unavailable: optimised away>');
      });
    });
  }

  it('shows what random programs themselves compute, or nothing', async () => {
    let [shown, hidden] = [0, 0];
    for (const seed of [6, 22, 37, 314]) {
      const { right, unavailable, wrong } = await compareWithProgram(randomProgram(seed), Object.values(MODELS));
      assert.deepEqual(wrong, [], `seed ${seed}`);
      [shown, hidden] = [shown + right, hidden + unavailable];
    }
    assert.ok(shown > hidden / 2, `Only ${shown} values were shown, and ${hidden} were not.`);
  });
});
