import assert from 'node:assert/strict';
import { join } from 'node:path';
import { debug, endSessions } from '../support/debug-session';
import type { Session } from '../support/debug-session';

const SOURCE = `ready   BIT 20h.1
        DSEG AT 30h
count:  DS 1
buffer: DS 20
        CSEG
main:   MOV SP,#5Fh
        MOV A,#81h
        MOV R0,#buffer
        ACALL store
        SJMP $
store:  PUSH ACC
        INC count
        MOV @R0,A
        SJMP $
text:   DB 2,0,'x'
`;

const valuesOf = (variables: Record<string, { value: string }>) =>
  Object.fromEntries(Object.entries(variables).map(([name, { value }]) => [name, value]));

describe('the adapter: looking and editing', () => {
  let session: Session;
  const scope = async (wanted: string) =>
    (await session.ask('scopes', { frameId: 1 })).scopes.find(({ name }) => name === wanted).variablesReference;
  const read = async (memoryReference: string, count: number, offset = 0) =>
    Buffer.from((await session.ask('readMemory', { memoryReference, count, offset })).data, 'base64').toString('hex');
  const write = (memoryReference: string, bytes: number[], more = {}) =>
    session.ask('writeMemory', { memoryReference, data: Buffer.from(bytes).toString('base64'), ...more });

  beforeEach(async () => {
    session = await debug(SOURCE, { clock: '12MHz' });
    await session.go('next');
    await session.breakAt([13]);
    await session.go('continue');
  });
  afterEach(endSessions);

  it('shows registers, flags, variables, SFRs, the stack and time', async () => {
    const { scopes } = await session.ask('scopes', { frameId: 1 });
    assert.deepEqual(
      scopes.map(({ name }) => name),
      ['Registers', 'Flags', 'Variables', 'SFRs', 'Stack', 'Time'],
    );
    const { A, R0, PC } = await session.variables('Registers');
    assert.deepEqual(
      [A.value, R0.value, PC.value, A.memoryReference],
      ['0x81 (129)', '0x31 (49)', '0x000F', '0x300E0'],
    );
    assert.equal((await session.variables('Flags')).P.value, '0');
    assert.equal((await session.variables('Variables')).count.value, '0x01 (1)');
    assert.equal((await session.variables('SFRs', 'P3')).TXD.evaluateName, 'P3.1');
    assert.deepEqual(valuesOf(await session.variables('Stack')), {
      '0x62': '0x81 (129)',
      '0x60-0x61': '0x0009 (RET to main.asm:10)',
    });
    assert.deepEqual(valuesOf(await session.variables('Time')), {
      Cycles: '9',
      Time: '9 µs',
      'Cycles since last stop': '7',
      'Time since last stop': '7 µs',
      Instructions: '6',
    });

    const { variablesReference, indexedVariables } = (await session.variables('Variables')).buffer;
    const { variables } = await session.ask('variables', {
      variablesReference,
      filter: 'indexed',
      start: 18,
      count: 5,
    });
    assert.deepEqual([indexedVariables, variables.map(({ name }) => name)], [20, ['[18]', '[19]']]);
  });

  it('edits each of them, and has the editor fetch the rest again', async () => {
    const set = async (variablesReference: number, name: string, value: string) =>
      (await session.ask('setVariable', { variablesReference, name, value })).value;
    const [event, value] = await Promise.all([
      session.waitForEvent('invalidated'),
      set(await scope('Registers'), 'A', "'*'"),
    ]);
    assert.deepEqual([event.body.areas, value, await session.watch('P')], [['stacks', 'variables'], '0x2A (42)', '1']);

    await set(await scope('Registers'), 'DPTR', '0x1234 (0)');
    await set(await scope('Flags'), 'CY', '1');
    await set(await scope('Variables'), 'ready', 'count');
    await set((await session.variables('Variables')).buffer.variablesReference, '[2]', '-1');
    await set((await session.variables('SFRs')).TMOD.variablesReference, 'T1_M1', '1');
    await set(await scope('Stack'), '0x62', '7');
    assert.equal((await session.ask('setExpression', { expression: 'xram[DPTR]', value: 'A + 1' })).value, '0x2B (43)');
    await session.ask('evaluate', { expression: "B = A == '*'", context: 'repl' });
    const all =
      'DPH == 12h && C && iram[20h] == 2 && iram[33h] == 255 && TMOD == 20h && iram[62h] == 7 && @DPTR == 43 && B == 1';
    assert.equal(await session.watch(all), '1');
    await set(await scope('Registers'), 'PC', 'main');
    assert.equal(await session.line(), 6);

    await assert.rejects(set(await scope('Registers'), 'A', '256'), /256 does not fit in 8 bits/);
    await assert.rejects(set(await scope('Time'), 'Cycles', '0'), /cannot be changed/);
    await assert.rejects(session.ask('evaluate', { expression: 'A = 1', context: 'hover' }), /Expected an operator/);
  });

  it('evaluates hovers, completes names and members, and gives inline values', async () => {
    assert.equal(
      (await session.ask('evaluate', { expression: 'count', context: 'hover', frameId: 2 })).result,
      '0x01 (1)',
    );
    const completions = async (text: string, column = text.length + 1) =>
      (await session.ask('completions', { text, column })).targets.map(({ label, length }) => `${label}/${length}`);
    assert.deepEqual(await completions('1 + cou * 2', 8), ['count/3']);
    assert.deepEqual(await completions('tcon.tf'), ['TF1/2', 'TF0/2']);
    assert.deepEqual(await completions('nothing.'), []);

    const source = { path: join(session.folder, 'main.asm') };
    assert.deepEqual((await session.ask('probe51.inlineValues', { frameId: 1, source })).values, [
      { line: 13, text: '@R0 = 0x00 (0), A = 0x81 (129)' },
      { line: 12, text: 'count = 0x01 (1)' },
      { line: 11, text: 'ACC = 0x81 (129)' },
    ]);
  });

  it('reads and writes every space, and tells of changes to what has been read', async () => {
    assert.deepEqual(
      [await read('0x0000', 3), await read('0x20060', 2, 1), await read('0x30081', 1)],
      ['75815f', '0081', '62'],
    );
    assert.equal(await read('0x200FE', 16), '0000', 'a read ends with its space');
    assert.deepEqual(await session.ask('readMemory', { memoryReference: '0x30000', count: 4 }), {
      address: '196608',
      unreadableBytes: 4,
    });

    const events: object[] = [];
    session.on('memory', ({ body }) => body.memoryReference === '0x20060' && events.push(body));
    for (const reference of ['0x000F', '0x1FFFF', '0x20061', '0x30090']) {
      assert.deepEqual([await write(reference, [0x04]), await read(reference, 1)], [{ bytesWritten: 1 }, '04']);
    }
    await session.go('next');
    assert.equal(await session.watch('A'), '0x82 (130)', 'the new instruction has run');
    assert.deepEqual(events, Array(5).fill({ memoryReference: '0x20060', offset: 1, count: 2 }));

    await assert.rejects(write('0x200FF', [1, 2]), /Only 1 of the 2 bytes fit/);
    assert.deepEqual(await write('0x200FF', [1, 2], { allowPartial: true }), { bytesWritten: 1 });
    await assert.rejects(write('0x30000', [1]), /no memory at 0x30000/);
    await assert.rejects(read('here', 1), /not a memory reference/);
  });

  it('disassembles with symbols and lines, also before address 0 and beyond the end', async () => {
    const rows = async (memoryReference: string, instructionOffset: number, instructionCount: number) =>
      (await session.ask('disassemble', { memoryReference, instructionOffset, instructionCount })).instructions;
    const listing = await rows('0x000B', -7, 13);
    assert.deepEqual(
      listing.map(({ instruction, symbol, line }) => [symbol, instruction, line].join(' ').trim()),
      [
        '',
        '',
        'main MOV SP,#5Fh 6',
        'MOV A,#81h 7',
        'MOV R0,#31h 8',
        'ACALL store 9',
        'SJMP 0009h 10',
        'store PUSH ACC 11',
        'INC count 12',
        'MOV @R0,A 13',
        'SJMP 0010h 14',
        'text DB 02h 15',
        'DB 00h 15',
      ],
    );
    assert.deepEqual([listing[1].presentationHint, listing[2].instructionBytes], ['invalid', '75 81 5F']);
    assert.deepEqual(
      (await rows('0xFFFF', 0, 2)).map(({ presentationHint }) => presentationHint),
      [undefined, 'invalid'],
    );
  });
});

describe('the adapter: disassembly', () => {
  afterEach(endSessions);

  it('puts labels in the text for VS Code', async () => {
    const session = await debug('again: SJMP again\n', { __disassembly: true });
    const { instructions } = await session.ask('disassemble', { memoryReference: '0x0000', instructionCount: 1 });
    assert.equal(instructions[0].instruction, 'again: SJMP again');
  });

  it('keeps step after data, and reads the same from either end', async () => {
    // The data byte 90h would swallow the two bytes after it, which are where the jump goes.
    const bytes = Uint8Array.of(0x80, 0x01, 0x90, 0x74, 0x90, 0x04, 0x80, 0xfe);
    const session = await debug({ 'main.bin': bytes }, { program: 'main.bin' });
    for (const [memoryReference, instructionOffset] of [
      ['0x0000', 0],
      ['0x0006', -4],
    ]) {
      const { instructions } = await session.ask('disassemble', {
        memoryReference,
        instructionOffset,
        instructionCount: 5,
      });
      assert.deepEqual(
        instructions.map(({ instruction }) => instruction),
        ['SJMP 0003h', 'DB 90h', 'MOV A,#90h', 'INC A', 'SJMP 0006h'],
      );
    }
  });
});
