import assert from 'node:assert/strict';
import { debug, endSessions, Session } from '../support/debug-session';
import { lineOf } from '../support/text';
import { folderWith, needs } from '../support/tools';
import { KEIL_PROJECT } from './keil-project';
import { MODELS } from './support';

const MAIN = `#include <8051.h>
#include "parts.h"
struct point { int x, y; } origin = { 3, -4 };
__xdata unsigned int samples[1000];
static int count = 1;
volatile int result;
int (*action)(int) = cube;

void overflow(void) __interrupt(1) __using(1) {
  TR0 = 0; // in the handler
  count++;
}

int sum(int n, int weight) __reentrant {
  volatile int term = n * weight;
  if (n == 0)
    return 0; // at the bottom
  return term + sum(n - 1, weight + 1); // recurses
}

void main(void) {
  result = cube(origin.x); // first
  result += half(result); // second
  blink(); // third
  result = action(2); // through a pointer
  result = sum(2, 10); // sums
  for (int i = 0; i < 1000; i++)
    samples[i] = i + 7; // samples
  origin.y = result; // moves
  IE = 0x82;
  TF0 = 1;
  while (count < 2); // waits
  for (;;); // ends
}`;

const FILES = {
  'main.c': MAIN,
  'parts.h': 'int cube(int n);\nvoid blink(void);\nstatic int half(int n) {\n  return n / 2;\n}',
  'lib/cube.c': 'static int count = 50;\nint cube(int n) {\n  count++;\n  return n * n * n;\n}',
  'blink.s': ' .globl _blink\n .area CSEG (CODE)\n_blink:\n cpl 0x90\n ret\n',
};

const at = (text: string) => lineOf(MAIN, `// ${text}`);

/** The call stack, as `function file:line`. */
async function stack(session: Session) {
  return (await session.frames()).map(({ name, source, line }) => `${name} ${source?.name}:${line}`);
}

async function runTo(session: Session, text: string, condition?: string) {
  await session.breakAt([{ line: at(text), condition }], 'main.c');
  await session.go('continue');
  await session.breakAt([], 'main.c');
}

/** Where each of these requests ends. */
async function walk(session: Session, ...requests: string[]) {
  const places: string[] = [];
  for (const request of requests) {
    await session.go(request);
    places.push((await stack(session))[0]);
  }
  return places;
}

describe('Debugging C through the protocol', () => {
  needs('sdcc');
  after(endSessions);

  for (const [model, sdccFlags] of Object.entries(MODELS)) {
    // One run through the program: each test goes on from where the last one stopped.
    describe(`in the ${model} model`, () => {
      let session: Session;
      before(
        async () =>
          (session = await debug(FILES, { program: 'main.c', sources: ['lib/cube.c', 'blink.s'], sdccFlags })),
      );

      it('stops at main, with the globals set', async () => {
        assert.deepEqual(await stack(session), [`main main.c:${at('first')}`]);
        const { x, y } = await session.variables('Globals', 'origin');
        assert.deepEqual([x.value, y.value, y.type, y.evaluateName], ['3', '-4', 'int', 'origin.y']);
      });

      it("steps into another file, which has its own statics, and over the library's code", async () => {
        await session.go('stepIn');
        assert.deepEqual(await stack(session), ['cube cube.c:3', `main main.c:${at('first')}`]);
        assert.deepEqual(
          [await session.watch('n'), await session.watch('count'), await session.watch('main::count')],
          ['3', '50', '1'],
        );
        assert.deepEqual(await walk(session, 'stepIn', 'stepIn', 'stepOut', 'next'), [
          ...['cube cube.c:4', 'cube cube.c:5'],
          ...[`main main.c:${at('first')}`, `main main.c:${at('second')}`],
        ]);
        assert.equal((await session.variables('Globals'))['cube::count'].value, '51');
      });

      it('steps into a header, into assembly and through a pointer', async () => {
        assert.deepEqual(await walk(session, 'stepIn'), ['half parts.h:4']);
        await runTo(session, 'third');
        assert.equal(await session.watch('result'), String(27 + 13));
        assert.deepEqual(await walk(session, 'stepIn', 'next', 'next', 'stepIn'), [
          ...['_blink blink.s:4', '_blink blink.s:5'],
          ...[`main main.c:${at('through a pointer')}`, 'cube cube.c:3'],
        ]);
      });

      it('shows each frame of a recursion', async () => {
        await runTo(session, 'at the bottom');
        const outer = `sum main.c:${at('recurses')}`;
        assert.deepEqual(await stack(session), [
          `sum main.c:${at('at the bottom')}`,
          outer,
          outer,
          `main main.c:${at('sums')}`,
        ]);
        const [, middle, first] = await session.frames();
        assert.deepEqual([await session.watch('term', middle.id), await session.watch('term', first.id)], ['11', '20']);
        assert.match(await session.watch('n', first.id), /unavailable/);
        await session.ask('setExpression', { expression: 'term', value: '100', frameId: first.id });
      });

      it('stops on a condition, and steps back', async () => {
        await runTo(session, 'samples', 'samples[599] != 0');
        assert.equal(await session.watch('result'), '111');
        await session.go('stepBack');
        await session.go('stepBack');
        assert.deepEqual([await session.line(), await session.watch('samples[599]')], [at('samples'), '0']);
      });

      it('stops when a member changes, and pages a large array', async () => {
        const { origin, samples } = await session.variables('Globals');
        assert.equal(samples.indexedVariables, 1000);
        const { dataId } = await session.ask('dataBreakpointInfo', {
          variablesReference: origin.variablesReference,
          name: 'y',
        });
        await session.ask('setDataBreakpoints', { breakpoints: [{ dataId, accessType: 'write' }] });
        assert.equal((await session.go('continue')).reason, 'data breakpoint');
        assert.equal(await session.line(), at('moves'));
        await session.ask('setDataBreakpoints', { breakpoints: [] });
        const { variablesReference } = (await session.variables('Globals')).samples;
        const { variables } = await session.ask('variables', {
          variablesReference,
          filter: 'indexed',
          start: 998,
          count: 2,
        });
        assert.deepEqual(
          variables.map(({ evaluateName, value }) => `${evaluateName} ${value}`),
          ['samples[998] 1005', 'samples[999] 1006'],
        );
      });

      it('names a handler, and what it interrupted', async () => {
        await session.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'overflow' }] });
        await session.go('continue');
        const [handler, interrupted] = await stack(session);
        assert.match(handler, new RegExp(`^overflow.* main.c:${at('in the handler')}$`));
        assert.equal(interrupted, `main main.c:${at('waits')}`);
      });
    });
  }

  it("reports the compiler's errors, and does not start", async () => {
    const session = new Session(folderWith({ 'main.c': 'void main(void) {\n  oops = 1;\n}' }));
    const reported = session.waitForEvent('probe51.diagnostics');
    await assert.rejects(session.load({ program: 'main.c' }), /main\.c:2:3: Undefined identifier 'oops'/);
    assert.deepEqual(
      (await reported).body.diagnostics.map(({ span }) => [span.line, span.column, span.endColumn]),
      [[2, 3, 12]],
    );
  });

  it("steps through Keil's object, and reads a struct", async () => {
    const session = await debug(KEIL_PROJECT, { program: 'Objects/demo' });
    assert.deepEqual(await stack(session), ['main main.c:8']);
    assert.deepEqual(await walk(session, 'next', 'stepIn', 'next'), [
      'main main.c:9',
      'scale scale.h:4',
      'scale scale.h:5',
    ]);
    assert.equal((await session.variables('Locals', 'from')).level.value, '-2');
  });
});
