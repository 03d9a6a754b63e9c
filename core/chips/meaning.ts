/** Puts the value of a special function register in words. */
import { counted, intelHex } from '../text/numbers';
import type { BitInfo, Chip, SfrInfo } from './chip';
import { Ie, Ip, Psw, Scon, Sfr, T2con, Tmod } from './sfr';
import { cyclesIn, durationOf } from './time';

const TIMER_MODES = ['13-bit', '16-bit', '8-bit auto-reload'];
const SERIAL_MODES = [
  'shift register at 1/12 of the clock',
  '8-bit UART, baud rate from a timer',
  '9-bit UART at 1/64 of the clock, or 1/32 with SMOD',
  '9-bit UART, baud rate from a timer',
];

/** Such as `8-bit auto-reload` or `16-bit, counts pin T0`. */
export function timerModeWords(timer: 0 | 1, tmod: number): string {
  const half = tmod >> (timer * 4);
  const words = [TIMER_MODES[half & Tmod.MODE] ?? (timer === 0 ? 'two 8-bit timers' : 'stopped')];
  if (half & Tmod.CT) words.push(`counts pin T${timer}`);
  if (half & Tmod.GATE) words.push(`gated by INT${timer}`);
  return words.join(', ');
}

export function timer2ModeWords(t2con: number): string {
  const counting = t2con & T2con.CT2 ? ', counts pin T2' : '';
  if (t2con & (T2con.RCLK | T2con.TCLK)) return `baud rate generator${counting}`;
  return `16-bit ${t2con & T2con.CPRL2 ? 'capture' : 'auto-reload'}${counting}`;
}

/** Such as `mode 1: 8-bit UART, baud rate from a timer`. */
function serialModeWords(scon: number): string {
  return `mode ${scon >> 6}: ${SERIAL_MODES[scon >> 6]}`;
}

/** The named bits of a register that are 1 in `value`, highest first. */
export function bitsIn({ bits }: SfrInfo, value: number): BitInfo[] {
  return bits.filter(({ bit }) => value & (1 << bit)).reverse();
}

/** What a value means in a register, a phrase for each part; nothing where it is only a number. `clock` is in hertz. */
export function explainSfr(chip: Chip, sfr: SfrInfo, value: number, clock: number): string[] {
  const flags = (mask = 0xff): string[] =>
    bitsIn(sfr, value & mask).map(({ name, description }) => `${name}: ${description}`);

  switch (sfr.address) {
    case Sfr.TMOD:
      return [`timer 1: ${timerModeWords(1, value)}`, `timer 0: ${timerModeWords(0, value)}`];
    case Sfr.T2CON:
      return [`timer 2: ${timer2ModeWords(value)}`, ...flags(~(T2con.CT2 | T2con.CPRL2))];
    case Sfr.SCON:
      return [serialModeWords(value), value & Scon.REN ? 'receiver on' : 'receiver off', ...flags(0x3f & ~Scon.REN)];
    case Sfr.PSW:
      return [bankWords((value & Psw.BANK) >> 3), ...flags(~(Psw.BANK | Psw.P))];
    case Sfr.IE:
      return [`enabled: ${sourceWords(chip, value)}`, value & Ie.EA ? 'EA is on' : 'EA is off, so nothing interrupts'];
    case Sfr.IP:
      return [`high priority: ${sourceWords(chip, value)}`, ...flags(Ip.PCT)];
    case Sfr.SP:
      return [stackWords(chip, value)];
    case Sfr.TH0:
      return [sixteenBitWords(value, clock), reloadWords(value, clock)];
    case Sfr.TH1:
      return [sixteenBitWords(value, clock), reloadWords(value, clock), baudWords(value, clock)];
    case Sfr.P0:
    case Sfr.P1:
    case Sfr.P2:
    case Sfr.P3:
      return portWords(sfr.name, value);
    default:
      return sfr.bits.length > 0 && value === 0 ? ['every bit is off'] : flags();
  }
}

function bankWords(bank: number): string {
  return `register bank ${bank}: R0 to R7 are at ${intelHex(bank * 8, 2)} to ${intelHex(bank * 8 + 7, 2)}`;
}

/** The interrupt sources whose bits are set in IE or IP, which have them in the order of the vectors. */
export function sourceWords({ vectors }: Chip, value: number): string {
  const sources = vectors.filter((_, bit) => value & (1 << bit)).map(({ description }) => description);
  return sources.join(', ') || 'none';
}

function stackWords({ ramSize }: Chip, sp: number): string {
  const room = ramSize - 1 - sp;
  if (room <= 0) return `no room for a stack: RAM ends at ${intelHex(ramSize - 1, 2)}`;
  return `the stack begins at ${intelHex(sp + 1, 2)}, with ${counted(room, 'byte')} to the end of RAM`;
}

function sixteenBitWords(high: number, clock: number): string {
  const most = 0x10000 - high * 256;
  return `in 16-bit mode, an overflow after ${most} cycles (${durationOf(most, clock)}), less the low byte`;
}

function reloadWords(reload: number, clock: number): string {
  const cycles = 0x100 - reload;
  const period = cycles === 1 ? 'cycle' : `${cycles} cycles`;
  return `in 8-bit auto-reload, an overflow every ${period} (${durationOf(cycles, clock)})`;
}

function baudWords(reload: number, clock: number): string {
  const baud = cyclesIn(1, clock) / 32 / (0x100 - reload);
  return `as the UART's clock, ${Math.round(baud)} baud, or ${Math.round(baud * 2)} with SMOD`;
}

function portWords(port: string, latch: number): string[] {
  const released = port === 'P0' ? 'floating' : 'pulled up';
  if (latch === 0) return ['every pin is driven low'];
  if (latch === 0xff) return [`every pin is ${released}, and can be an input`];
  const low = [7, 6, 5, 4, 3, 2, 1, 0].filter((bit) => !(latch & (1 << bit))).map((bit) => `${port}.${bit}`);
  return [`driven low: ${low.join(', ')}`, `the other pins are ${released}`];
}
