import { Pin } from '../../chips/pins';
import { Sfr, T2con } from '../../chips/sfr';
import type { Alarm } from '../clock';
import type { Hardware, RequestLine } from '../hardware';
import { oscillatorRuns } from '../state';

const RANGE = 0x10000;
/** As a baud-rate generator it counts at half the oscillator's rate. */
const BAUD_COUNTS_PER_CYCLE = 6;

type Timer2Mode = 'auto-reload' | 'capture' | 'baud-rate';

function timer2Mode(t2con: number): Timer2Mode {
  if (t2con & (T2con.RCLK | T2con.TCLK)) return 'baud-rate';
  return t2con & T2con.CPRL2 ? 'capture' : 'auto-reload';
}

/** Timer 2. On a chip without it T2CON stays 0, so it never runs. */
export class Timer2 {
  readonly state = {
    /** The cycle up to which the registers are right. */
    since: 0,
    /** Since power-on: the UART's other clock. */
    overflows: 0,
  };
  readonly alarm: Alarm;

  constructor(
    private readonly hardware: Hardware,
    private readonly requests: RequestLine,
  ) {
    this.alarm = hardware.clock.addAlarm(() => {
      this.catchUp();
      this.schedule();
    });
  }

  private get mode(): Timer2Mode {
    return timer2Mode(this.hardware.sfr[Sfr.T2CON]);
  }

  private get countsPerCycle(): number {
    const { sfr, core } = this.hardware;
    if ((sfr[Sfr.T2CON] & (T2con.TR2 | T2con.CT2)) !== T2con.TR2 || !oscillatorRuns(core)) return 0;
    return this.mode === 'baud-rate' ? BAUD_COUNTS_PER_CYCLE : 1;
  }

  private get countsLeft(): number {
    const { sfr } = this.hardware;
    return RANGE - sfr[Sfr.TH2] * 256 - sfr[Sfr.TL2];
  }

  /** Counts from one overflow to the next. */
  private get period(): number {
    const { sfr } = this.hardware;
    return this.mode === 'capture' ? RANGE : RANGE - sfr[Sfr.RCAP2H] * 256 - sfr[Sfr.RCAP2L];
  }

  /** The pins whose falling edges it acts on now. */
  get watchedPins(): number {
    const t2con = this.hardware.sfr[Sfr.T2CON];
    return (t2con & T2con.CT2 ? Pin.T2 : 0) | (t2con & T2con.EXEN2 ? Pin.T2EX : 0);
  }

  catchUp(): void {
    const { now } = this.hardware.clock;
    const counts = (now - this.state.since) * this.countsPerCycle;
    this.state.since = now;
    if (counts > 0) this.count(counts);
  }

  /** A falling edge on T2. */
  countEdge(): void {
    const needed = T2con.TR2 | T2con.CT2;
    if ((this.hardware.sfr[Sfr.T2CON] & needed) === needed) this.count(1);
  }

  /** A falling edge on T2EX. */
  trigger(): void {
    const { sfr } = this.hardware;
    if (!(sfr[Sfr.T2CON] & T2con.EXEN2)) return;
    if (this.mode === 'capture') sfr.copyWithin(Sfr.RCAP2L, Sfr.TL2, Sfr.TH2 + 1);
    if (this.mode === 'auto-reload') sfr.copyWithin(Sfr.TL2, Sfr.RCAP2L, Sfr.RCAP2H + 1);
    this.raise(T2con.EXF2);
  }

  private count(counts: number): void {
    const { sfr } = this.hardware;
    let left = this.countsLeft - counts;
    if (left <= 0) {
      const { period } = this;
      const overflows = Math.floor(-left / period) + 1;
      left += overflows * period;
      this.state.overflows += overflows;
      if (this.mode !== 'baud-rate') this.raise(T2con.TF2);
    }
    sfr[Sfr.TL2] = RANGE - left;
    sfr[Sfr.TH2] = (RANGE - left) >> 8;
  }

  private raise(flag: T2con): void {
    const { sfr } = this.hardware;
    if (sfr[Sfr.T2CON] & flag) return;
    sfr[Sfr.T2CON] |= flag;
    this.requests.flagsChanged();
  }

  /** Sets the alarm for the next overflow that changes TF2. */
  schedule(): void {
    const matters = this.mode !== 'baud-rate' && !(this.hardware.sfr[Sfr.T2CON] & T2con.TF2);
    this.alarm.set(matters ? this.timeOfOverflow(1) : Infinity);
  }

  /** Cycles between overflows; `Infinity` unless it runs from the oscillator. */
  get overflowPeriod(): number {
    return this.period / this.countsPerCycle;
  }

  /** The cycle by which it will have overflowed `count` more times. */
  timeOfOverflow(count: number): number {
    return this.state.since + Math.ceil((this.countsLeft + (count - 1) * this.period) / this.countsPerCycle);
  }
}
