import { I8052 } from './8052';
import { bits, extendSfrs, register } from './chip';
import type { BitInfo, Chip } from './chip';

function okiBits(...rows: Parameters<typeof bits>): BitInfo[] {
  return bits(...rows).map((bit) => ({ ...bit, oki: true }));
}

const IOCON = register(
  'IOCON',
  'Ports',
  'I/O control',
  okiBits(
    0,
    ['ALF', 'All ports float during power down'],
    ['P1HZ', 'Port 1 is a high-impedance input'],
    ['P2HZ', 'Port 2 is a high-impedance input'],
    ['P3HZ', 'Port 3 is a high-impedance input'],
    ['IZC', 'Only the weak 100 kΩ pull-ups stay on'],
    ['SERR', 'The receiver saw a framing error or an overrun'],
    ['T32', 'Timers 0 and 1 form one 32-bit counter'],
  ),
);

export const MSM80C154S: Chip = {
  ...I8052,
  id: 'msm80c154s',
  name: 'MSM80C154S',
  aliases: ['80c154', '80c154s', 'msm80c154'],
  romSize: 0,
  oki: true,
  sfrs: extendSfrs(
    I8052.sfrs,
    {
      PSW: okiBits(1, ['F1', 'Second flag free for the program']),
      IP: okiBits(7, ['PCT', 'Priorities are off: any enabled request interrupts any handler']),
      PCON: okiBits(
        5,
        ['RPD', 'A request ends idle or power down at the next instruction instead of at its vector'],
        ['HPD', 'A falling edge on P3.5 stops the oscillator'],
      ),
    },
    [{ ...IOCON, oki: true }],
  ),
};

export const MSM83C154S: Chip = {
  ...MSM80C154S,
  id: 'msm83c154s',
  name: 'MSM83C154S',
  aliases: ['83c154', '83c154s', 'msm83c154'],
  romSize: 0x4000,
};

/** Its piggyback EPROM takes the place of the mask ROM. */
export const MSM85C154HVS: Chip = {
  ...MSM83C154S,
  id: 'msm85c154hvs',
  name: 'MSM85C154HVS',
  aliases: ['85c154', '85c154hvs', 'msm85c154'],
};
