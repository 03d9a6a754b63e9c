import { gather } from './device';
import type { Device, Wiring } from './device';
import type { SevenSegmentSpec } from './specs';

/** How long the eye keeps a digit that has gone dark, in seconds. */
const PERSISTENCE = 0.05;
/** A flash of this length has full strength. */
const FULL_FLASH = 200e-6;
/** A flash this many times weaker than another is a ghost, made while the firmware moves to the next digit. */
const GHOST_RATIO = 4;

const POINT = 0x80;
/** What the patterns read as, with segment a lowest. */
// prettier-ignore
const CHARACTERS: Partial<Record<number, string>> = {
  0x3f: '0', 0x06: '1', 0x5b: '2', 0x4f: '3', 0x66: '4', 0x6d: '5', 0x7d: '6', 0x07: '7', 0x27: '7', 0x7f: '8',
  0x6f: '9', 0x67: '9', 0x77: 'A', 0x7c: 'b', 0x39: 'C', 0x58: 'c', 0x5e: 'd', 0x79: 'E', 0x71: 'F', 0x76: 'H',
  0x74: 'h', 0x1e: 'J', 0x38: 'L', 0x54: 'n', 0x5c: 'o', 0x73: 'P', 0x50: 'r', 0x78: 't', 0x3e: 'U', 0x1c: 'u',
  0x6e: 'y', 0x63: '°', 0x40: '-', 0x08: '_', 0x00: ' ',
};

export interface SevenSegmentView {
  /** Each digit's lit segments, from the left: a is bit 0 and the point bit 7. */
  readonly segments: readonly number[];
  /** `?` stands for a pattern that is no character. */
  readonly text: string;
}

/** A time during which one digit showed one pattern. */
interface Flash {
  readonly pattern: number;
  readonly strength: number;
  readonly end: number;
}

const DARK: Flash = { pattern: 0, strength: 0, end: -Infinity };

/** One digit or several. A multiplexed digit keeps its last proper flash, as the eye does. */
export class SevenSegment implements Device<SevenSegmentView> {
  readonly state: { levels: number; since: number; flashes: Flash[] };
  private readonly persistence: number;
  private readonly fullFlash: number;

  constructor(
    private readonly spec: SevenSegmentSpec,
    private readonly wiring: Wiring,
  ) {
    const { segments, digits = [], decoder = [] } = spec;
    const count = digits.length || 2 ** decoder.length;
    this.state = { levels: wiring.levels(), since: 0, flashes: Array.from({ length: count }, () => DARK) };
    this.persistence = wiring.cyclesIn(PERSISTENCE);
    this.fullFlash = wiring.cyclesIn(FULL_FLASH);
    wiring.listen([...segments, ...digits, ...decoder], () => {
      this.addFlash(this.state.flashes);
      this.state.levels = wiring.levels();
      this.state.since = wiring.now();
    });
  }

  view(): SevenSegmentView {
    const segments = this.spec.digits || this.spec.decoder ? this.afterglow() : [this.pattern];
    const text = segments.map((pattern) => (CHARACTERS[pattern & ~POINT] ?? '?') + (pattern & POINT ? '.' : ''));
    return { segments, text: text.join('') };
  }

  report(): SevenSegmentView {
    return this.view();
  }

  private get pattern(): number {
    return gather(this.state.levels, this.spec.segments, this.spec.active);
  }

  /** The digits that are switched on, as a mask with the leftmost lowest. */
  private get selected(): number {
    const { digits, digitsActive, decoder = [] } = this.spec;
    const { levels, flashes } = this.state;
    return digits ? gather(levels, digits, digitsActive) : 1 << (flashes.length - 1 - gather(levels, decoder));
  }

  /** Adds what the pins have shown since they last changed. */
  private addFlash(flashes: Flash[]): void {
    const { pattern, selected } = this;
    if (pattern === 0) return;
    const end = this.wiring.now();
    const strength = Math.min(end - this.state.since, this.fullFlash);
    for (let digit = 0; digit < flashes.length; digit++) {
      if (!((selected >> digit) & 1)) continue;
      if (strength * GHOST_RATIO >= this.remaining(flashes[digit]).strength)
        flashes[digit] = { pattern, strength, end };
    }
  }

  private remaining(flash: Flash): Flash {
    return this.wiring.now() - flash.end <= this.persistence ? flash : DARK;
  }

  private afterglow(): number[] {
    const flashes = this.state.flashes.map((flash) => this.remaining(flash));
    this.addFlash(flashes);
    const strongest = Math.max(...flashes.map(({ strength }) => strength));
    return flashes.map(({ pattern, strength }) => (strength * GHOST_RATIO >= strongest ? pattern : 0));
  }
}
