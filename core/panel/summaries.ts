import type { Board } from '../board/board';
import type { SfrGroup } from '../chips/chip';
import { sourceWords, timer2ModeWords, timerModeWords } from '../chips/meaning';
import { Ie, Iocon, Ip, Pcon, Scon, Sfr, T2con } from '../chips/sfr';
import { cyclesIn, durationOf } from '../chips/time';
import type { BaudClock } from '../machine/peripherals/baud-clock';
import type { Counter } from '../machine/peripherals/timers';
import { oscillatorRuns } from '../machine/state';
import type { PowerMode } from '../machine/state';
import { formatHertz, hex } from '../text/numbers';

const POWER_WORDS: Record<PowerMode, string> = {
  running: 'on',
  idle: 'idle, while the peripherals go on',
  'power-down': 'down, with the oscillator stopped',
  'hard-power-down': 'down by pin P3.5, until a reset',
  reset: 'held in reset',
};

/** What each group's registers mean now, in a few lines. */
export function summariesOf(board: Board): Record<SfrGroup, string[]> {
  return {
    CPU: [cpu(board)],
    Ports: ports(board),
    Timers: timers(board),
    'Timer 2': [timer2(board)],
    UART: [uart(board)],
    Interrupts: interrupts(board),
    Power: power(board),
  };
}

function line(topic: string, ...parts: (string | false | 0)[]): string {
  return `${topic}: ${parts.filter(Boolean).join(', ')}`;
}

function cpu({ machine: { sfr, state, bank } }: Board): string {
  const dptr = sfr[Sfr.DPH] * 256 + sfr[Sfr.DPL];
  return `PC ${hex(state.pc, 4)}h, DPTR ${hex(dptr, 4)}h, bank ${bank >> 3}`;
}

function ports({ machine: { sfr, peripherals } }: Board): string[] {
  const levels = [0, 1, 2, 3].map((port) => `P${port} ${hex(peripherals.ports.read(port), 2)}h`);
  const released = [1, 2, 3].filter((port) => sfr[Sfr.IOCON] & (Iocon.P1HZ << (port - 1))).map((port) => `P${port}`);
  const lines = [line('Pins', ...levels)];
  if (released.length > 0) lines.push(line('High impedance', ...released));
  if (peripherals.ports.state.bus) lines.push(line('External bus', 'P0', 'P2'));
  return lines;
}

function timers(board: Board): string[] {
  const { sfr, peripherals } = board.machine;
  const { counters } = peripherals.timers;
  const lines = counters.map((counter) => line(...identify(counter, sfr[Sfr.TMOD]), activity(board, counter)));
  const hasTimer1 = counters.some(({ clocksUart }) => clocksUart);
  return hasTimer1 ? lines : [...lines, line('Timer 1', 'mode 3', 'stopped')];
}

function identify({ registers, reload, pin }: Counter, tmod: number): [name: string, mode: string] {
  const counting = pin ? ', counts pin T0' : '';
  if (registers.length === 4) return ['Timers 0 and 1', `one 32-bit counter${counting}`];
  if (registers.length === 1 && reload === undefined) return [Sfr[registers[0]], `8-bit${counting}`];
  const timer = registers[0] === Sfr.TL0 ? 0 : 1;
  return [`Timer ${timer}`, timerModeWords(timer, tmod)];
}

function activity(board: Board, counter: Counter): string {
  const { sfr, state, peripherals } = board.machine;
  const { runBit, pin, reload } = counter;
  if ((sfr[Sfr.TCON] & runBit) !== runBit) return 'stopped';
  if (!peripherals.timers.isEnabled(counter)) return 'held by its gate';
  if (pin) return `running, overflows after ${peripherals.timers.countsLeft(counter)} more`;
  if (!oscillatorRuns(state)) return 'no clock';
  // Without auto-reload the firmware usually reloads it, so this is not the time between overflows.
  const what = reload === undefined ? 'a full count takes' : 'overflows every';
  return `running, ${what} ${durationOf(peripherals.timers.period(counter), board.clock)}`;
}

function timer2(board: Board): string {
  const t2con = board.machine.sfr[Sfr.T2CON];
  const period = board.machine.peripherals.timer2.overflowPeriod;
  const running = t2con & T2con.TR2 ? 'running' : 'stopped';
  return line(
    'Timer 2',
    timer2ModeWords(t2con),
    running,
    period < Infinity && `overflows every ${durationOf(period, board.clock)}`,
  );
}

function uart({ machine, clock }: Board): string {
  const { mode, txClock, rxClock } = machine.peripherals.uart;
  const rate = ({ cyclesPerBit }: BaudClock): string =>
    cyclesPerBit < Infinity ? `${Math.round(cyclesIn(1, clock) / cyclesPerBit)} baud` : 'no baud clock';
  const [sending, receiving] = [rate(txClock), rate(rxClock)];
  const rates = sending === receiving ? sending : `${sending} out, ${receiving} in`;
  return line(
    'UART',
    ['shift register', '8N1', '9N1', '9N1'][mode],
    mode !== 0 && rates,
    machine.sfr[Sfr.SCON] & Scon.REN ? 'receiver on' : 'receiver off',
    machine.sfr[Sfr.IOCON] & Iocon.SERR && 'framing error or overrun',
  );
}

function interrupts({ machine: { chip, sfr, peripherals } }: Board): string[] {
  const { requests, state } = peripherals.interrupts;
  const ie = sfr[Sfr.IE];
  const enabled = ie & ((1 << chip.vectors.length) - 1);
  return [
    line(
      'Enabled',
      sourceWords(chip, enabled),
      enabled && !(ie & Ie.EA) && 'but EA is off',
      chip.oki && sfr[Sfr.IP] & Ip.PCT && 'without priorities',
    ),
    line('Pending', sourceWords(chip, requests & enabled)),
    line('In service', sourceWords(chip, state.low | state.high)),
  ];
}

function power(board: Board): string[] {
  const { chip, state, sfr } = board.machine;
  const inPlace = chip.oki && sfr[Sfr.PCON] & Pcon.RPD;
  return [
    line('Power', POWER_WORDS[state.power], inPlace && 'wakes at the next instruction'),
    line('Clock', formatHertz(board.clock), `${durationOf(1, board.clock)} a cycle`),
  ];
}
