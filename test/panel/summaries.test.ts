import assert from 'node:assert/strict';
import type { SfrGroup } from '../../core/chips/chip';
import { summariesOf } from '../../core/panel/summaries';
import { firmware, ran } from '../support/firmware';

const BAUD_9600 = 'MOV TMOD,#20h | MOV TH1,#0FDh | SETB TR1 | MOV SCON,#50h';
const TIMER2_19200 = 'MOV RCAP2H,#0FFh | MOV RCAP2L,#0EEh | MOV T2CON,#14h';

describe('what the registers mean, at 11.0592 MHz', () => {
  const CASES: [source: string, SfrGroup, line: string][] = [
    ['MOV DPTR,#1234h | SETB RS1', 'CPU', 'PC 0005h, DPTR 1234h, bank 2'],
    [BAUD_9600, 'Timers', 'Timer 1: 8-bit auto-reload, running, overflows every 3.26 µs'],
    ['MOV TMOD,#1', 'Timers', 'Timer 0: 16-bit, stopped'],
    ['MOV TMOD,#1 | SETB TR0', 'Timers', 'Timer 0: 16-bit, running, a full count takes 71.1 ms'],
    ['MOV TMOD,#9 | SETB TR0 | CLR P3.2 | NOP', 'Timers', 'Timer 0: 16-bit, gated by INT0, held by its gate'],
    [
      'MOV TMOD,#6 | MOV TL0,#250 | SETB TR0',
      'Timers',
      'Timer 0: 8-bit auto-reload, counts pin T0, running, overflows after 6 more',
    ],
    ['MOV TMOD,#3 | SETB TR1', 'Timers', 'TH0: 8-bit, running, a full count takes 278 µs'],
    ['MOV TMOD,#30h', 'Timers', 'Timer 1: mode 3, stopped'],
    ['SETB T32', 'Timers', 'Timers 0 and 1: one 32-bit counter, running, a full count takes 4660 s'],
    [TIMER2_19200, 'Timer 2', 'Timer 2: baud rate generator, running, overflows every 3.26 µs'],
    [BAUD_9600, 'UART', 'UART: 8N1, 9600 baud, receiver on'],
    [`${BAUD_9600} | ${TIMER2_19200}`, 'UART', 'UART: 8N1, 19200 baud out, 9600 baud in, receiver on'],
    ['MOV SCON,#40h', 'UART', 'UART: 8N1, no baud clock, receiver off'],
    ['MOV SCON,#80h | MOV PCON,#80h', 'UART', 'UART: 9N1, 345600 baud, receiver off'],
    ['MOV IE,#12h', 'Interrupts', 'Enabled: timer 0, serial port, but EA is off'],
    ['MOV IE,#12h | SETB TI', 'Interrupts', 'Pending: serial port'],
    ['MOV P1,#5Ah | SETB P2HZ', 'Ports', 'Pins: P0 FFh, P1 5Ah, P2 FFh, P3 FFh'],
    ['SETB P2HZ', 'Ports', 'High impedance: P2'],
    ['NOP', 'Power', 'Clock: 11.0592 MHz, 1.09 µs a cycle'],
  ];
  for (const [source, group, line] of CASES) {
    it(line, () => {
      const lines = summariesOf(ran(source, { clock: 11_059_200 }).board)[group];
      assert.ok(lines.includes(line), lines.join('\n'));
    });
  }

  it('names the interrupt in service, and the one that waits for it', () => {
    const { board } = firmware('SJMP main | ORG 0Bh | SETB TF1 | SJMP $ | main: MOV IE,#8Ah | SETB TF0 | SJMP $').runTo(
      50,
    );
    assert.deepEqual(summariesOf(board).Interrupts, [
      'Enabled: timer 0, timer 1',
      'Pending: timer 1',
      'In service: timer 0',
    ]);
  });

  it('says that a timer has no clock in power down', () => {
    const { Timers, Power } = summariesOf(firmware('SETB TR0 | ORL PCON,#2').runTo(50).board);
    assert.deepEqual([Timers[0], Power[0]], ['Timer 0: 13-bit, no clock', 'Power: down, with the oscillator stopped']);
  });
});
