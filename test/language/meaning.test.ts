import assert from 'node:assert/strict';
import { findChip } from '../../core/chips';
import { explainSfr } from '../../core/chips/meaning';

function explain(name: string, value: number, chipName = 'msm80c154s', clock = 11_059_200) {
  const chip = findChip(chipName)!;
  const sfr = chip.sfrs.find((sfr) => sfr.name === name)!;
  return explainSfr(chip, sfr, value, clock).join('; ');
}

describe('the meaning of a value in an SFR', () => {
  const CASES: [string, number, string][] = [
    ['TMOD', 0x20, 'timer 1: 8-bit auto-reload; timer 0: 13-bit'],
    ['TMOD', 0x3d, 'timer 1: stopped; timer 0: 16-bit, counts pin T0, gated by INT0'],
    ['TMOD', 0x53, 'timer 1: 16-bit, counts pin T1; timer 0: two 8-bit timers'],
    ['SCON', 0x50, 'mode 1: 8-bit UART, baud rate from a timer; receiver on'],
    ['SCON', 0x88, 'mode 2: 9-bit UART at 1/64 of the clock, or 1/32 with SMOD; receiver off; TB8: Ninth bit to send'],
    ['T2CON', 0x05, 'timer 2: 16-bit capture; TR2: Timer 2 runs'],
    ['T2CON', 0x21, 'timer 2: baud rate generator; RCLK: Timer 2 clocks the receiver'],
    ['T2CON', 0x02, 'timer 2: 16-bit auto-reload, counts pin T2'],
    ['IE', 0x92, 'enabled: timer 0, serial port; EA is on'],
    ['IE', 0x21, 'enabled: INT0, timer 2; EA is off, so nothing interrupts'],
    ['IP', 0x00, 'high priority: none'],
    ['PSW', 0x90, 'register bank 2: R0 to R7 are at 10h to 17h; CY: Carry'],
    ['TCON', 0x50, 'TR1: Timer 1 runs; TR0: Timer 0 runs'],
    ['PCON', 0x00, 'every bit is off'],
    ['IOCON', 0x40, 'T32: Timers 0 and 1 form one 32-bit counter'],
    ['SP', 0x5f, 'the stack begins at 60h, with 160 bytes to the end of RAM'],
    ['P1', 0x7e, 'driven low: P1.7, P1.0; the other pins are pulled up'],
    ['P0', 0xff, 'every pin is floating, and can be an input'],
    ['DPL', 0x12, ''],
  ];
  for (const [name, value, words] of CASES) {
    it(`${name} = ${value.toString(16)}h`, () => assert.equal(explain(name, value), words));
  }

  it('works out periods and baud rates at the clock', () => {
    assert.match(explain('TH1', 0xfd), /every 3 cycles \(3\.26 µs\).* 9600 baud, or 19200 with SMOD/);
    assert.match(explain('TH0', 0xfc, '8051', 12e6), /16-bit mode, an overflow after 1024 cycles \(1\.02 ms\)/);
    assert.match(explain('TH0', 0x06, '8051', 12e6), /every 250 cycles \(250 µs\)$/);
  });

  it('goes by what the chip has', () => {
    assert.equal(explain('IP', 0xa0, '8051'), 'high priority: none');
    assert.match(explain('IP', 0xa0), /^high priority: timer 2; PCT: /);
    assert.equal(explain('SP', 0x80, '8051'), 'no room for a stack: RAM ends at 7Fh');
  });
});
