import { cyclesIn } from '../chips/time';
import type { Machine } from '../machine/machine';
import type { BaudClock } from '../machine/peripherals/baud-clock';

const DEFAULT_BAUD = 9600;
/** A timer that has not been loaded yet gives a few baud, which nobody means. */
const SLOWEST_BAUD = 45;
/** Beyond this difference the last bit of a frame is sampled in the wrong place. */
const TOLERANCE = 0.045;
/** A byte that waits so many seconds for a stopped clock has been forgotten. */
const STALL = 0.5;

/** The rate and the frame that the terminal uses: its own `baud`, or else the chip's. */
export class SerialLine {
  /** Told once of each mistake in how the firmware uses the UART. */
  onWarning: (message: string) => void = () => undefined;
  private readonly cyclesPerSecond: number;
  private toldOfRates = false;
  private toldOfStall = false;
  /** Where the transmitter's clock stood when a byte was first seen waiting for it, and at which cycle. */
  private stall?: { steps: number; since: number };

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
    if (this.toldOfRates || !this.baud || !chip || Math.abs(chip / this.baud - 1) <= TOLERANCE) return;
    this.toldOfRates = true;
    this.onWarning(
      `The UART runs at ${Math.round(chip)} baud but the terminal at ${this.baud} baud, so characters are garbled. ` +
        'Check the reload value, "clock" and "baud".',
    );
  }

  /** To be called between slices. `forGood` says that the firmware has halted. */
  checkForStall(forGood = false): void {
    const { state, peripherals } = this.machine;
    const { transmitting, txClock } = peripherals.uart;
    // A timer that counts a pin has no rate, but still moves the clock on.
    const { steps } = txClock.state;
    if (!transmitting || txClock.cyclesPerBit < Infinity) this.stall = undefined;
    else if (this.stall?.steps !== steps) this.stall = { steps, since: state.cycles };
    if (!this.stall || this.toldOfStall || !(forGood || state.cycles - this.stall.since >= this.cyclesIn(STALL)))
      return;
    this.toldOfStall = true;
    this.onWarning(
      "A byte was written to SBUF but is not sent, as the UART's clock is stopped. " +
        'Look for a missing SETB TR1, or for a power down ahead of TI.',
    );
  }
}
