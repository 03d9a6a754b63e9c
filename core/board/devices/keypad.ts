import type { PinDriver } from '../../machine/peripherals/ports';
import type { ContactView } from './contacts';
import { maskOf } from './device';
import type { Device, Wiring } from './device';
import { keyLabels } from './specs';
import type { KeypadSpec } from './specs';

/** A matrix without diodes. A key joins its row to its column, so firmware may scan from either side. */
export class Keypad implements Device<ContactView> {
  readonly state = {
    /** The keys that are down, numbered in reading order. */
    pressed: [] as number[],
    /** The pins that the keypad itself pulls low. */
    pulled: 0,
  };
  /** Each key's two pins. */
  private readonly keys: readonly number[];
  private readonly driver: PinDriver;

  constructor(
    private readonly spec: KeypadSpec,
    private readonly wiring: Wiring,
  ) {
    this.keys = spec.rows.flatMap((row) => spec.columns.map((column) => maskOf([row, column])));
    this.driver = wiring.addDriver();
    wiring.listen([...spec.rows, ...spec.columns], () => this.conduct());
  }

  view(): ContactView {
    return { closed: this.keys.map((_, key) => this.state.pressed.includes(key)) };
  }

  report(): { pressed: string[] } {
    return { pressed: keyLabels(this.spec).filter((_, key) => this.state.pressed.includes(key)) };
  }

  operate(key: number, closed: boolean): void {
    const others = this.state.pressed.filter((other) => other !== key);
    this.state.pressed = closed ? [...others, key] : others;
    this.conduct();
  }

  /** Letting a pin go may show that something else holds it low, so this goes on until nothing changes. */
  private conduct(): void {
    const { state } = this;
    for (let pulled = this.pinsToPull(); pulled !== state.pulled; pulled = this.pinsToPull()) {
      state.pulled = pulled;
      this.driver.drive(-1, pulled, 0);
    }
  }

  /** The pins that pressed keys join to one that something else holds low. */
  private pinsToPull(): number {
    const { pressed, pulled } = this.state;
    const sources = ~this.wiring.levels() & ~pulled;
    let low = sources;
    for (let round = 0; round < pressed.length; round++) {
      for (const key of pressed) if (low & this.keys[key]) low |= this.keys[key];
    }
    return low & ~sources;
  }
}
