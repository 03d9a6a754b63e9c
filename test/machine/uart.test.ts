import assert from 'node:assert/strict';
import { Pin } from '../../core/chips/pins';
import { firmware, ran } from '../support/firmware';

/** Timer 1 overflows every 3 cycles, so a bit is 96 cycles: 9600 baud at 11.0592 MHz. */
const T1 = 'MOV TMOD,#20h | MOV TH1,#253 | MOV TL1,#253 | SETB TR1';
/** Timer 2 overflows every 15 counts, so a bit is 16 * 15 / 6 = 40 cycles. */
const T2 = 'MOV RCAP2H,#255 | MOV RCAP2L,#241 | MOV TH2,#255 | MOV TL2,#241';
const clock = 11_059_200;

/** The times at which a pin changes while a program runs. */
function edges(source: string, pin = Pin.TXD) {
  const chip = firmware(`${source} | SJMP $`);
  const times: number[] = [];
  chip.machine.peripherals.ports.listen(pin, (_levels, _changed, time) => times.push(time));
  chip.runTo(5000);
  return times;
}
const gaps = (times: number[]) => times.slice(1).map((time, n) => time - times[n]);

/** Levels on RXD, a bit time each, from cycle `start`. */
const frame = (levels: string, bit = 96, start = 100) =>
  [...`${levels.replaceAll(' ', '')}1`].map((level, n) => `${start + n * bit}cy P3.0 ${level}`).join(' | ');
const receiving = (scon: string, stimulus: string, setup = T1, chip?: string) =>
  firmware(`${setup} | MOV SCON,#${scon} | SJMP $`, { stimulus, chip }).runTo(4000);

describe('the UART', () => {
  const RATES: [string, string, number][] = [
    ['timer 1', `${T1} | MOV SCON,#40h`, 96],
    ['timer 1 with SMOD', `${T1} | MOV PCON,#80h | MOV SCON,#40h`, 48],
    ['timer 1 beside timer 0 in mode 3', 'MOV TH1,#253 | MOV TL1,#253 | MOV TMOD,#23h | MOV SCON,#40h', 96],
    ['timer 2, whatever SMOD is', `${T2} | MOV T2CON,#14h | MOV PCON,#80h | MOV SCON,#40h`, 40],
    ['timer 1 while timer 2 clocks the receiver', `${T1} | ${T2} | MOV T2CON,#24h | MOV SCON,#40h`, 96],
  ];
  for (const [name, setup, bit] of RATES) {
    it(`sends a frame on TXD by ${name}`, () =>
      assert.deepEqual(gaps(edges(`${setup} | MOV SBUF,#55h`)), Array(9).fill(bit)));
  }

  it('sends 9 bits in 48 cycles in mode 2, or in 24 with SMOD', () => {
    assert.deepEqual(gaps(edges('MOV SCON,#88h | MOV SBUF,#0')), [48]);
    assert.deepEqual(gaps(edges('MOV PCON,#80h | MOV SCON,#88h | MOV SBUF,#0')), [24]);
  });

  it('sends TB8 as the ninth bit', () => {
    assert.deepEqual(gaps(edges(`${T1} | MOV SCON,#0C0h | MOV SBUF,#0`)), [10 * 96]);
    assert.deepEqual(gaps(edges(`${T1} | MOV SCON,#0C8h | MOV SBUF,#0`)), [9 * 96]);
  });

  it('raises TI as the stop bit begins, so that polling takes ten bit times a byte', () => {
    const times = edges(`${T1} | MOV SCON,#40h | again: MOV SBUF,#0 | JNB TI,$ | CLR TI | SJMP again`);
    assert.deepEqual(gaps(times).slice(0, 4), [9 * 96, 96, 9 * 96, 96]);
  });

  it('delivers a zero byte to the terminal', () => {
    assert.deepEqual(ran(`${T1} | MOV SCON,#40h | MOV SBUF,#0 | JNB TI,$`).output, [0]);
  });

  it('leaves the P3 latch alone while idle', () =>
    void ran(`${T1} | CLR P3.1 | MOV SCON,#50h | NOP`).has({ P3: 0xfd }));

  it('shifts a byte out on RXD in mode 0, with eight clocks on TXD', () => {
    assert.deepEqual(gaps(edges('MOV SBUF,#11001110b', Pin.RXD)), [1, 3, 2]);
    assert.equal(edges('MOV SBUF,#0').length, 16);
    ran(`MOV SBUF,A${' | NOP'.repeat(8)}`).has({ TI: 0 });
    ran(`MOV SBUF,A${' | NOP'.repeat(9)}`).has({ TI: 1 });
  });

  it('shifts a byte in from RXD in mode 0', () => {
    // SCON is written at cycle 2, the next cycle starts the receiver, and then each one takes a bit.
    receiving('10h', frame('10110010', 1, 3), 'ORG 0').has({ SBUF: 0b01001101, RI: 1 });
  });

  it('receives a frame from RXD, only with REN', () => {
    receiving('50h', frame('0 10000010 1')).has({ SBUF: 0x41, RI: 1, RB8: 1, SERR: 0 });
    receiving('40h', frame('0 10000010 1')).has({ RI: 0 });
  });

  it('raises RI in the middle of the stop bit', () => {
    const chip = firmware(`${T1} | MOV SCON,#50h | SJMP $`, { stimulus: frame('0 10000010 1') });
    chip
      .runTo(100 + 9.4 * 96)
      .has({ RI: 0 })
      .runTo(100 + 9.7 * 96)
      .has({ RI: 1 });
  });

  it('receives by timer 2 with RCLK', () =>
    void receiving('50h', frame('0 10000010 1', 40), `${T2} | MOV T2CON,#24h`).has({ SBUF: 0x41 }));

  it('ignores a glitch for a start bit', () => void receiving('50h', frame('0', 10)).has({ RI: 0 }));

  it('puts the ninth bit in RB8, and with SM2 takes only frames where it is 1', () => {
    receiving('0D0h', frame('0 11000000 0 1')).has({ SBUF: 3, RB8: 0, RI: 1 });
    receiving('0F0h', frame('0 11000000 0 1')).has({ SBUF: 0, RI: 0, SERR: 0 });
    receiving('0F0h', frame('0 11000000 1 1')).has({ SBUF: 3, RB8: 1, RI: 1 });
  });

  it('sets SERR for a missing stop bit, whatever SM2 is', () => {
    for (const scon of ['50h', '70h']) receiving(scon, frame('0 11000000 0')).has({ SERR: 1 });
    for (const scon of ['0D0h', '0F0h']) receiving(scon, frame('0 11000000 0 0')).has({ SERR: 1 });
  });

  it('sets SERR for an overrun, and keeps the old byte', () =>
    void receiving('50h', '100cy uart "AB"').has({ SBUF: 0x41, SERR: 1 }));

  it('keeps SERR until software clears it, and raises no interrupt for it', () => {
    receiving('70h', frame('0 11000000 0'), `${T1} | MOV IE,#90h`).has({ SERR: 1, SP: 7 });
    receiving('70h', frame('0 11000000 0 1 0 10000010 1')).has({ SERR: 1, SBUF: 0x41 });
  });
});

describe('the terminal', () => {
  const ECHO = `${T1} | MOV SCON,#50h | again: JNB RI,$ | MOV A,SBUF | CLR RI | MOV SBUF,A | JNB TI,$ | CLR TI | DJNZ R7,$ | SJMP again`;

  it('paces pasted text for a slow reader', () => {
    const chip = firmware(ECHO);
    const text = [...Buffer.from('The quick brown fox')];
    chip.machine.input({ kind: 'uart', bytes: text, flowControl: true });
    assert.deepEqual(chip.runTo(1e5).has({ SERR: 0 }).output, text);
  });

  const UNLOADED = {
    TL1: 'MOV TMOD,#20h | MOV TH1,#253 | SETB TR1',
    'TH2 and TL2': 'MOV RCAP2H,#255 | MOV RCAP2L,#241 | MOV T2CON,#34h',
  };
  for (const [count, setup] of Object.entries(UNLOADED)) {
    it(`waits for the first overflow when firmware does not load ${count}`, () => {
      const chip = firmware(ECHO.replace(T1, setup));
      chip.machine.input({ kind: 'uart', bytes: [0x48, 0x69], flowControl: true });
      assert.deepEqual(chip.runTo(20_000).output, [0x48, 0x69]);
    });
  }

  it('garbles at the wrong rate, and says so once with both rates', () => {
    const chip = firmware(
      `${T1} | MOV SCON,#40h | again: MOV SBUF,#0F0h | JNB TI,$ | CLR TI | DJNZ R7,$ | DJNZ R7,$ | SJMP again`,
      { clock, baud: 4800 },
    );
    const messages: string[] = [];
    chip.board.line.onWarning = (message) => messages.push(message);
    // Five low bits at 9600 baud are a start bit and one and a half data bits at 4800.
    assert.ok([0xfc, 0xfe].includes(chip.runTo(1e4).output[0]));
    assert.equal(messages.length, 1);
    assert.match(messages[0], /9600 baud.*4800 baud/);
  });

  it('does not take a slow clock for a stopped one', () => {
    const pulses = Array.from({ length: 20 }, (_, n) => `${n * 100}ms P3.5 0 | ${n * 100 + 50}ms P3.5 1`).join(' | ');
    const warningsIn = (tmod: string, stimulus: string) => {
      const chip = firmware(
        `MOV TMOD,#${tmod} | MOV TH1,#255 | MOV TL1,#255 | SETB TR1 | MOV SCON,#40h | MOV SBUF,A | SJMP $`,
        { stimulus },
      );
      let count = 0;
      chip.board.line.onWarning = () => count++;
      for (let cycle = 1000; cycle < 2e6; cycle += 10_000) chip.runTo(cycle).board.line.checkForStall();
      return count;
    };
    assert.deepEqual([warningsIn('10h', ''), warningsIn('60h', pulses), warningsIn('60h', '')], [0, 0, 1]);
  });

  it('reads a byte that firmware bit-bangs at 9600 baud', () => {
    const bit = 'MOV P3.1,C | MOV R7,#44 | DJNZ R7,$ | NOP | SETB C | RRC A | DJNZ R6,next';
    assert.deepEqual(
      firmware(`MOV A,#'K' | MOV R6,#10 | CLR C | next: ${bit} | SJMP $`, { clock }).runTo(2000).output,
      [0x4b],
    );
  });

  it('holds a byte back while firmware checks that the line is quiet', () => {
    const chip = firmware(
      'MOV R6,#30 | quiet: JNB P3.0,done | DJNZ R7,quiet | DJNZ R6,quiet | INC A | JB P3.0,$ | done: SJMP $',
    );
    chip.machine.input({ kind: 'uart', bytes: [0x0d], flowControl: true });
    chip.runTo('done').has({ A: 1 });
  });

  it('lets firmware measure its rate on RXD', () => {
    // A space is low for six bit times, 192 cycles each at 4800 baud.
    const chip = firmware('MOV TMOD,#1 | JB P3.0,$ | SETB TR0 | JNB P3.0,$ | CLR TR0 | done: SJMP $', {
      clock,
      baud: 4800,
    });
    chip.machine.input({ kind: 'uart', bytes: [0x20], flowControl: true });
    assert.ok(Math.abs(chip.runTo('done').get('TH0 * 256 + TL0') - 6 * 192) <= 2);
  });
});
