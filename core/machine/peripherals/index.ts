import { sfrAt } from '../../chips/chip';
import { Pin } from '../../chips/pins';
import { Ie, Pcon, Sfr, T2con, Tcon } from '../../chips/sfr';
import type { Hardware, SfrHook, SfrHooks } from '../hardware';
import { Interrupts } from '../interrupts';
import { oscillatorRuns } from '../state';
import type { PowerMode } from '../state';
import { BaudClock } from './baud-clock';
import { InputPins } from './input-pins';
import { Ports } from './ports';
import { Timer2 } from './timer2';
import { Timers } from './timers';
import { Uart } from './uart';

const COUNTS: readonly Sfr[] = [Sfr.TL0, Sfr.TH0, Sfr.TL1, Sfr.TH1, Sfr.TL2, Sfr.TH2];

const MISSING_SFR: SfrHook = { read: () => 0xff, write: () => undefined };

/** The wiring between the peripherals, and from their registers to them. */
export class Peripherals {
  readonly interrupts: Interrupts;
  readonly ports: Ports;
  readonly timers: Timers;
  readonly timer2: Timer2;
  readonly uart: Uart;
  /** By direct address. */
  readonly hooks: readonly SfrHook[];
  private readonly inputPins: InputPins;

  constructor(private readonly hardware: Hardware) {
    const interrupts = (this.interrupts = new Interrupts(hardware));
    const ports = (this.ports = new Ports(hardware));
    const timers = (this.timers = new Timers(hardware, interrupts));
    const timer2 = (this.timer2 = new Timer2(hardware, interrupts));
    const baudClock = (select: T2con): BaudClock => new BaudClock(hardware, timers, timer2, select);
    this.uart = new Uart(hardware, interrupts, ports, baudClock(T2con.TCLK), baudClock(T2con.RCLK), () =>
      this.catchUp(),
    );
    this.inputPins = new InputPins(hardware, ports, {
      timer2Pins: () => timer2.watchedPins,
      sampled: (levels, fallen) => this.pinsSampled(levels, fallen),
      counted: (fallen) => this.countEdges(fallen),
    });
    const hooks = { ...ports.hooks, ...this.createHooks() };
    // One shape for every hook keeps the calls through this table fast.
    this.hooks = Array.from({ length: 256 }, (_, address) => {
      const { catchUp, read, write } = sfrAt(hardware.chip, address) ? (hooks[address] ?? {}) : MISSING_SFR;
      return { catchUp, read, write };
    });
  }

  get states(): object[] {
    const { interrupts, ports, timers, timer2, uart, inputPins } = this;
    return [interrupts, ports, timers, timer2, uart, uart.txClock, uart.rxClock, inputPins].map(({ state }) => state);
  }

  /** Must come before any change to what the timers or the UART depend on, and `schedule` after it. */
  catchUp(): void {
    this.timers.catchUp();
    this.timer2.catchUp();
    this.uart.txClock.catchUp();
    this.uart.rxClock.catchUp();
  }

  private schedule(): void {
    this.timers.schedule();
    this.timer2.schedule();
    this.uart.schedule();
  }

  setPower(power: PowerMode): void {
    this.catchUp();
    this.hardware.core.power = power;
    this.schedule();
    this.ports.update();
  }

  /** Gives every SFR its reset value and holds the chip. */
  reset(): void {
    const { chip, sfr } = this.hardware;
    this.catchUp();
    for (const { address, reset } of chip.sfrs) sfr[address] = reset;
    this.interrupts.reset();
    this.uart.reset();
    this.setPower('reset');
    this.followLevels();
    this.interrupts.flagsWritten();
  }

  private createHooks(): SfrHooks {
    const { sfr } = this.hardware;
    const timed = (address: Sfr, after?: (previous: number) => void): SfrHook => ({
      write: (value: number): void => {
        this.catchUp();
        const previous = sfr[address];
        sfr[address] = value;
        after?.(previous);
        this.schedule();
      },
    });
    const flagsWritten = (): void => this.interrupts.flagsWritten();
    const hooks: SfrHooks = {
      [Sfr.IE]: { write: (value) => this.writeInterruptControl(Sfr.IE, value) },
      [Sfr.IP]: { write: (value) => this.writeInterruptControl(Sfr.IP, value) },
      [Sfr.TMOD]: timed(Sfr.TMOD),
      [Sfr.RCAP2L]: timed(Sfr.RCAP2L),
      [Sfr.RCAP2H]: timed(Sfr.RCAP2H),
      [Sfr.T2CON]: timed(Sfr.T2CON, flagsWritten),
      [Sfr.IOCON]: timed(Sfr.IOCON, () => this.ports.update()),
      [Sfr.PCON]: timed(Sfr.PCON, () => this.powerWritten()),
      [Sfr.TCON]: timed(Sfr.TCON, () => {
        this.followLevels();
        flagsWritten();
      }),
      [Sfr.SCON]: timed(Sfr.SCON, (previous) => {
        this.uart.controlWritten(previous);
        flagsWritten();
      }),
      [Sfr.SBUF]: timed(Sfr.SBUF, (received) => {
        // The stored byte is the receiver's; the transmitter's cannot be read back.
        this.uart.send(sfr[Sfr.SBUF]);
        sfr[Sfr.SBUF] = received;
      }),
    };
    for (const address of COUNTS) {
      const timer = address < Sfr.TL2 ? this.timers : this.timer2;
      hooks[address] = { ...timed(address), catchUp: () => timer.catchUp() };
    }
    return hooks;
  }

  private writeInterruptControl(address: Sfr, value: number): void {
    const { sfr, clock } = this.hardware;
    const movesAlarm = address === Sfr.IE && (value ^ sfr[address]) & (Ie.ET0 | Ie.ET1);
    if (movesAlarm) this.timers.catchUp();
    sfr[address] = value;
    if (movesAlarm) this.timers.schedule();
    this.interrupts.holdOff(clock.now);
  }

  /** In level mode IE0 and IE1 are their pins, whatever the program writes. */
  private followLevels(): void {
    const { sfr } = this.hardware;
    const { sampled } = this.inputPins.state;
    let tcon = sfr[Sfr.TCON];
    if (!(tcon & Tcon.IT0)) tcon = sampled & Pin.INT0 ? tcon & ~Tcon.IE0 : tcon | Tcon.IE0;
    if (!(tcon & Tcon.IT1)) tcon = sampled & Pin.INT1 ? tcon & ~Tcon.IE1 : tcon | Tcon.IE1;
    sfr[Sfr.TCON] = tcon;
  }

  private pinsSampled(levels: number, fallen: number): void {
    const { sfr, chip, core } = this.hardware;
    this.catchUp();
    this.timers.state.pins = levels;
    if (fallen & Pin.INT0) sfr[Sfr.TCON] |= Tcon.IE0;
    if (fallen & Pin.INT1) sfr[Sfr.TCON] |= Tcon.IE1;
    this.followLevels();
    this.interrupts.flagsChanged();
    if (fallen & Pin.T2EX && oscillatorRuns(core)) this.timer2.trigger();
    if (fallen & Pin.T1 && chip.oki && sfr[Sfr.PCON] & Pcon.HPD) this.setPower('hard-power-down');
    this.schedule();
  }

  private countEdges(fallen: number): void {
    const { chip, core } = this.hardware;
    this.catchUp();
    if (oscillatorRuns(core) || (chip.oki && core.power === 'power-down')) this.timers.countEdges(fallen);
    if (fallen & Pin.T2 && oscillatorRuns(core)) this.timer2.countEdge();
    this.catchUp();
    this.schedule();
  }

  private powerWritten(): void {
    const { sfr, core } = this.hardware;
    if (core.power === 'hard-power-down' || core.power === 'reset') return;
    if (sfr[Sfr.PCON] & Pcon.PD && this.refusesPowerDown()) sfr[Sfr.PCON] &= ~Pcon.PD;
    const pcon = sfr[Sfr.PCON];
    this.setPower(pcon & Pcon.PD ? 'power-down' : pcon & Pcon.IDL ? 'idle' : 'running');
  }

  /** OKI's parts stay awake while one more edge on a high pin would raise an enabled timer interrupt. */
  private refusesPowerDown(): boolean {
    const { chip, sfr } = this.hardware;
    const { timers } = this;
    return (
      chip.oki &&
      timers.counters.some((counter) => {
        const enableBit = counter.flag === Tcon.TF0 ? Ie.ET0 : counter.flag === Tcon.TF1 ? Ie.ET1 : 0;
        const armed = (sfr[Sfr.IE] & enableBit) !== 0 && (timers.state.pins & counter.pin) !== 0;
        return armed && timers.isEnabled(counter) && timers.countsLeft(counter) === 1;
      })
    );
  }

  /** The sources that a timer's next overflow will raise. */
  get comingRequests(): number {
    const flags = this.timers.comingFlags;
    return (
      (flags & Tcon.TF0 ? Ie.ET0 : 0) |
      (flags & Tcon.TF1 ? Ie.ET1 : 0) |
      (this.timer2.alarm.due < Infinity ? Ie.ET2 : 0)
    );
  }
}
