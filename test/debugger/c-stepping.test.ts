import assert from 'node:assert/strict';
import { join } from 'node:path';
import { debug, endSessions } from '../support/debug-session';
import type { Session } from '../support/debug-session';
import { needs } from '../support/tools';

const SOURCE = `#include <8052.h>
#include <stdlib.h>
volatile unsigned char ticks, total;
int values[2] = {2, 1};
void tick(void) __interrupt(1) {
    ticks++; // tick
}
int order(const void *a, const void *b) __reentrant {
    return *(int *)a - *(int *)b; // order
}
unsigned char depth(unsigned char n) __reentrant {
    if (n == 0) return 0; // test
    return depth(n - 1) + 1; // recurse
} // depth ends
void last(void) {
    total++; // last
}
void choose(unsigned char n) {
    switch (n) { // switch
    case 0:
        total = 3; return;
    case 1:
        total = 1; return;
    case 2:
        total = 7; return;
    case 3:
        total = 5; return;
    case 4:
        total += 4; // case
    }
    __asm__("ljmp _last"); // tail call
}
void main(void) {
    unsigned char i;
    TMOD = 2; TH0 = 156; IE = 0x82; TR0 = 1; // start
    for (i = 0; i < 2; i++) // for
        values[i] *= ticks + 300; // multiply
    qsort(values, 2, sizeof(int), order); // sort
    total = depth(3); // depth
    choose(4); // choose
    for (;;) P1++; // end
}
`;
const LINES = SOURCE.split('\n');
const lineOf = (remark: string) => LINES.findIndex((line) => line.endsWith(`// ${remark}`)) + 1;

describe('the adapter: stepping through C', () => {
  needs('sdcc');
  let session: Session;
  const names = async () => (await session.frames()).map(({ name }) => name);
  /** The remark on the line after each request. */
  const walk = async (requests: string) => {
    const remarks = [];
    for (const request of requests.split(' ')) {
      await session.go(request);
      remarks.push(LINES[(await session.line()) - 1].replace(/.*\/\/ /, ''));
    }
    return remarks;
  };
  const runTo = async (remark: string) => {
    await session.breakAt([lineOf(remark)], 'main.c');
    await session.go('continue');
    await session.breakAt([], 'main.c');
  };
  before(async () => (session = await debug({ 'main.c': SOURCE }, { program: 'main.c' })));
  beforeEach(async () => {
    await session.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'main' }] });
    if ((await session.line()) !== lineOf('start')) await session.go('reverseContinue');
  });
  after(endSessions);

  it('stops on entry at main, and steps over lines and back again while interrupts run', async () => {
    assert.deepEqual([await session.line(), await names()], [lineOf('start'), ['main']]);
    const path = ['start', 'for', 'multiply', 'for', 'multiply', 'for', 'sort', 'depth', 'choose', 'end'];
    assert.deepEqual(await walk(Array(9).fill('next').join(' ')), path.slice(1));
    assert.notEqual(parseInt(await session.watch('ticks')), 0);
    assert.deepEqual(await walk(Array(9).fill('stepBack').join(' ')), path.slice(0, -1).reverse());
  });

  it('steps through library code, and into a function that it calls back', async () => {
    await runTo('multiply');
    assert.deepEqual(await walk('stepIn'), ['for']);
    await runTo('sort');
    assert.deepEqual(await walk('stepIn'), ['order']);
    assert.deepEqual([(await names())[0], (await names()).at(-1)], ['order', 'main']);
    assert.deepEqual(await walk('stepOut'), ['depth']);
  });

  it('keeps to one activation of a recursive function, and can start one again', async () => {
    await runTo('depth');
    assert.deepEqual(await walk('stepIn next stepIn next'), ['test', 'recurse', 'test', 'recurse']);
    assert.deepEqual([await walk('next'), await names()], [['depth ends'], ['depth', 'depth', 'main']]);
    await session.go('restartFrame', { frameId: 2 });
    assert.deepEqual(
      [await session.line(), await names(), parseInt(await session.watch('n'))],
      [lineOf('test'), ['depth', 'main'], 3],
    );
  });

  it('follows a switch through its table, and steps over or into a tail call', async () => {
    await runTo('choose');
    assert.deepEqual(await walk('stepIn next next'), ['switch', 'case', 'tail call']);
    assert.deepEqual([await walk('stepIn'), await names()], [['last'], ['last', 'main']]);
    assert.deepEqual(await walk('stepBack next'), ['tail call', 'end']);
  });

  it('takes one round of a line that loops for ever, both ways', async () => {
    await runTo('end');
    const rounds = [];
    for (const request of ['next', 'stepIn', 'stepBack'])
      rounds.push((await session.go(request)) && parseInt(await session.watch('P1')));
    assert.deepEqual(rounds, [0, 1, 0]);
  });

  it('stops once each time that a line with several parts is entered', async () => {
    await session.breakAt([lineOf('for'), lineOf('sort')], 'main.c');
    assert.deepEqual(await walk('continue continue continue continue'), ['for', 'for', 'for', 'sort']);
    await session.breakAt([], 'main.c');
  });

  it('names a handler by its function, and stops in a function where its parameters can be read', async () => {
    await runTo('tick');
    assert.equal((await names())[0], 'tick (timer 0 interrupt, 0x000B)');
    await session.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'depth', condition: 'n == 1' }] });
    assert.deepEqual([await walk('continue'), await names()], [['test'], ['depth', 'depth', 'depth', 'main']]);
    const source = { path: join(session.folder, 'main.c') };
    const [{ line, text }] = (await session.ask('probe51.inlineValues', { frameId: 1, source })).values;
    assert.match(`${line}: ${text}`, new RegExp(`^${lineOf('test')}: n = .*1`));
  });
});
