import { cyclesIn } from '../chips/time';
import type { Machine } from '../machine/machine';
import type { BaudClock } from '../machine/peripherals/baud-clock';

const DEFAULT_BAUD = 9600;
/** A timer that has not been loaded yet gives a few baud, which nobody means. */
const SLOWEST_BAUD = 45;
/** Beyond this difference the last bit of a frame is sampled in the wrong place. */
const TOLERANCE = 0.045;

/** The rate and the frame that the terminal uses: its own `baud`, or else the chip's. */
export class SerialLine {
  /** Told once, at the first frame that the two ends time differently. */
  onMismatch: (message: string) => void = () => undefined;
  private readonly cyclesPerSecond: number;
  private reported = false;

  constructor(
    private readonly machine: Machine,
    clock: number,
    private readonly baud?: number,
  ) {
    this.cyclesPerSecond = cyclesIn(1, clock);
  }

  cyclesIn(seconds: number): number {
    return Math.ceil(seconds * this.cyclesPerSecond);
  }

  /** Data bits in a frame. */
  get width(): number {
    return this.machine.peripherals.uart.mode >= 2 ? 9 : 8;
  }

  /** The chip's rate in one direction, once it has one. */
  chipBaud(direction: BaudClock): number | undefined {
    const baud = this.cyclesPerSecond / direction.cyclesPerBit;
    return this.machine.peripherals.uart.mode !== 0 && baud >= SLOWEST_BAUD ? baud : undefined;
  }

  cyclesPerBit(direction: BaudClock): number {
    return this.cyclesPerSecond / (this.baud ?? this.chipBaud(direction) ?? DEFAULT_BAUD);
  }

  /** To be called as a frame passes to or from the UART. */
  compareRates(direction: BaudClock): void {
    const chip = this.chipBaud(direction);
    if (this.reported || !this.baud || !chip || Math.abs(chip / this.baud - 1) <= TOLERANCE) return;
    this.reported = true;
    this.onMismatch(
      `The UART runs at ${Math.round(chip)} baud but the terminal at ${this.baud} baud, so characters are garbled. ` +
        'Check the reload value, "clock" and "baud".',
    );
  }
}
