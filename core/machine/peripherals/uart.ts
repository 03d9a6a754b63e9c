import { Pin } from '../../chips/pins';
import { Iocon, Scon, Sfr } from '../../chips/sfr';
import type { Alarm } from '../clock';
import type { Hardware, RequestLine } from '../hardware';
import { STEPS_PER_BIT } from './baud-clock';
import type { BaudClock } from './baud-clock';
import type { Ports } from './ports';

/** The receiver divides a bit into 16 states, samples in 7, 8 and 9, and acts in 10. */
const STEPS_PER_STATE = STEPS_PER_BIT / 16;
const FIRST_SAMPLE = 7;
const SAMPLES = 3;

/** The serial port, bit by bit on its pins. */
export class Uart {
  readonly state = {
    /** The levels still to be sent, lowest first, and how many. */
    txBits: 0,
    txLeft: 0,
    /** The baud clock's step at which the next one goes out. */
    txAt: Infinity,
    /** The bits received so far, the start bit lowest, and how many. */
    rxBits: 0,
    rxCount: 0,
    /** The samples taken of the current bit, and how many were 1. */
    rxSamples: 0,
    rxOnes: 0,
    rxAt: Infinity,
  };
  readonly alarm: Alarm;

  constructor(
    private readonly hardware: Hardware,
    private readonly requests: RequestLine,
    private readonly ports: Ports,
    readonly txClock: BaudClock,
    readonly rxClock: BaudClock,
    /** Brings the timers and both baud clocks up to now. */
    catchUp: () => void,
  ) {
    this.alarm = hardware.clock.addAlarm(() => {
      catchUp();
      const { state } = this;
      while (state.txAt <= txClock.state.steps) this.sendBit();
      while (state.rxAt <= rxClock.state.steps) {
        if (this.mode === 0) this.shiftIn();
        else this.sample();
      }
      this.schedule();
    });
    ports.listen(Pin.RXD, (levels, changed) => {
      if (!(changed & ~levels & Pin.RXD) || this.mode === 0 || this.receiving) return;
      if (!(hardware.sfr[Sfr.SCON] & Scon.REN)) return;
      catchUp();
      this.startReceiving(FIRST_SAMPLE * STEPS_PER_STATE);
      this.schedule();
    });
  }

  get mode(): number {
    return this.hardware.sfr[Sfr.SCON] >> 6;
  }

  /** From the write to SBUF until TI rises. */
  get transmitting(): boolean {
    return this.state.txLeft > 0;
  }

  get receiving(): boolean {
    return this.state.rxAt !== Infinity;
  }

  reset(): void {
    Object.assign(this.state, { txLeft: 0, txAt: Infinity, rxAt: Infinity });
    this.ports.setAlternate(Pin.RXD | Pin.TXD, true);
  }

  schedule(): void {
    const { txAt, rxAt } = this.state;
    if (txAt === Infinity && rxAt === Infinity) this.alarm.set(Infinity);
    else this.alarm.set(Math.min(this.txClock.timeOf(txAt), this.rxClock.timeOf(rxAt)));
  }

  /** A write to SBUF. The frame starts when the free-running divider next rolls over. */
  send(byte: number): void {
    const { state, mode } = this;
    const { steps } = this.txClock.state;
    const ninth = mode === 1 || this.hardware.sfr[Sfr.SCON] & Scon.TB8 ? 1 : 0;
    state.txBits = mode === 0 ? byte | 0x100 : (byte << 1) | (ninth << 9) | (1 << 10);
    state.txLeft = [9, 10, 11, 11][mode];
    state.txAt = steps + STEPS_PER_BIT - (mode === 0 ? 0 : steps % STEPS_PER_BIT);
  }

  /** Follows a write to SCON: mode 0 starts to receive as soon as REN is 1 and RI is 0. */
  controlWritten(previous: number): void {
    const scon = this.hardware.sfr[Sfr.SCON];
    const shifts = this.mode === 0;
    if (!(scon & Scon.REN) || shifts !== (previous >> 6 === 0)) this.state.rxAt = Infinity;
    if (shifts !== (previous >> 6 === 0)) this.ports.setAlternate(Pin.RXD | Pin.TXD, true);
    if (shifts && (scon & (Scon.REN | Scon.RI)) === Scon.REN && !this.receiving) this.startReceiving(2 * STEPS_PER_BIT);
  }

  private sendBit(): void {
    const { state } = this;
    const shifts = this.mode === 0;
    if (shifts && state.txLeft < 9) this.pulseShiftClock();
    this.ports.setAlternate(shifts ? Pin.RXD : Pin.TXD, (state.txBits & 1) === 1);
    state.txBits >>= 1;
    state.txAt = --state.txLeft > 0 ? state.txAt + STEPS_PER_BIT : Infinity;
    // The last level is the stop bit, or in mode 0 the release of RXD.
    if (state.txLeft === 0) this.raise(Scon.TI);
  }

  /** TXD was low from S3 to S5 of the cycle that has just ended. */
  private pulseShiftClock(): void {
    const { now } = this.hardware.clock;
    this.ports.setAlternate(Pin.TXD, false, now - 4 / 6);
    this.ports.setAlternate(Pin.TXD, true, now - 1 / 6);
  }

  private startReceiving(delay: number): void {
    const { state } = this;
    state.rxBits = state.rxCount = state.rxSamples = state.rxOnes = 0;
    state.rxAt = this.rxClock.state.steps + delay;
  }

  private get rxd(): number {
    return this.ports.state.levels & Pin.RXD ? 1 : 0;
  }

  private shiftIn(): void {
    const { state } = this;
    // The bit is read ahead of the clock's rising edge, on which a shift register moves on.
    state.rxBits |= this.rxd << state.rxCount++;
    this.pulseShiftClock();
    state.rxAt = state.rxCount < 8 ? state.rxAt + STEPS_PER_BIT : Infinity;
    if (state.rxCount < 8) return;
    this.hardware.sfr[Sfr.SBUF] = state.rxBits;
    this.raise(Scon.RI);
  }

  private sample(): void {
    const { state } = this;
    if (state.rxSamples++ < SAMPLES) {
      state.rxOnes += this.rxd;
      state.rxAt += STEPS_PER_STATE;
      return;
    }
    const bit = state.rxOnes >= 2 ? 1 : 0;
    const position = state.rxCount++;
    state.rxBits |= bit << position;
    state.rxSamples = state.rxOnes = 0;
    state.rxAt += STEPS_PER_BIT - SAMPLES * STEPS_PER_STATE;

    if (position === 9) this.deliver(state.rxBits >> 1, bit);
    const stopBit = position >= (this.mode === 1 ? 9 : 10);
    if (stopBit && bit === 0) this.flagError();
    if (stopBit || (position === 0 && bit === 1)) state.rxAt = Infinity;
  }

  private deliver(byte: number, ninth: number): void {
    const { sfr } = this.hardware;
    if (sfr[Sfr.SCON] & Scon.SM2 && ninth === 0) return;
    if (sfr[Sfr.SCON] & Scon.RI) {
      this.flagError();
      return;
    }
    sfr[Sfr.SBUF] = byte;
    sfr[Sfr.SCON] = (sfr[Sfr.SCON] & ~Scon.RB8) | (ninth ? Scon.RB8 : 0);
    this.raise(Scon.RI);
  }

  private flagError(): void {
    if (this.hardware.chip.oki) this.hardware.sfr[Sfr.IOCON] |= Iocon.SERR;
  }

  private raise(flag: Scon): void {
    this.hardware.sfr[Sfr.SCON] |= flag;
    this.requests.flagsChanged();
  }
}
