import type { PinLevels } from '../board/vcd';
import { PIN_COUNT } from '../chips/pins';
import type { Machine } from '../machine/machine';
import { Signal, Trace } from './trace';

export interface Recorded {
  readonly machine: Machine;
  /** History is being run again, and has been recorded already. */
  readonly replaying: boolean;
}

function signalOf({ levels, floating, bus }: PinLevels, pin: number): Signal {
  if ((bus >> pin) & 1) return Signal.Bus;
  if ((floating >> pin) & 1) return Signal.Floating;
  return (levels >> pin) & 1 ? Signal.High : Signal.Low;
}

/** Keeps the past of every pin. While it is off it costs nothing, and that time stays unknown. */
export class PinRecorder {
  readonly traces: readonly Trace[] = Array.from({ length: PIN_COUNT }, () => new Trace());
  /** The mask of the pins that have been seen to change. */
  moved = 0;
  private readonly pins: PinLevels;
  private readonly seen = { levels: 0, floating: 0, bus: 0, time: 0 };
  private stopListening?: () => void;

  constructor(private readonly target: Recorded) {
    this.pins = target.machine.peripherals.ports.state;
  }

  setRecording(on: boolean): void {
    this.stopListening?.();
    const { ports } = this.target.machine.peripherals;
    this.stopListening = on ? ports.listen(-1, (_levels, _changed, time) => this.hear(time)) : undefined;
    this.align();
  }

  /** Makes the traces end with the present. After a move back in time, this drops what now lies ahead. */
  align(time: number = this.target.machine.state.cycles): void {
    this.traces.forEach((trace, pin) => trace.add(time, this.stopListening ? signalOf(this.pins, pin) : Signal.Unknown));
    this.remember(time);
  }

  private hear(time: number): void {
    const { pins, seen } = this;
    if (this.target.replaying) return;
    // The shift clock of mode 0 is dated back by a part of a cycle; anything more is time travel.
    if (time + 1 <= seen.time) return this.align(time);
    let touched = (pins.levels ^ seen.levels) | (pins.floating ^ seen.floating) | (pins.bus ^ seen.bus);
    this.moved |= touched;
    for (; touched !== 0; touched &= touched - 1) {
      const pin = 31 - Math.clz32(touched & -touched);
      this.traces[pin].add(time, signalOf(pins, pin));
    }
    this.remember(time);
  }

  private remember(time: number): void {
    const { pins, seen } = this;
    seen.levels = pins.levels;
    seen.floating = pins.floating;
    seen.bus = pins.bus;
    seen.time = time;
  }
}
