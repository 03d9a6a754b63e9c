import { pinName } from '../chips/pins';
import { CLOCKS_PER_CYCLE } from '../chips/time';

/** All 32 pins at one time, as masks. */
export interface PinLevels {
  readonly levels: number;
  readonly floating: number;
  readonly bus: number;
}

/** Writes pin waveforms as a value change dump (IEEE 1364), piece by piece. */
export class VcdWriter {
  private readonly values: string[] = [];
  private time = -1;

  constructor(
    private readonly pins: readonly number[],
    private readonly clock: number,
    private readonly write: (text: string) => void,
  ) {
    // Viewers read a dot as a step in the hierarchy.
    const wires = pins.map((pin) => `$var wire 1 ${identifier(pin)} ${pinName(pin).replace('.', '_')} $end\n`);
    write(
      `$version Probe51 $end\n$timescale 1 ns $end\n$scope module chip $end\n${wires.join('')}$upscope $end\n$enddefinitions $end\n`,
    );
  }

  /** A floating pin is `z`. One that serves the bus is `x`, as its traffic is not modelled. */
  record(cycle: number, { levels, floating, bus }: PinLevels): void {
    let changes = '';
    for (const pin of this.pins) {
      const value = (bus >> pin) & 1 ? 'x' : (floating >> pin) & 1 ? 'z' : (levels >> pin) & 1 ? '1' : '0';
      if (value !== this.values[pin]) changes += `${value}${identifier(pin)}\n`;
      this.values[pin] = value;
    }
    if (changes) this.write(this.stamp(cycle) + changes);
  }

  /** Shows how long the last values lasted. */
  end(cycle: number): void {
    this.write(this.stamp(cycle));
  }

  private stamp(cycle: number): string {
    const time = Math.round((cycle * CLOCKS_PER_CYCLE * 1e9) / this.clock);
    if (time <= this.time) return '';
    this.time = time;
    return `#${BigInt(time)}\n`;
  }
}

function identifier(pin: number): string {
  return String.fromCharCode(0x41 + pin);
}
