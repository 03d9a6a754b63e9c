import { Pin } from '../chips/pins';
import { Ie, Scon, Sfr } from '../chips/sfr';
import { LATE } from '../machine/clock';
import type { Alarm } from '../machine/clock';
import type { Machine } from '../machine/machine';
import type { PinDriver } from '../machine/peripherals/ports';
import type { SerialCues, SerialSign } from '../machine/sfr-bus';
import type { SerialLine } from './serial-line';
import type { TerminalReceiver } from './terminal-receiver';

/** So many polls, each within so many cycles of the last, are a loop that waits for input. */
const TIGHT_POLLS = 8;
const TIGHT_CYCLES = 64;
/** Two frames of silence mean that an answer is over. */
const QUIET_BITS = 20;
/** How long, in seconds, a key and pasted text wait for a firmware that is busy or keeps talking. */
const KEY_PATIENCE = 0.02;
const TEXT_PATIENCE = 1;

/** Bytes in order, as plain data. */
interface Queue {
  bytes: number[];
  next: number;
}

function take(queue: Queue): number {
  const byte = queue.bytes[queue.next++];
  if (queue.next * 2 >= queue.bytes.length) Object.assign(queue, { bytes: queue.bytes.slice(queue.next), next: 0 });
  return byte;
}

/**
 * The half of the terminal that drives RXD. With flow control it types as a patient person would:
 * a byte goes once the firmware can take it and waits for it, or has been silent for a while.
 */
export class TerminalSender implements SerialCues {
  readonly state = {
    hurried: { bytes: [], next: 0 } as Queue,
    patient: { bytes: [], next: 0 } as Queue,
    /** The frame on the line, the start bit lowest, and how many of its bits have begun. */
    frame: 0,
    length: 0,
    sent: 0,
    start: 0,
    cyclesPerBit: 0,
    /** The firmware has looked at the RXD pin, so it may receive without the UART. */
    readsPin: false,
    lastPoll: 0,
    polls: 0,
    /** Since when the firmware could have taken the next byte; or -1. */
    ableSince: -1,
    patience: 0,
  };
  private readonly alarm: Alarm;
  private readonly driver: PinDriver;

  constructor(
    private readonly machine: Machine,
    private readonly line: SerialLine,
    private readonly receiver: TerminalReceiver,
  ) {
    this.alarm = machine.clock.addAlarm(() => this.proceed());
    this.driver = machine.peripherals.ports.addDriver();
    machine.execution.bus.cues = this;
    machine.attach(this.state, (input) => {
      if (input.kind === 'uart') this.enqueue(input.bytes, input.flowControl);
    });
  }

  /** How many bytes flow control holds back. */
  get waiting(): number {
    return this.state.patient.bytes.length - this.state.patient.next;
  }

  polled(what: SerialSign, waits: boolean): void {
    const { state } = this;
    if (state.length > 0 || this.waiting === 0) return;
    const { now } = this.machine.clock;
    if (what === 'RXD') state.readsPin = true;
    state.polls = now - state.lastPoll <= TIGHT_CYCLES ? Math.min(state.polls + 1, TIGHT_POLLS) : 1;
    state.lastPoll = now;
    // A longer loop around RXD may be making sure that the line is quiet, as baud-rate detection does.
    const wants = waits || (what === 'RI' && state.polls === TIGHT_POLLS);
    const { uart } = this.machine.peripherals;
    if (wants && this.answers(what) && !uart.transmitting && uart.rxClock.steadyFrom <= now) {
      state.patience = this.line.cyclesIn(TEXT_PATIENCE);
      this.send(take(state.patient));
    } else if (state.ableSince < 0) {
      this.consider();
    }
  }

  answers(what: SerialSign): boolean {
    return this.waiting > 0 && (what === 'RXD' || this.uartIsAble);
  }

  configured(): void {
    if (this.state.length === 0 && this.waiting > 0) this.consider();
  }

  private enqueue(bytes: ArrayLike<number>, flowControl: boolean): void {
    const { state } = this;
    // Nobody waits for the echo of a byte that is there at power-on: it comes from a pipe.
    const isKey = bytes.length === 1 && this.machine.clock.now > 0;
    if (flowControl && this.waiting === 0) state.patience = this.line.cyclesIn(isKey ? KEY_PATIENCE : TEXT_PATIENCE);
    const queue = flowControl ? state.patient : state.hurried;
    queue.bytes = queue.bytes.concat(Array.from(bytes));
    if (state.length === 0) this.consider();
  }

  private get uartIsAble(): boolean {
    const { sfr, peripherals } = this.machine;
    const ready = (sfr[Sfr.SCON] & (Scon.REN | Scon.RI)) === Scon.REN;
    return ready && this.line.chipBaud(peripherals.uart.rxClock) !== undefined;
  }

  /** Between frames: sends the next byte, or sets the alarm for when it will be due. */
  private consider(): void {
    const { state, line } = this;
    const { clock, sfr, peripherals } = this.machine;
    if (state.hurried.bytes.length > 0) return this.send(take(state.hurried));
    const usesPin = state.readsPin && !(sfr[Sfr.SCON] & Scon.REN);
    if (this.waiting === 0 || !(this.uartIsAble || usesPin)) {
      state.ableSince = -1;
      return this.alarm.set(Infinity);
    }
    const { steadyFrom } = peripherals.uart.rxClock;
    if (steadyFrom > clock.now) return this.alarm.set(steadyFrom + LATE);
    if (state.ableSince < 0) state.ableSince = clock.now;
    const quiet = Math.ceil(QUIET_BITS * line.cyclesPerBit(peripherals.uart.rxClock));
    const silentSince = peripherals.uart.transmitting ? clock.now : this.receiver.state.busyUntil;
    const afterSilence = sfr[Sfr.IE] & Ie.ES ? Math.max(state.ableSince, silentSince) + quiet : Infinity;
    const outOfPatience = state.ableSince + state.patience;
    const due = Math.min(afterSilence, outOfPatience);
    if (due > clock.now) return this.alarm.set(due + LATE);
    // A firmware that never waits would otherwise get one byte a second.
    if (due === outOfPatience) state.patience = Math.min(state.patience, line.cyclesIn(KEY_PATIENCE));
    this.send(take(state.patient));
  }

  private send(byte: number): void {
    const { state, line } = this;
    const { clock, sfr, peripherals } = this.machine;
    if (sfr[Sfr.SCON] & Scon.REN) line.compareRates(peripherals.uart.rxClock);
    // A ninth bit is sent as 1, like a second stop bit.
    state.frame = (byte << 1) | (3 << 9);
    state.length = line.width + 2;
    state.sent = state.polls = 0;
    state.ableSince = -1;
    state.start = clock.now;
    state.cyclesPerBit = line.cyclesPerBit(peripherals.uart.rxClock);
    this.alarm.set(clock.now + LATE);
  }

  private proceed(): void {
    const { state } = this;
    if (state.sent >= state.length) {
      state.length = state.sent = 0;
      return this.consider();
    }
    this.driver.drive(Pin.RXD, (state.frame >> state.sent++) & 1 ? 0 : Pin.RXD, 0);
    this.alarm.set(state.start + Math.round(state.sent * state.cyclesPerBit) + LATE);
  }
}
