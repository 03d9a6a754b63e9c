import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { debug, endSessions } from '../support/debug-session';
import type { Session } from '../support/debug-session';

const SOURCE = `count   DATA 30h
main:   MOV count,#0
loop:   ACALL bump
; nothing here

        SJMP loop
bump:   INC count
        RET
        DB 1,2
`;

async function breakOnData(session: Session, info: object, rules = {}) {
  const { dataId } = await session.ask('dataBreakpointInfo', info);
  return (await session.ask('setDataBreakpoints', { breakpoints: [{ dataId, ...rules }] })).breakpoints[0];
}

describe('the adapter: breakpoints', () => {
  let session: Session;
  const count = async () => parseInt(await session.watch('count'));
  const countsAt = async (...requests: string[]) => {
    const counts = [];
    for (const request of requests) counts.push((await session.go(request)) && (await count()));
    return counts;
  };
  beforeEach(async () => (session = await debug(SOURCE)));
  afterEach(endSessions);

  it('moves to the next line with code, or says why it cannot bind', async () => {
    const wanted = [
      1,
      4,
      9,
      { line: 3, condition: 'count ==' },
      { line: 3, hitCondition: 'often' },
      { line: 3, logMessage: '{1 +}' },
    ];
    assert.deepEqual(
      (await session.breakAt(wanted)).map(({ verified, line, message }) => (verified ? line : message)),
      [
        2,
        6,
        'There is no code at or after this line.',
        'Expected a value, but the expression ends.',
        '"often" is not a hit count. Write 5 for the fifth hit, >= 5 from then on, or % 5 for every fifth.',
        'Expected a value, but the expression ends.',
      ],
    );
    assert.equal((await session.breakAt([1], 'other.asm'))[0].message, 'The program has no code from this file.');
    const source = { path: join(session.folder, 'main.asm') };
    const { breakpoints } = await session.ask('breakpointLocations', { source, line: 3, endLine: 9 });
    assert.deepEqual(breakpoints, [{ line: 3 }, { line: 6 }, { line: 7 }, { line: 8 }]);
  });

  it('stops when a condition holds, or cannot be worked out', async () => {
    await session.breakAt([{ line: 6, condition: 'count % 100 == 0' }]);
    assert.deepEqual(await countsAt('continue', 'continue', 'reverseContinue'), [100, 200, 100]);
    await session.breakAt([{ line: 6, condition: 'cuont == 1' }]);
    assert.match((await session.go('continue')).text, /condition "cuont == 1" fails: .*Did you mean "count"/);
  });

  it('counts hits, and keeps the count when another breakpoint of the file changes', async () => {
    const every = { line: 6, hitCondition: '%4' };
    const [{ id }] = await session.breakAt([every]);
    assert.deepEqual(await countsAt('continue'), [4]);
    assert.equal((await session.breakAt([{ line: 7, hitCondition: '>= 7' }, every]))[1].id, id);
    assert.deepEqual(await countsAt('continue', 'continue', 'continue'), [8, 10, 11]);
  });

  it('logs without stopping', async () => {
    await session.breakAt([
      { line: 8, logMessage: 'count is {count}, {nothing}' },
      { line: 6, hitCondition: '2' },
    ]);
    await session.go('continue');
    const complaint = '<"nothing" is not a known name.>';
    assert.equal(session.output.console, `count is 0x01 (1), ${complaint}\ncount is 0x02 (2), ${complaint}\n`);
  });

  it('stops at a function, by label or address, and at an instruction', async () => {
    const names = [{ name: 'BUMP', condition: 'count == 2' }, { name: 'bmup' }, { name: 'count' }];
    const [bump, ...unbound] = (await session.ask('setFunctionBreakpoints', { breakpoints: names })).breakpoints;
    assert.deepEqual([bump.line, bump.source.name], [7, 'main.asm']);
    assert.match(unbound[0].message, /Did you mean "bump"/);
    assert.equal(unbound[1].message, '"count" is data, not code.');
    assert.deepEqual([(await session.go('continue')).reason, await count()], ['function breakpoint', 2]);

    const places = [
      { instructionReference: '0x0007', offset: 2, hitCondition: '2' },
      { instructionReference: '0x10000' },
    ];
    const [inside, outside] = (await session.ask('setInstructionBreakpoints', { breakpoints: places })).breakpoints;
    assert.deepEqual([inside.instructionReference, inside.line, outside.verified], ['0x0009', 8, false]);
    assert.deepEqual([(await session.go('continue')).reason, await count()], ['instruction breakpoint', 4]);
  });

  it('takes and drops breakpoints while running', async () => {
    await session.ask('continue');
    const [{ body }] = await Promise.all([session.waitForEvent('stopped'), session.breakAt([8])]);
    assert.deepEqual([body.reason, await session.line()], ['breakpoint', 8]);
    await session.breakAt([{ line: 8, condition: '0' }]);
    await session.ask('continue');
    await session.breakAt([]);
    assert.equal((await session.go('pause')).reason, 'pause');
  });

  it('stops after a write to a variable, and going back at the instruction that made it', async () => {
    const { variablesReference } = (await session.ask('scopes', { frameId: 1 })).scopes.find(
      ({ name }) => name === 'Variables',
    );
    const { id } = await breakOnData(
      session,
      { variablesReference, name: 'count' },
      { accessType: 'write', condition: 'count == 3' },
    );
    const { reason, hitBreakpointIds, text } = await session.go('continue');
    assert.deepEqual(
      [reason, hitBreakpointIds, text],
      ['data breakpoint', [id], 'INC count at main.asm:7 wrote count: 0x02 → 0x03'],
    );
    assert.equal(await session.line(), 8);
    await session.go('next');
    assert.deepEqual([await countsAt('reverseContinue'), await session.line()], [[2], 7]);

    writeFileSync(join(session.folder, 'main.asm'), SOURCE.replace('30h', '44h'));
    await session.go('restart');
    assert.deepEqual(await countsAt('continue'), [3], 'it follows the variable to its new address');
  });

  it('watches an expression or a range of addresses, and refuses what is not in memory', async () => {
    await breakOnData(session, { name: '0x20007', asAddress: true, bytes: 2 }, { accessType: 'read' });
    assert.match((await session.go('continue')).text, /^RET at main.asm:8 read byte 1 of iram\[0x07..0x08\]/);
    await breakOnData(session, { name: 'count.1' }, { hitCondition: '3' });
    assert.deepEqual(await countsAt('continue'), [4]);

    assert.equal((await session.ask('dataBreakpointInfo', { name: 'TF0' })).description, 'TF0 (by instructions)');
    assert.deepEqual((await session.ask('dataBreakpointInfo', { name: 'code[9]' })).accessTypes, ['read']);
    assert.deepEqual(await session.ask('dataBreakpointInfo', { name: 'PC' }), {
      dataId: null,
      description: 'PC is not in memory.',
    });
    assert.equal(
      (await session.ask('dataBreakpointInfo', { name: '0x200FF', asAddress: true, bytes: 2 })).dataId,
      null,
    );
    assert.equal(
      (await session.ask('setDataBreakpoints', { breakpoints: [{ dataId: 'x' }] })).breakpoints[0].verified,
      false,
    );
  });

  it('offers the fault checks as exception breakpoints, and explains a stop', async () => {
    const filters = session.capabilities.exceptionBreakpointFilters!;
    assert.deepEqual(
      filters.filter((filter) => filter.default).map(({ filter }) => filter),
      ['stack-overflow', 'unprogrammed', 'undefined-opcode'],
    );
    await assert.rejects(session.ask('exceptionInfo'), /not stopped at a fault/);
    const { breakpoints } = await session.ask('setExceptionBreakpoints', { filters: ['stack-into-variables', 'typo'] });
    assert.deepEqual(
      breakpoints.map(({ verified }) => verified),
      [true, false],
    );
    await session.ask('setExpression', { expression: 'SP', value: '2Eh' });
    const { reason, text } = await session.go('continue');
    assert.match(
      `${reason}: ${text}`,
      /^exception: ACALL bump at main.asm:3 makes the stack grow into the variable count/,
    );
    assert.deepEqual(await session.ask('exceptionInfo'), {
      exceptionId: 'Stack grows into variables',
      description: text,
      breakMode: 'always',
    });
  });
});
