import assert from 'node:assert/strict';
import { DEFAULT_CHIP } from '../../core/chips';
import type { LiveFrame } from '../../debug-adapter/protocol';
import { debug, endSessions } from '../support/debug-session';
import type { Session } from '../support/debug-session';
import { lines } from '../support/text';
import { until } from '../support/until';

const IN_VS_CODE = { __probe51: { terminal: true, recordPins: true } };
const UART = 'MOV TMOD,#20h | MOV TH1,#0FFh | SETB TR1 | MOV SCON,#50h';

const start = (source: string, config = {}) => debug(lines(` ${source}\n`), config);
const frame = (session: Session, query = {}): Promise<LiveFrame> => session.ask('probe51.frame', query);
const act = (session: Session, action: object) => session.ask('probe51.act', action);
const sfr = ({ sfrs }: LiveFrame, name: string) => sfrs[DEFAULT_CHIP.sfrs.findIndex((info) => info.name === name)];

describe("the panel's requests", () => {
  afterEach(endSessions);

  it('describe the chip, the board and the symbols', async () => {
    const session = await start('total DATA 30h | LIMIT EQU 5 | SJMP $', {
      chip: '8051',
      board: [{ type: 'led', pins: 'P1.0' }],
    });
    const { chip, devices, symbols } = await session.ask('probe51.describe');
    assert.deepEqual([chip.name, chip.sfrs.length, devices[0].pins], ['8051', 21, [8]]);
    assert.deepEqual(
      symbols.map(({ name, value }) => [name, value]),
      [['total', 0x30]],
    );
  });

  it('give a running timer as it is at the cycle of the frame', async () => {
    const session = await start('MOV TMOD,#1 | SETB TR0 | SJMP $');
    await session.ask('continue');
    await until(async () => (await frame(session)).cycles > 1000);
    const now = await frame(session);
    assert.equal(now.running, true);
    assert.equal(sfr(now, 'TH0') * 256 + sfr(now, 'TL0'), (now.cycles - 3) % 65536);
  });

  it('drive a pin, and change one bit of a latch without copying the pins into the others', async () => {
    const session = await start('SJMP $');
    await act(session, { kind: 'drive', pin: 8, drive: 'low' });
    await act(session, { kind: 'drive', pin: 1, drive: 'high' });
    await act(session, { kind: 'sfrBit', address: 0x90, bit: 7, value: false });
    const now = await frame(session);
    assert.equal(sfr(now, 'P1'), 0x7f);
    assert.deepEqual(
      [0, 1, 8, 9, 15].map((pin) => Object.values(now.pins[pin]).join()),
      ['floating,1,released', 'high,1,high', 'low,1,low', 'pulled-up,1,released', 'low,0,released'],
    );
  });

  it('watch expressions, each with its own error, and assign to them', async () => {
    const session = await start('total DATA 30h | SJMP $');
    await act(session, { kind: 'assign', expression: 'total', value: "'A' + 1" });
    const { watches } = await frame(session, { watches: ['total', 'total * 2', 'totl'] });
    assert.deepEqual(
      watches.map(({ kind }) => kind),
      ['editable', 'fixed', 'error'],
    );
    assert.deepEqual(
      watches.slice(0, 2).map(({ text }) => text),
      ['0x42 (66)', '0x84 (132)'],
    );
    assert.match(watches[2].text, /Did you mean "total"/);
  });

  it('edit memory, and mark the bank and the stack', async () => {
    const session = await start('MOV SP,#5Fh | SETB RS0 | ACALL sub | sub: PUSH ACC | SJMP $');
    await session.breakAt([5]);
    await session.go('continue');
    await act(session, { kind: 'write', space: 'iram', address: 0xff, value: 7 });
    const { memory } = await frame(session, { memory: { space: 'iram', address: 0xfe, length: 16 } });
    assert.deepEqual(memory, {
      space: 'iram',
      address: 0xfe,
      bytes: [0, 7],
      bank: 8,
      stack: { bottom: 0x60, top: 0x62 },
      pc: 9,
    });
  });

  it('go to a symbol, hex digits, a pointer or an expression', async () => {
    const session = await start('far XDATA 1234h | flag BIT 9 | NOP | beef: SJMP $');
    const go = async (text: string) =>
      Object.values(await session.ask('probe51.locate', { text, space: 'iram' })).join();
    const found = await Promise.all(['far', 'flag', 'beef', '7F', '30h + 2', 'SP'].map(go));
    assert.deepEqual(found, ['xram,4660', 'iram,33', 'code,1', 'iram,127', 'iram,50', 'iram,7']);
    await assert.rejects(go('100'), /from 0 to 0xFF/);
  });

  it('reset the chip, and tell the editor where it stands now', async () => {
    const session = await start('MOV P1,#0 | SJMP $');
    await session.go('next');
    await session.go('probe51.act', { kind: 'reset' });
    const now = await frame(session);
    assert.deepEqual([await session.line(), sfr(now, 'P1'), now.cycles], [1, 0xff, 2]);
  });

  it('set the speed', async () => {
    const session = await start('SJMP $');
    assert.equal((await frame(session)).speed, 'max');
    await session.ask('probe51.setSpeed', { speed: 0.01 });
    assert.equal((await frame(session)).speed, 0.01);
    await assert.rejects(session.ask('probe51.setSpeed', { speed: 0 }), /"speed" must be/);
  });

  it('let the firmware see taps that arrive all at once', async () => {
    const source = 'loop: JB P3.2,$ | INC R2 | JNB P3.2,$ | SJMP loop';
    const session = await start(source, { speed: 'realtime', board: [{ type: 'button', pins: 'P3.2' }] });
    await session.ask('continue');
    await Promise.all(
      [true, false, true, false].map((closed) => act(session, { kind: 'contact', device: 0, control: 0, closed })),
    );
    assert.equal(await session.watch('R2'), '0x02 (2)');
  });

  it('refuse what does not exist, and change nothing', async () => {
    const session = await start('SJMP $', { chip: '8051', board: [{ type: 'led', pins: 'P1.0' }] });
    const before = await frame(session);
    const MISTAKES: [object, RegExp][] = [
      [{ kind: 'write', space: 'iram', address: 0x80, value: 1 }, /no address 128/],
      [{ kind: 'write', space: 'sfr', address: 0x90, value: 256 }, /does not fit/],
      [{ kind: 'drive', pin: 32, drive: 'low' }, /no pin 32/],
      [{ kind: 'contact', device: 0, control: 0, closed: true }, /no contact 0/],
      [{ kind: 'assign', expression: 'A + 1', value: '2' }, /cannot be changed/],
      [{ kind: 'shake' }, /no action/],
    ];
    for (const [action, message] of MISTAKES) await assert.rejects(act(session, action), message);
    assert.deepEqual(await frame(session), before);
  });

  it('follow a step back, in the waveform and on the board', async () => {
    const board = [{ type: 'led', pins: 'P1.0' }];
    const session = await start('CLR P1.0 | SETB P1.0 | CLR P1.0 | NOP | NOP | SJMP $', { board, ...IN_VS_CODE });
    const look = async () => {
      const { waveform, devices } = await frame(session, { waveform: { span: 100, width: 1000 } });
      return [waveform!.lanes[0].times, devices[0]];
    };
    await session.breakAt([4]);
    await session.go('continue');
    assert.deepEqual(await look(), [[0, 1, 2, 3], { lit: [true], litCycles: [1] }]);
    await session.go('stepBack');
    assert.deepEqual(await look(), [[0, 1, 2], { lit: [false], litCycles: [1] }]);
    await act(session, { kind: 'assign', expression: 'PC', value: '6' });
    await session.breakAt([6]);
    await session.go('continue');
    assert.deepEqual(await look(), [[0, 1, 2], { lit: [false], litCycles: [1] }]);
    assert.match((await session.ask('probe51.vcd', { pins: [8] })).text, /#1085\n0I\n#2170\n1I\n#4340\n$/);
  });
});

describe('the serial line over DAP', () => {
  const ECHO = `${UART} | loop: JNB RI,$ | CLR RI | MOV SBUF,SBUF | JNB TI,$ | CLR TI | SJMP loop`;
  afterEach(endSessions);

  function batchesOf(session: Session) {
    const batches: string[] = [];
    session.on('probe51.serial', ({ body }) => batches.push(body.text));
    return batches;
  }

  it('takes a long paste whole, and answers another client in output events', async () => {
    const text = Array.from({ length: 200 }, (_, line) => `${line * 10} PRINT "é${line}"\r`).join('');
    const session = await start(ECHO);
    await session.ask('probe51.sendSerial', { text });
    await session.ask('continue');
    await until(() => session.output.stdout?.length >= text.length);
    assert.equal(session.output.stdout, text);
  });

  it('answers an editor with a terminal in events of its own', async () => {
    const session = await start(ECHO, IN_VS_CODE);
    const batches = batchesOf(session);
    await session.ask('continue');
    await session.ask('probe51.sendSerial', { text: 'x' });
    await until(() => batches.length > 0);
    assert.deepEqual([batches, session.output.stdout], [['x'], undefined]);
  });

  it('says once why a byte does not go out', async () => {
    const session = await start(`${UART} | CLR TR1 | MOV SBUF,A | JNB TI,$`);
    await session.ask('continue');
    await until(async () => Number(await session.watch('time > 5')));
    assert.match(session.output.important, /^A byte was written to SBUF but is not sent.*SETB TR1.*\n$/);
  });

  it('holds a flood to batches of a bounded size, and loses nothing', async () => {
    const source =
      'MOV PCON,#80h | MOV SCON,#88h | loop: ANL A,#7Fh | MOV SBUF,A | INC A | JNB TI,$ | CLR TI | SJMP loop';
    const session = await start(source, IN_VS_CODE);
    const batches = batchesOf(session);
    await session.ask('continue');
    await until(() => batches.join('').length > 100_000);
    assert.ok([...batches.join('')].every((character, index) => character.charCodeAt(0) === index % 128));
    // A full batch, and what the slice under way adds to it.
    assert.ok(Math.max(...batches.map(({ length }) => length)) < 40_000);
  });
});
