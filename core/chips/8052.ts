import { I8051 } from './8051';
import { bits, extendSfrs, register } from './chip';
import type { Chip } from './chip';

export const I8052: Chip = {
  id: '8052',
  name: '8052',
  aliases: ['8032', '80c32', '80c52', '8752', '87c52', '89c52', '89s52', 'at89c52', 'at89s52', 'stc89c52'],
  ramSize: 256,
  romSize: 0x2000,
  timer2: true,
  oki: false,
  sfrs: extendSfrs(
    I8051.sfrs,
    {
      P1: bits(0, ['T2', 'Count input of timer 2'], ['T2EX', 'Capture or reload input of timer 2']),
      IE: bits(5, ['ET2', 'Timer 2 may interrupt']),
      IP: bits(5, ['PT2', 'Timer 2 has high priority']),
    },
    [
      register(
        'T2CON',
        'Timer 2',
        'Control of timer 2',
        bits(
          0,
          ['CP_RL2', 'Capture instead of auto-reload'],
          ['C_T2', 'Timer 2 counts falling edges on pin T2 instead of machine cycles'],
          ['TR2', 'Timer 2 runs'],
          ['EXEN2', 'A falling edge on pin T2EX captures or reloads'],
          ['TCLK', 'Timer 2 clocks the transmitter'],
          ['RCLK', 'Timer 2 clocks the receiver'],
          ['EXF2', 'Pin T2EX has fallen; only the program clears this'],
          ['TF2', 'Timer 2 has overflowed; only the program clears this'],
        ),
      ),
      register('TL2', 'Timer 2', 'Timer 2, low byte'),
      register('TH2', 'Timer 2', 'Timer 2, high byte'),
      register('RCAP2L', 'Timer 2', 'Timer 2 reload or captured value, low byte'),
      register('RCAP2H', 'Timer 2', 'Timer 2 reload or captured value, high byte'),
    ],
  ),
  vectors: [...I8051.vectors, { name: 'TIMER2', address: 0x2b, description: 'timer 2' }],
};
