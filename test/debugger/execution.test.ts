import assert from 'node:assert/strict';
import { join } from 'node:path';
import { debug, endSessions } from '../support/debug-session';
import type { Session } from '../support/debug-session';

const SOURCE = `TWO     MACRO
        INC R1
        ACALL sub
        ENDM
main:   INC R0
        TWO
loop:   INC DPTR
        SJMP loop
sub:    INC R2
        INC R2
        RET
`;

describe('the adapter: moving through the program', () => {
  let session: Session;
  const stack = async () => (await session.frames()).map(({ name, line }) => `${name}:${line}`);
  const linesAfter = async (requests: string[], args = {}) => {
    const lines = [];
    for (const request of requests)
      lines.push((await session.go(request, args)).reason === 'step' && (await session.line()));
    return lines;
  };
  beforeEach(async () => (session = await debug(SOURCE)));
  afterEach(endSessions);

  it('steps by line and by instruction, forwards and back', async () => {
    assert.deepEqual(
      await linesAfter(['next', 'next', 'stepBack', 'stepIn', 'next', 'stepIn', 'stepOut']),
      [6, 7, 6, 2, 3, 9, 7],
    );
    assert.deepEqual(
      await linesAfter(['stepBack', 'stepBack', 'stepIn', 'next'], { granularity: 'instruction' }),
      [11, 10, 11, 7],
    );
  });

  it('shows macros as frames, a page at a time, and goes back to the start of a call', async () => {
    await session.breakAt([11]);
    await session.go('continue');
    assert.deepEqual(await stack(), ['sub:11', 'TWO (macro):3', 'main:6']);
    const { stackFrames, totalFrames } = await session.ask('stackTrace', { startFrame: 1, levels: 1 });
    assert.deepEqual([stackFrames.map(({ id }) => id), totalFrames], [[2], 3]);
    assert.deepEqual(
      (await session.frames()).map(({ canRestart }) => canRestart),
      [true, false, false],
    );

    await session.breakAt([10]);
    await assert.rejects(session.ask('restartFrame', { frameId: 3 }), /outermost frame/);
    assert.equal((await session.go('restartFrame', { frameId: 1 })).reason, 'restart');
    assert.deepEqual([await session.line(), await session.watch('R2')], [9, '0x00 (0)']);
  });

  it('jumps to a line, and the jump is part of history', async () => {
    await session.go('next');
    const { targets } = await session.ask('gotoTargets', {
      source: { path: join(session.folder, 'main.asm') },
      line: 7,
    });
    assert.equal((await session.go('goto', { targetId: targets[0].id })).reason, 'goto');
    assert.deepEqual(await linesAfter(['next', 'stepBack', 'stepBack', 'next']), [8, 7, 5, 7]);
    assert.equal(await session.watch('R1'), '0x00 (0)');
    await assert.rejects(session.ask('goto', { targetId: 0x10000 }), /not an address in code memory/);
  });

  it('reports the progress of a long search, which can be cancelled or paused', async () => {
    await session.ask('continue');
    while (Number(await session.watch('cycles')) < 1e7);
    await session.go('pause');
    const present = await session.watch('cycles');
    await session.breakAt([{ line: 7, condition: 'R0 == 2' }]);

    const [{ body }] = await Promise.all([session.waitForEvent('progressStart'), session.ask('reverseContinue')]);
    const update = (await session.waitForEvent('progressUpdate')).body;
    assert.deepEqual([body.cancellable, update.progressId], [true, body.progressId]);
    const [end, stopped] = await Promise.all([
      session.waitForEvent('progressEnd'),
      session.go('cancel', { progressId: body.progressId }),
    ]);
    assert.deepEqual(
      [end.body.progressId, stopped.reason, await session.watch('cycles')],
      [body.progressId, 'pause', present],
    );

    await session.ask('reverseContinue');
    await session.go('pause');
    assert.equal(await session.watch('cycles'), present);
    await session.breakAt([]);
    assert.deepEqual([(await session.go('reverseContinue')).reason, await session.watch('cycles')], ['entry', '0']);
  });
});
