import { bits } from './chip';
import type { BitInfo, Chip, SfrGroup, SfrInfo } from './chip';
import { Sfr } from './sfr';

export function register(
  name: keyof typeof Sfr,
  group: SfrGroup,
  description: string,
  named: BitInfo[] = [],
  reset = 0,
): SfrInfo {
  return { name, address: Sfr[name], reset, group, description, bits: named };
}

function timerMode(timer: number): BitInfo[] {
  return bits(
    timer * 4,
    [`T${timer}_M0`, `Timer ${timer} mode, low bit`],
    [`T${timer}_M1`, `Timer ${timer} mode, high bit`],
    [`T${timer}_CT`, `Timer ${timer} counts falling edges on pin T${timer} instead of machine cycles`],
    [`T${timer}_GATE`, `Timer ${timer} runs only while pin INT${timer} is high`],
  );
}

export const I8051: Chip = {
  id: '8051',
  name: '8051',
  aliases: [
    '8031',
    '80c31',
    '80c51',
    '8751',
    '87c51',
    '89c51',
    '89s51',
    'at89c51',
    'at89s51',
    'at89c2051',
    'at89c4051',
  ],
  ramSize: 128,
  romSize: 0x1000,
  timer2: false,
  oki: false,
  sfrs: [
    register('ACC', 'CPU', 'Accumulator'),
    register('B', 'CPU', 'Second operand of MUL and DIV'),
    register('PSW', 'CPU', 'Program status word', [
      ...bits(0, ['P', 'Parity: 1 when A holds an odd number of ones']),
      ...bits(
        2,
        ['OV', 'Overflow of a signed sum, of MUL, or division by zero'],
        ['RS0', 'Register bank, low bit'],
        ['RS1', 'Register bank, high bit'],
        ['F0', 'Flag free for the program'],
        ['AC', 'Carry out of the low four bits'],
        ['CY', 'Carry'],
      ),
    ]),
    register('SP', 'CPU', 'Stack pointer: the address of the last byte pushed', [], 0x07),
    register('DPL', 'CPU', 'Data pointer, low byte'),
    register('DPH', 'CPU', 'Data pointer, high byte'),
    register('P0', 'Ports', 'Port 0: open drain, and the address and data bus', [], 0xff),
    register('P1', 'Ports', 'Port 1', [], 0xff),
    register('P2', 'Ports', 'Port 2, and the high byte of the address bus', [], 0xff),
    register(
      'P3',
      'Ports',
      'Port 3, whose pins have second functions',
      bits(
        0,
        ['RXD', 'Serial input'],
        ['TXD', 'Serial output'],
        ['INT0', 'External interrupt 0, and the gate of timer 0'],
        ['INT1', 'External interrupt 1, and the gate of timer 1'],
        ['T0', 'Count input of timer 0'],
        ['T1', 'Count input of timer 1'],
        ['WR', 'Write strobe of external RAM'],
        ['RD', 'Read strobe of external RAM'],
      ),
      0xff,
    ),
    register(
      'TCON',
      'Timers',
      'Control of timers 0 and 1 and of the external interrupts',
      bits(
        0,
        ['IT0', 'INT0 reacts to a falling edge instead of a low level'],
        ['IE0', 'INT0 requests an interrupt'],
        ['IT1', 'INT1 reacts to a falling edge instead of a low level'],
        ['IE1', 'INT1 requests an interrupt'],
        ['TR0', 'Timer 0 runs'],
        ['TF0', 'Timer 0 has overflowed'],
        ['TR1', 'Timer 1 runs'],
        ['TF1', 'Timer 1 has overflowed'],
      ),
    ),
    register('TMOD', 'Timers', 'Modes of timers 0 and 1', [...timerMode(0), ...timerMode(1)]),
    register('TL0', 'Timers', 'Timer 0, low byte'),
    register('TH0', 'Timers', 'Timer 0, high byte or reload value'),
    register('TL1', 'Timers', 'Timer 1, low byte'),
    register('TH1', 'Timers', 'Timer 1, high byte or reload value'),
    register(
      'SCON',
      'UART',
      'Serial port control',
      bits(
        0,
        ['RI', 'A byte has arrived; only the program clears this'],
        ['TI', 'A byte has gone out; only the program clears this'],
        ['RB8', 'Ninth bit received; in mode 1, the stop bit'],
        ['TB8', 'Ninth bit to send'],
        ['REN', 'The receiver is on'],
        ['SM2', 'Frames whose ninth bit is 0 are ignored'],
        ['SM1', 'Serial mode, low bit'],
        ['SM0', 'Serial mode, high bit'],
      ),
    ),
    register('SBUF', 'UART', 'Serial data: a write sends a byte, a read gives the last one received'),
    register('IE', 'Interrupts', 'Interrupt enable', [
      ...bits(
        0,
        ['EX0', 'INT0 may interrupt'],
        ['ET0', 'Timer 0 may interrupt'],
        ['EX1', 'INT1 may interrupt'],
        ['ET1', 'Timer 1 may interrupt'],
        ['ES', 'The serial port may interrupt'],
      ),
      ...bits(7, ['EA', 'Master switch: at 0 nothing interrupts']),
    ]),
    register(
      'IP',
      'Interrupts',
      'Interrupt priority',
      bits(
        0,
        ['PX0', 'INT0 has high priority'],
        ['PT0', 'Timer 0 has high priority'],
        ['PX1', 'INT1 has high priority'],
        ['PT1', 'Timer 1 has high priority'],
        ['PS', 'The serial port has high priority'],
      ),
    ),
    register('PCON', 'Power', 'Power control', [
      ...bits(
        0,
        ['IDL', 'Idle: the CPU stops while the peripherals go on'],
        ['PD', 'Power down: the oscillator stops'],
        ['GF0', 'Flag free for the program'],
        ['GF1', 'Flag free for the program'],
      ),
      ...bits(7, ['SMOD', 'Doubles the baud rate from timer 1 and in mode 2']),
    ]),
  ],
  vectors: [
    { name: 'EXTI0', address: 0x03, description: 'INT0' },
    { name: 'TIMER0', address: 0x0b, description: 'timer 0' },
    { name: 'EXTI1', address: 0x13, description: 'INT1' },
    { name: 'TIMER1', address: 0x1b, description: 'timer 1' },
    { name: 'SINT', address: 0x23, description: 'serial port' },
  ],
};
