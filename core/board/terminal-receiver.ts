import { Pin } from '../chips/pins';
import { LATE } from '../machine/clock';
import type { Alarm } from '../machine/clock';
import type { Machine } from '../machine/machine';
import type { SerialLine } from './serial-line';

/** How far from a bit's boundary, in bits, an edge made by software may lie. */
const SLACK = 0.4;

/** The half of the terminal that listens to TXD. */
export class TerminalReceiver {
  readonly state = {
    /** The bit to be sampled next, the start bit being 0; or -1 between frames. */
    position: -1,
    start: 0,
    cyclesPerBit: 0,
    bits: 0,
    width: 8,
    fromUart: false,
    /** The cycle by which the latest frame is over. */
    busyUntil: 0,
    /** Bytes since power-on. */
    count: 0,
  };
  onByte: (byte: number) => void = () => undefined;
  private readonly alarm: Alarm;

  constructor(
    private readonly machine: Machine,
    private readonly line: SerialLine,
  ) {
    machine.attach(this.state);
    this.alarm = machine.clock.addAlarm(() => this.sample());
    machine.peripherals.ports.listen(Pin.TXD, (levels, changed) => {
      if (changed & Pin.TXD) this.edge((levels & Pin.TXD) !== 0);
    });
  }

  private edge(high: boolean): void {
    const { state, line } = this;
    const { now } = this.machine.clock;
    const { uart } = this.machine.peripherals;
    const fromUart = uart.transmitting && uart.mode !== 0;
    if (state.position >= 0 && !state.fromUart) {
      // A program that uses P3.1 as a plain output does not keep to the bit times.
      const bits = (now - state.start) / state.cyclesPerBit;
      if (fromUart || bits < 1 - SLACK || Math.abs(bits - Math.round(bits)) > SLACK) this.endFrame();
    }
    const shifting = uart.mode === 0 && (uart.transmitting || uart.receiving);
    if (high || shifting || state.position >= 0) return;

    if (fromUart) line.compareRates(uart.txClock);
    state.position = state.bits = 0;
    state.start = now;
    state.cyclesPerBit = line.cyclesPerBit(uart.txClock);
    state.width = fromUart ? line.width : 8;
    state.fromUart = fromUart;
    state.busyUntil = now + Math.ceil((state.width + 2) * state.cyclesPerBit);
    this.schedule();
  }

  private schedule(): void {
    const { start, position, cyclesPerBit } = this.state;
    this.alarm.set(Math.floor(start + (position + 0.5) * cyclesPerBit) + LATE);
  }

  private endFrame(): void {
    this.state.position = -1;
    this.alarm.set(Infinity);
  }

  private sample(): void {
    const { state } = this;
    const level = this.machine.peripherals.ports.state.levels & Pin.TXD ? 1 : 0;
    const position = state.position++;
    const isStopBit = position > state.width;
    state.bits |= level << position;
    // TI rises as the stop bit begins, and a program may end right then: do not make its last byte wait.
    if (state.fromUart ? position === state.width : isStopBit && level === 1) {
      state.count++;
      this.onByte((state.bits >> 1) & 0xff);
    }
    if (isStopBit || (position === 0 && level === 1)) this.endFrame();
    else this.schedule();
  }
}
