import { Pin } from '../../chips/pins';
import { Ie, Iocon, Sfr, Tcon, Tmod } from '../../chips/sfr';
import type { Alarm } from '../clock';
import type { Hardware, RequestLine } from '../hardware';
import { oscillatorRuns } from '../state';

/** One of the counters that TL0, TH0, TL1 and TH1 form in the current modes. */
export interface Counter {
  /** Its registers, lowest first. */
  readonly registers: readonly Sfr[];
  /** How many states the lowest register has: 32 in mode 0. */
  readonly lowRange: number;
  readonly range: number;
  /** The register that it reloads from in mode 2. */
  readonly reload?: Sfr;
  /** The pin whose falling edges it counts, or 0 for machine cycles. */
  readonly pin: number;
  /** The bit in TCON that it needs to run, or 0. */
  readonly runBit: number;
  /** The pin that must be high for it to run, or 0. */
  readonly gate: number;
  /** The bit in TCON that its overflow sets, or 0. */
  readonly flag: number;
  readonly clocksUart: boolean;
}

function counter(fields: Partial<Counter> & Pick<Counter, 'registers'>): Counter {
  const { registers, lowRange = 256, reload, pin = 0, runBit = 0, gate = 0, flag = 0, clocksUart = false } = fields;
  return {
    registers,
    lowRange,
    range: lowRange * 256 ** (registers.length - 1),
    reload,
    pin,
    runBit,
    gate,
    flag,
    clocksUart,
  };
}

function timer(number: 0 | 1, bits: number): Counter {
  const [low, high] = number === 0 ? [Sfr.TL0, Sfr.TH0] : [Sfr.TL1, Sfr.TH1];
  const mode = bits & Tmod.MODE;
  return counter({
    registers: mode < 2 ? [low, high] : [low],
    lowRange: mode === 0 ? 32 : 256,
    reload: mode === 2 ? high : undefined,
    pin: bits & Tmod.CT ? Pin.T0 << number : 0,
    runBit: Tcon.TR0 << (number * 2),
    gate: bits & Tmod.GATE ? Pin.INT0 << number : 0,
    flag: Tcon.TF0 << (number * 2),
    clocksUart: number === 1,
  });
}

/** The counters that a value of TMOD and the T32 bit make. */
function countersOf(tmod: number, t32: boolean): Counter[] {
  if (t32) {
    const registers = [Sfr.TL0, Sfr.TH0, Sfr.TL1, Sfr.TH1];
    return [counter({ registers, pin: tmod & Tmod.CT ? Pin.T0 : 0, flag: Tcon.TF1, clocksUart: true })];
  }
  const split = (tmod & Tmod.MODE) === 3;
  const counters = [timer(0, tmod)];
  if (split) counters.push(counter({ registers: [Sfr.TH0], runBit: Tcon.TR1, flag: Tcon.TF1 }));
  if (((tmod >> 4) & Tmod.MODE) !== 3) {
    // Once TH0 has taken TR1 and TF1, timer 1 runs without them.
    counters.push(split ? counter({ ...timer(1, tmod >> 4), runBit: 0, flag: 0 }) : timer(1, tmod >> 4));
  }
  return counters;
}

/** What the control bits and the gate pins, packed into `key`, come to. */
interface Setup {
  readonly key: number;
  readonly counters: readonly Counter[];
  readonly running: readonly Counter[];
}

const NONE: readonly Counter[] = [];

/** Timers 0 and 1. They count only when asked, and wake the machine only to set a flag. */
export class Timers {
  readonly state = {
    /** The cycle up to which the registers are right. */
    since: 0,
    /** The pins as last sampled, for the gates. */
    pins: -1,
    /** Timer 1's overflows since power-on: the UART's clock. */
    overflows: 0,
  };
  readonly alarm: Alarm;
  private readonly setups = new Map<number, Setup>();
  private setup: Setup = { key: -1, counters: NONE, running: NONE };

  constructor(
    private readonly hardware: Hardware,
    private readonly requests: RequestLine,
  ) {
    this.alarm = hardware.clock.addAlarm(() => {
      this.catchUp();
      this.schedule();
    });
  }

  get counters(): readonly Counter[] {
    this.followSetup();
    return this.setup.counters;
  }

  /** Those that count machine cycles now. */
  private get running(): readonly Counter[] {
    this.followSetup();
    return oscillatorRuns(this.hardware.core) ? this.setup.running : NONE;
  }

  private followSetup(): void {
    const { sfr } = this.hardware;
    const t32 = sfr[Sfr.IOCON] & Iocon.T32;
    const runBits = sfr[Sfr.TCON] & (Tcon.TR0 | Tcon.TR1);
    const key = sfr[Sfr.TMOD] | (runBits << 8) | (t32 << 16) | (this.state.pins & (Pin.INT0 | Pin.INT1));
    if (key !== this.setup.key) this.setup = this.setups.get(key) ?? this.addSetup(key, t32 !== 0);
  }

  private addSetup(key: number, t32: boolean): Setup {
    const counters = countersOf(this.hardware.sfr[Sfr.TMOD], t32);
    const setup = {
      key,
      counters,
      running: counters.filter((counter) => counter.pin === 0 && this.isEnabled(counter)),
    };
    this.setups.set(key, setup);
    return setup;
  }

  isEnabled({ runBit, gate }: Counter): boolean {
    return (this.hardware.sfr[Sfr.TCON] & runBit) === runBit && (this.state.pins & gate) === gate;
  }

  /** Counts from now to the next overflow. */
  countsLeft({ registers, lowRange, range }: Counter): number {
    const { sfr } = this.hardware;
    let value = 0;
    for (let index = registers.length - 1; index > 0; index--) value = value * 256 + sfr[registers[index]];
    return range - (value * lowRange + (sfr[registers[0]] & (lowRange - 1)));
  }

  /** Counts from one overflow to the next. */
  period({ reload, range }: Counter): number {
    // The reload needs the oscillator.
    return reload === undefined || !oscillatorRuns(this.hardware.core) ? range : range - this.hardware.sfr[reload];
  }

  catchUp(): void {
    const { now } = this.hardware.clock;
    const elapsed = now - this.state.since;
    if (elapsed === 0) return;
    this.state.since = now;
    for (const counter of this.running) this.count(counter, elapsed);
  }

  /** Counts falling edges on T0 and T1. This goes on in soft power down. */
  countEdges(pins: number): void {
    for (const counter of this.counters) if (counter.pin & pins && this.isEnabled(counter)) this.count(counter, 1);
  }

  private count(counter: Counter, counts: number): void {
    const { sfr } = this.hardware;
    const { registers, lowRange, range, flag } = counter;
    let left = this.countsLeft(counter) - counts;
    if (left <= 0) {
      const period = this.period(counter);
      const overflows = Math.floor(-left / period) + 1;
      left += overflows * period;
      if (counter.clocksUart) this.state.overflows += overflows;
      if (flag & ~sfr[Sfr.TCON]) {
        sfr[Sfr.TCON] |= flag;
        this.requests.flagsChanged();
      }
    }
    const value = range - left;
    sfr[registers[0]] = (sfr[registers[0]] & ~(lowRange - 1)) | (value & (lowRange - 1));
    const upper = value >>> (lowRange === 32 ? 5 : 8);
    for (let index = 1; index < registers.length; index++) sfr[registers[index]] = upper >> (8 * (index - 1));
  }

  /** Sets the alarm for the next overflow whose flag is clear, or may be cleared by its interrupt before then. */
  schedule(): void {
    const { sfr } = this.hardware;
    const flags = ~sfr[Sfr.TCON] | (sfr[Sfr.IE] & Ie.ET0 ? Tcon.TF0 : 0) | (sfr[Sfr.IE] & Ie.ET1 ? Tcon.TF1 : 0);
    let soonest = Infinity;
    for (const counter of this.running) if (counter.flag & flags) soonest = Math.min(soonest, this.countsLeft(counter));
    this.alarm.set(this.state.since + soonest);
  }

  /** The flags in TCON that will be set if nothing changes. */
  get comingFlags(): number {
    return this.running.reduce((flags, { flag }) => flags | flag, 0);
  }

  private get uartCounter(): Counter | undefined {
    return this.running.find(({ clocksUart }) => clocksUart);
  }

  /** Cycles between timer 1's overflows; `Infinity` unless it runs from the oscillator. */
  get overflowPeriod(): number {
    const counter = this.uartCounter;
    return counter ? this.period(counter) : Infinity;
  }

  /** The cycle at which timer 1 will have overflowed `count` more times. */
  timeOfOverflow(count: number): number {
    const counter = this.uartCounter;
    return counter ? this.state.since + this.countsLeft(counter) + (count - 1) * this.period(counter) : Infinity;
  }
}
