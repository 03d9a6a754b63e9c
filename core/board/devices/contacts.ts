import type { PinDriver } from '../../machine/peripherals/ports';
import { maskOf } from './device';
import type { Device, Wiring } from './device';
import type { ContactSpec } from './specs';

export interface ContactView {
  readonly closed: readonly boolean[];
}

/** A button or a switch on each of some pins: to ground, or to the supply with a resistor to ground. */
export class Contacts implements Device<ContactView> {
  readonly state: { closed: boolean[] };
  private readonly driver: PinDriver;

  constructor(
    private readonly spec: ContactSpec,
    wiring: Wiring,
  ) {
    this.state = { closed: spec.pins.map(() => false) };
    this.driver = wiring.addDriver();
    this.drive();
  }

  view(): ContactView {
    return { closed: [...this.state.closed] };
  }

  report(): ContactView {
    return this.view();
  }

  operate(control: number, closed: boolean): void {
    this.state.closed[control] = closed;
    this.drive();
  }

  private drive(): void {
    const { pins, active } = this.spec;
    const closed = maskOf(pins.filter((_, index) => this.state.closed[index]));
    if (active === 'low') this.driver.drive(maskOf(pins), closed, 0);
    else this.driver.drive(maskOf(pins), ~closed, closed);
  }
}
