import { portMask } from '../../chips/pins';
import { Iocon, Sfr } from '../../chips/sfr';
import type { Hardware, SfrHooks } from '../hardware';

/** `high` is driven by something outside; `pulled-up` is held by the port's own resistor. */
export type PinState = 'low' | 'high' | 'pulled-up' | 'floating';

/** One thing outside the chip that can drive pins. Each argument is a mask of pins. */
export interface PinDriver {
  /** Among `pins`, drives `low` low and `high` high, and lets the others go. */
  drive(pins: number, low: number, high: number): void;
}

/**
 * Hears of every change in level, or in whether a pin floats or serves the bus. `changed` holds
 * the pins whose level changed. `time` is in cycles; only mode 0's shift clock has a fraction.
 */
export type PinListener = (levels: number, changed: number, time: number) => void;

/** Like a listener to every pin, but called first, and directly: this is on the hottest path of a port write. */
export interface PinProbe {
  /** `touched` is the mask of the pins that differ in any way. */
  record(touched: number, time: number): void;
}

const P0 = portMask(0);
const P2 = portMask(2);

/** The four ports: what the latches, the peripherals and the outside world make of each pin. */
export class Ports {
  readonly state = {
    /** A floating pin counts as 1. */
    levels: -1,
    floating: P0,
    /** The pins that serve the external bus. Its traffic is not modelled, so they count as 1. */
    bus: 0,
    /** Code comes from outside. */
    external: false,
    /** The pins that a peripheral, rather than the latch, pulls low. */
    alternateLow: 0,
    /** What each driver does, and all of them together. */
    drivers: [] as { low: number; high: number }[],
    outsideLow: 0,
    outsideHigh: 0,
  };
  readonly hooks: SfrHooks = {};
  probe?: PinProbe;
  private readonly listeners: { pins: number; listener: PinListener }[] = [];

  constructor(private readonly hardware: Hardware) {
    for (const [port, address] of [Sfr.P0, Sfr.P1, Sfr.P2, Sfr.P3].entries()) {
      this.hooks[address] = {
        read: (): number => this.read(port),
        write: (value: number): void => {
          hardware.sfr[address] = value;
          this.update();
        },
      };
    }
  }

  /** The four latches as a mask of pins. */
  get latches(): number {
    const { sfr } = this.hardware;
    return sfr[Sfr.P0] | (sfr[Sfr.P1] << 8) | (sfr[Sfr.P2] << 16) | (sfr[Sfr.P3] << 24);
  }

  /** The levels on a port's pins. As the bus, P2 carries the page of the running code. */
  read(port: number): number {
    if (port === 2 && this.state.bus & P2) return this.hardware.core.pc >> 8;
    return (this.state.levels >> (port * 8)) & 0xff;
  }

  pinState(pin: number): PinState {
    const { floating, outsideHigh, bus } = this.state;
    if (!(this.read(pin >> 3) & (1 << (pin & 7)))) return 'low';
    if (floating & (1 << pin)) return 'floating';
    return (outsideHigh | bus) & (1 << pin) ? 'high' : 'pulled-up';
  }

  /** Calls `listener` when any of `pins` changes. */
  listen(pins: number, listener: PinListener): void {
    this.listeners.push({ pins, listener });
  }

  addDriver(): PinDriver {
    const { state } = this;
    const index = state.drivers.push({ low: 0, high: 0 }) - 1;
    return {
      drive: (pins: number, low: number, high: number): void => {
        const own = state.drivers[index];
        own.low = (own.low & ~pins) | (low & pins);
        own.high = (own.high & ~pins) | (high & pins);
        state.outsideLow = state.outsideHigh = 0;
        for (const driver of state.drivers) {
          state.outsideLow |= driver.low;
          state.outsideHigh |= driver.high;
        }
        this.update();
      },
    };
  }

  /** A peripheral's output. It can only pull a pin low, so the latch must hold 1 to let it through. */
  setAlternate(pins: number, high: boolean, time: number = this.hardware.clock.now): void {
    const { state } = this;
    state.alternateLow = high ? state.alternateLow & ~pins : state.alternateLow | pins;
    this.update(time);
  }

  setExternal(external: boolean): void {
    this.state.external = external;
    this.update();
  }

  /** Works the pins out anew. Where one side drives high and another low, low wins. */
  update(time: number = this.hardware.clock.now): void {
    const { state } = this;
    const { sfr, core } = this.hardware;
    const iocon = sfr[Sfr.IOCON];
    const stopped = core.power === 'power-down' || core.power === 'hard-power-down';

    let released = 0;
    if (iocon & Iocon.P1HZ) released |= portMask(1);
    if (iocon & Iocon.P2HZ) released |= P2;
    if (iocon & Iocon.P3HZ) released |= portMask(3);
    if (iocon & Iocon.ALF && stopped) released = -1;
    // With the oscillator stopped P0 floats, and P2 shows its latch again.
    const bus = state.external && !stopped && core.power !== 'reset' ? P0 | P2 : 0;
    if (state.external) released |= P0;

    const low = ((~this.latches | state.alternateLow) & ~released) | state.outsideLow;
    const levels = ~low | bus;
    const floating = (released | P0) & levels & ~state.outsideHigh & ~(bus & P2);
    const changed = levels ^ state.levels;
    const touched = changed | (floating ^ state.floating) | (bus ^ state.bus);
    if (touched === 0) return;

    state.levels = levels;
    state.floating = floating;
    state.bus = bus;
    this.probe?.record(touched, time);
    for (const { pins, listener } of this.listeners) {
      // A listener may drive pins in turn, so each one is given the newest levels.
      if (pins & touched) listener(state.levels, changed, time);
    }
  }
}
