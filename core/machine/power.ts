import { Ie, Pcon, Sfr } from '../chips/sfr';
import type { Hardware } from './hardware';
import type { Peripherals } from './peripherals';

const ALL_SOURCES = 0x3f;
/** The sources that work without the oscillator. */
const PIN_SOURCES = Ie.EX0 | Ie.EX1 | Ie.ET0 | Ie.ET1;

/** The ways out of idle and power down: the RESET pin, and interrupt requests. */
export class Power {
  /** The RESET pin. Power-on counts as a pulse on it. */
  readonly state = { level: false, pending: true };

  constructor(
    private readonly hardware: Hardware,
    private readonly peripherals: Peripherals,
    private readonly entry: number,
  ) {}

  driveReset(level: boolean): void {
    if (level === this.state.level) return;
    this.state.level = level;
    this.state.pending = true;
  }

  /** Acts on a change of the RESET pin, at an instruction boundary. Even the shortest pulse resets. */
  followReset(): void {
    const { core } = this.hardware;
    this.state.pending = false;
    this.peripherals.reset();
    core.pc = this.entry;
    core.frameMarks.fill(0);
    if (!this.state.level) this.peripherals.setPower('running');
  }

  /** With RPD set, waking goes on at the next instruction instead of at a vector. */
  get resumesInPlace(): boolean {
    return this.hardware.chip.oki && (this.hardware.sfr[Sfr.PCON] & Pcon.RPD) !== 0;
  }

  /** The sources whose request would end the present sleep. */
  get wakingSources(): number {
    const { core, chip } = this.hardware;
    const heard = this.resumesInPlace ? ALL_SOURCES : this.peripherals.interrupts.open;
    if (core.power === 'idle') return heard;
    return core.power === 'power-down' && chip.oki ? heard & PIN_SOURCES : 0;
  }

  /** Takes one cycle. */
  wake(): void {
    const { core, sfr } = this.hardware;
    sfr[Sfr.PCON] &= ~(Pcon.IDL | Pcon.PD);
    this.peripherals.setPower('running');
    core.cycles++;
  }
}
