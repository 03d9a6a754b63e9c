import { LATE } from '../../machine/clock';
import type { Alarm } from '../../machine/clock';
import type { PinDriver } from '../../machine/peripherals/ports';
import { cHex } from '../../text/numbers';
import { gather, maskOf, scatter } from './device';
import type { Device, Wiring } from './device';
import { Hd44780, powerOnController } from './hd44780';
import { lcdCharacter } from './lcd-characters';
import type { LcdSpec } from './specs';

const BUSY_FLAG = 0x80;
const BLANK = 0x20;

export interface LcdView {
  readonly on: boolean;
  /** The character codes that show, row by row. */
  readonly codes: readonly (readonly number[])[];
  readonly lines: readonly string[];
  /** Eight rows of dots for each custom character. */
  readonly cgram: readonly number[];
  /** Only if it can be seen. */
  readonly cursor?: {
    readonly row: number;
    readonly column: number;
    readonly underline: boolean;
    readonly blinks: boolean;
  };
}

/** A character module: the HD44780's bus on the pins, and its memory on the glass. */
export class Lcd implements Device<LcdView> {
  readonly state = {
    ...powerOnController(),
    /** The pins before their latest change. */
    levels: -1,
    /** RS has been low. Until then the pins are only as reset left them, and a fall of E means nothing. */
    addressed: false,
    /** On the 4-bit bus, the high half of a byte that has passed; or -1. */
    firstHalf: -1,
    busyUntil: 0,
  };
  private readonly controller = new Hd44780(this.state);
  private readonly driver: PinDriver;
  private readonly alarm: Alarm;

  constructor(
    private readonly spec: LcdSpec,
    private readonly wiring: Wiring,
  ) {
    const { data, rs, rw, e } = spec;
    this.driver = wiring.addDriver();
    this.alarm = wiring.addAlarm(() => this.driveBus());
    wiring.listen([...data, rs, rw ?? e, e], () => this.follow());
  }

  view(): LcdView {
    const { ddram, cgram, displayOn, cursorOn, blinkOn, inCgram, address } = this.state;
    const addresses = this.addressesShown();
    const codes = addresses.map((row) => row.map((cell) => (cell === undefined ? BLANK : ddram[cell])));
    const row = addresses.findIndex((cells) => cells.includes(address));
    const hasCursor = (cursorOn || blinkOn) && !inCgram && row >= 0;
    return {
      on: displayOn,
      codes,
      lines: codes.map((cells) => cells.map(lcdCharacter).join('')),
      cgram: [...cgram],
      cursor: hasCursor
        ? { row, column: addresses[row].indexOf(address), underline: cursorOn, blinks: blinkOn }
        : undefined,
    };
  }

  report(): object {
    const { on, lines, codes } = this.view();
    return { on, lines, codes };
  }

  /** Rows 3 and 4 of a module go on where rows 1 and 2 end. */
  private addressesShown(): (number | undefined)[][] {
    const { rows, columns } = this.spec.size;
    return Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) =>
        this.state.displayOn ? this.controller.addressAt(row & 1, (row >> 1) * columns + column) : undefined,
      ),
    );
  }

  private get busy(): boolean {
    return this.wiring.now() < this.state.busyUntil;
  }

  private isHigh(signal: 'rs' | 'rw' | 'e', levels: number): boolean {
    const pin = this.spec[signal];
    return pin !== undefined && ((levels >> pin) & 1) === 1;
  }

  private follow(): void {
    const { state } = this;
    const before = state.levels;
    state.levels = this.wiring.levels();
    // What changes together with E comes too late to be latched.
    if (state.addressed && this.isHigh('e', before) && !this.isHigh('e', state.levels)) this.transfer(before);
    if (!this.isHigh('rs', state.levels)) state.addressed = true;
    if (this.spec.rw !== undefined) this.driveBus();
  }

  /** E has fallen. Data lines that are not wired read as 1, through the controller's pull-ups. */
  private transfer(levels: number): void {
    const { state } = this;
    const wired = gather(levels, this.spec.data);
    const bus = this.spec.data.length === 8 ? wired : (wired << 4) | 0x0f;
    if (!state.eightBits && state.firstHalf < 0) {
      state.firstHalf = bus & 0xf0;
      return;
    }
    const byte = state.eightBits ? bus : state.firstHalf | (bus >> 4);
    const isData = this.isHigh('rs', levels);
    state.firstHalf = -1;
    if (!this.isHigh('rw', levels)) this.accept(byte, isData);
    else if (isData) this.workFor(this.controller.advance());
  }

  private accept(byte: number, isData: boolean): void {
    if (this.busy) {
      this.wiring.warn(
        `The LCD was still busy when it was sent ${isData ? 'character' : 'instruction'} ${cHex(byte, 2)}, which a real one may lose. ` +
          'Poll the busy flag, or wait 37 µs after each byte and 1.52 ms after Clear and Home.',
      );
    }
    this.workFor(isData ? this.controller.write(byte) : this.controller.execute(byte));
  }

  private workFor(seconds: number): void {
    this.state.busyUntil = this.wiring.now() + this.wiring.cyclesIn(seconds);
  }

  /** The controller drives the data lines for as long as R/W and E are high. */
  private driveBus(): void {
    const { state, busy } = this;
    const { data } = this.spec;
    const reading = state.addressed && this.isHigh('rw', state.levels) && this.isHigh('e', state.levels);
    // Firmware may hold E high and watch the busy flag fall.
    this.alarm.set(reading && busy ? state.busyUntil + LATE : Infinity);
    if (!reading) return this.driver.drive(-1, 0, 0);

    const byte = this.isHigh('rs', state.levels) ? this.controller.data : state.address | (busy ? BUSY_FLAG : 0);
    const bus = state.firstHalf < 0 ? byte : byte << 4;
    const high = scatter(data.length === 8 ? bus : bus >> 4, data);
    this.driver.drive(maskOf(data), ~high, high);
  }
}
