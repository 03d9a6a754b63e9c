import assert from 'node:assert/strict';
import { once } from 'node:events';
import { appendFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Client } from '../../debug-adapter/client';
import { Runner } from '../../debug-adapter/runner';
import { debug, endSessions, Session } from '../support/debug-session';
import { folderWith } from '../support/tools';
import { debugging } from './debugging';

const COUNTER = ' MOV A,#5\nloop: INC R0\n INC R1\n SJMP loop\n';
/** MOV A,#2Ah; LCALL 0007h; SJMP $; INC A; RET. */
const HEX = ':09000000742A12000780FE04229C\n:00000001FF\n';

describe('the adapter: launching and ending', () => {
  afterEach(endSessions);

  it('runs a source to a breakpoint on its very first line', async () => {
    const session = await new Session(folderWith({ 'main.asm': COUNTER })).load({});
    const [{ id }] = await session.breakAt([1]);
    const { reason, hitBreakpointIds } = await session.go('configurationDone');
    assert.deepEqual([reason, hitBreakpointIds, await session.watch('cycles')], ['breakpoint', [id], '0']);
    assert.deepEqual(await session.ask('threads'), { threads: [{ id: 1, name: 'MSM83C154S' }] });
    const source = { name: 'main.asm', path: join(session.folder, 'main.asm') };
    assert.deepEqual(await session.ask('loadedSources'), { sources: [source] });
  });

  it('debugs a HEX without source, by instruction', async () => {
    const session = await debug({ 'main.hex': HEX }, { program: 'main.hex' });
    const places = async () => (await session.frames()).map((frame) => frame.instructionPointerReference);
    await session.go('next');
    await session.go('stepIn');
    assert.deepEqual(await places(), ['0x0007', '0x0002']);
    await session.go('stepOut');
    assert.deepEqual([await places(), await session.watch('A')], [['0x0005'], '0x2B (43)']);
    await session.go('stepBack');
    assert.deepEqual(await places(), ['0x0008', '0x0002']);
    const [{ verified, message }] = await session.breakAt([1], 'main.hex');
    assert.deepEqual(
      [verified, message],
      [false, 'The program has no line information. Set breakpoints in the Disassembly view.'],
    );
  });

  it('has VS Code open the disassembly for a stop without source', async () => {
    const session = await debug({ 'main.hex': HEX }, { program: 'main.hex', __disassembly: true });
    const { reason, description } = await session.go('next');
    assert.deepEqual([reason, description], ['instruction breakpoint', 'Paused on step']);
  });

  it('does not start a source with errors: it names the first, and reports all', async () => {
    const session = new Session(folderWith({ 'main.asm': ' NOP\n MOV A,#missing\n LJMP nowhere\n' }));
    const reported = session.waitForEvent('probe51.diagnostics');
    await assert.rejects(session.load({}), /main\.asm:2:9: .*missing.*\(and 1 more\)/);
    assert.deepEqual(
      (await reported).body.diagnostics.map(({ span }) => span.line),
      [2, 3],
    );
    await assert.rejects(session.ask('continue'), /No program has been launched/);
    await assert.rejects(session.ask('launch', { program: 'gone.asm' }), /gone\.asm: Cannot read this file/);
    await assert.rejects(session.ask('launch', { stopOnEntry: 'false' }), /must be true or false/);
    await assert.rejects(session.ask('launch', { stopOnEntri: true }), /Did you mean "stopOnEntry"/);
    await assert.rejects(session.ask('attach'), /"attach" is not supported/);
  });

  it('pauses firmware that runs flat out, and a step that never ends', async () => {
    const session = await debug(` ACALL main\nmain:${COUNTER}`);
    for (const request of ['next', 'continue']) {
      const before = Number(await session.watch('cycles'));
      await session.ask(request);
      while (Number(await session.watch('cycles')) < before + 1e5);
      assert.equal((await session.go('pause')).reason, 'pause');
      assert.equal(await session.watch('cycles'), await session.watch('cycles'));
    }
  });

  it('runs without debugging past breakpoints, and ends at a fault', async () => {
    const session = await new Session(folderWith({ 'main.asm': ' NOP\n' })).load({ noDebug: true, stopOnEntry: true });
    assert.equal((await session.breakAt([1]))[0].verified, false);
    await Promise.all([session.waitForEvent('terminated'), session.ask('configurationDone')]);
    assert.match(session.output.stderr, /unprogrammed memory at 0001h/);
  });

  it('builds again on restart, and keeps breakpoints and checks', async () => {
    const session = await debug(COUNTER);
    const file = join(session.folder, 'main.asm');
    const [onLine, beyond] = await session.breakAt([3, 5]);
    await session.ask('setExceptionBreakpoints', { filters: ['missing-address'] });
    writeFileSync(file, ' MOV A,#6\n NOP\n NOP\n MOV 0F9h,A\n SJMP $\n');
    const changes: object[] = [];
    session.on('breakpoint', ({ body: { breakpoint } }) => changes.push([breakpoint.id, breakpoint.verified]));

    assert.equal((await session.go('restart')).reason, 'entry');
    assert.deepEqual(
      [beyond.verified, changes],
      [
        false,
        [
          [onLine.id, true],
          [beyond.id, true],
        ],
      ],
    );
    assert.deepEqual((await session.go('continue')).hitBreakpointIds, [onLine.id]);
    assert.equal((await session.go('continue')).description, 'Address that the chip lacks');

    appendFileSync(file, ' WRONG A\n');
    await assert.rejects(session.ask('restart'), /main\.asm:6/);
    assert.equal(await session.watch('A'), '0x06 (6)', 'a failed build leaves the session as it was');

    writeFileSync(join(session.folder, 'other.hex'), HEX);
    await session.go('restart', { arguments: { cwd: session.folder, program: 'other.hex', stopOnEntry: true } });
    assert.equal(await session.watch('code[1]'), '0x2A (42)');
  });

  it('terminates, and ends on disconnect', async () => {
    const session = await debug(COUNTER);
    await session.ask('continue');
    await Promise.all([session.waitForEvent('terminated'), session.ask('terminate')]);
    const [exit] = await Promise.all([once(session.adapter, 'exit'), session.ask('disconnect')]);
    assert.deepEqual(exit, [0, null]);
  });

  it('ends when its stdin closes, even while running', async () => {
    const session = await debug(COUNTER);
    await session.ask('continue');
    session.adapter.stdin.end();
    assert.deepEqual(await once(session.adapter, 'exit'), [0, null]);
  });

  it('stops with a message when the run loop fails, and can go on', async () => {
    const { target, machine } = debugging('loop: CPL P1.0 | SJMP loop');
    let loose = true;
    machine.peripherals.ports.listen(-1, () => assert.ok(!loose, 'a loose wire'));
    const run = (step?: { direction: 'over'; byInstruction: boolean }) =>
      new Promise((stopped) => {
        target.resume(step);
        new Runner(target, new Client(() => undefined), Infinity, stopped).start();
      });
    assert.deepEqual(await run(), { reason: 'error', explanation: 'Probe51 failed while running: a loose wire' });
    loose = false;
    assert.deepEqual(await run({ direction: 'over', byInstruction: true }), { reason: 'step', macroDepth: undefined });
  });
});

describe('the adapter: sources', () => {
  afterEach(endSessions);
  const setAt = async (session: Session, source: object, line: number) =>
    (await session.ask('setBreakpoints', { source, breakpoints: [{ line }] })).breakpoints[0];

  it('binds however the path is spelt', async () => {
    const program = '我的 项目/Main Loop.asm';
    const session = await debug({ [program]: COUNTER }, { program });
    const path = join(session.folder, program);
    const link = join(folderWith(), 'link');
    symlinkSync(join(path, '..'), link, 'junction');
    const spellings = [
      path.replaceAll('/', '\\'),
      path.toUpperCase(),
      pathToFileURL(path).href,
      join(link, 'Main Loop.asm'),
    ];
    for (const path of spellings) assert.equal((await setAt(session, { path }, 2)).verified, true, path);
    await session.go('continue');
    assert.equal((await session.frames())[0].source!.path, join(link, 'Main Loop.asm'));
  });

  it('serves an editor that counts from 0 and writes URIs', async () => {
    const session = new Session(folderWith({ 'a b.asm': COUNTER }));
    await session.ask('initialize', {
      adapterID: 'probe51',
      pathFormat: 'uri',
      linesStartAt1: false,
      columnsStartAt1: false,
    });
    await session.ask('launch', { cwd: session.folder, program: 'a b.asm' });
    const path = pathToFileURL(join(session.folder, 'a b.asm')).href;
    assert.equal((await setAt(session, { path }, 0)).line, 0);
    await session.go('configurationDone');
    const [{ source, line, column }] = await session.frames();
    assert.deepEqual([source!.path, line, column], [path, 0, 0]);
  });

  it('follows lines that an edit has moved, and shows what was built for those that are gone', async () => {
    const session = await debug(COUNTER);
    const file = join(session.folder, 'main.asm');
    writeFileSync(file, '; two new\n; lines\n MOV A,#5\nloop: INC R0\n DEC R1\n SJMP loop\n');
    const [moved, changed] = await session.breakAt([4, 5]);
    assert.deepEqual([moved.line, moved.instructionReference, changed.verified], [4, '0x0002', false]);
    assert.match(changed.message, /has changed since the program was built/);
    await session.go('continue');
    assert.equal(await session.line(), 4);

    await session.go('next');
    const [{ source, line }] = await session.frames();
    assert.deepEqual(
      [line, (await session.ask('source', { source, sourceReference: source!.sourceReference })).content],
      [3, COUNTER],
    );

    rmSync(file);
    const { id } = await setAt(session, source!, 4);
    assert.deepEqual((await session.go('continue')).hitBreakpointIds, [id]);
    assert.deepEqual((await session.frames())[0].source, source);
  });
});
