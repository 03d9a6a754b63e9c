import { Ie, Ip, Scon, Sfr, T2con, Tcon } from '../chips/sfr';
import type { Hardware } from './hardware';

/** Cleared on the way to each source's vector; an external request only if it came from an edge. */
const CLEARED_FLAGS: readonly number[] = [Tcon.IE0, Tcon.TF0, Tcon.IE1, Tcon.TF1, 0, 0];
const EDGE_BITS: readonly number[] = [Tcon.IT0, 0, Tcon.IT1, 0, 0, 0];

/** Requests, priorities and their timing. A set of sources is a mask laid out like IE. */
export class Interrupts {
  readonly state = {
    /** The requests that a poll sees at cycle `base`, one cycle on, and from then on: a byte each. */
    pipeline: 0,
    base: 0,
    /** The sources being served at low and at high priority. */
    low: 0,
    high: 0,
    /** The boundary at which nothing is taken, because RETI or a write to IE or IP ends there. */
    heldAt: -1,
  };
  private readonly sources: number;

  constructor(private readonly hardware: Hardware) {
    this.sources = (1 << hardware.chip.vectors.length) - 1;
  }

  reset(): void {
    Object.assign(this.state, { pipeline: 0, low: 0, high: 0 });
  }

  /** The sources whose flags are set now. */
  get requests(): number {
    const { sfr } = this.hardware;
    const tcon = sfr[Sfr.TCON];
    return (
      (tcon & Tcon.IE0 ? Ie.EX0 : 0) |
      (tcon & Tcon.TF0 ? Ie.ET0 : 0) |
      (tcon & Tcon.IE1 ? Ie.EX1 : 0) |
      (tcon & Tcon.TF1 ? Ie.ET1 : 0) |
      (sfr[Sfr.SCON] & (Scon.RI | Scon.TI) ? Ie.ES : 0) |
      (sfr[Sfr.T2CON] & (T2con.TF2 | T2con.EXF2) ? Ie.ET2 : 0)
    );
  }

  /** The sources that would be taken if they asked: enabled, and above the level being served. */
  get open(): number {
    const { sfr, chip } = this.hardware;
    const { low, high } = this.state;
    const ie = sfr[Sfr.IE];
    if (!(ie & Ie.EA)) return 0;
    if (chip.oki && sfr[Sfr.IP] & Ip.PCT) return ie & this.sources;
    return high ? 0 : ie & this.sources & (low ? sfr[Sfr.IP] : 0xff);
  }

  /** Hardware changed a flag in the cycle that has just ended, in time for that cycle's sample. */
  flagsChanged(): void {
    this.sample(1);
  }

  /** A write lands after its last cycle's sample, so the poll sees it one cycle later. */
  flagsWritten(): void {
    this.sample(2);
  }

  private sample(delay: 1 | 2): void {
    const { state } = this;
    const { now } = this.hardware.clock;
    const { requests } = this;
    const next = delay === 1 ? requests : this.polled(now + 1);
    state.pipeline = this.polled(now) | (next << 8) | (requests << 16);
    state.base = now;
  }

  /** The requests that the poll in the cycle ending at `time` sees. */
  polled(time: number): number {
    const { pipeline, base } = this.state;
    const age = time - base;
    return age >= 2 ? pipeline >> 16 : (age >= 1 ? pipeline >> 8 : pipeline) & 0xff;
  }

  /** The requests that a poll at `time` or later may see, if no flag changes. */
  coming(time: number): number {
    const { pipeline, base } = this.state;
    const age = time - base;
    return age >= 2 ? pipeline >> 16 : ((age >= 1 ? 0 : pipeline) | (pipeline >> 8) | (pipeline >> 16)) & 0xff;
  }

  holdOff(time: number): void {
    this.state.heldAt = time;
  }

  /** The source to take at the instruction boundary `time`, or -1. */
  poll(time: number): number {
    const ready = this.polled(time) & this.open;
    return ready === 0 || time === this.state.heldAt ? -1 : this.first(ready);
  }

  /** The source that wins among some that ask at once. */
  first(ready: number): number {
    const { sfr, chip } = this.hardware;
    const ip = sfr[Sfr.IP];
    const first = (chip.oki && ip & Ip.PCT ? 0 : ready & ip) || ready;
    return 31 - Math.clz32(first & -first);
  }

  /** Begins to serve a source, and gives its vector. */
  enter(source: number): number {
    const { sfr, chip } = this.hardware;
    if (sfr[Sfr.IP] & (1 << source)) this.state.high |= 1 << source;
    else this.state.low |= 1 << source;
    const edge = EDGE_BITS[source];
    if ((sfr[Sfr.TCON] & edge) === edge) sfr[Sfr.TCON] &= ~CLEARED_FLAGS[source];
    this.flagsWritten();
    return chip.vectors[source].address;
  }

  /** RETI ends the higher of the levels being served. */
  leave(time: number): void {
    if (this.state.high) this.state.high = 0;
    else this.state.low = 0;
    this.holdOff(time);
  }
}
