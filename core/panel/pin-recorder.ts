import type { PinLevels } from '../board/vcd';
import { PIN_COUNT } from '../chips/pins';
import type { Machine } from '../machine/machine';
import type { PinProbe, Ports } from '../machine/peripherals/ports';
import { Signal, Trace } from './trace';

export interface Recorded {
  readonly machine: Machine;
  /** History is being run again, and has been recorded already. */
  readonly replaying: boolean;
}

function signalOf({ levels, floating, bus }: PinLevels, pin: number): Signal {
  if (((bus | floating) >> pin) & 1) return (bus >> pin) & 1 ? Signal.Bus : Signal.Floating;
  // A branch here would be mispredicted at every other edge.
  return ((levels >> pin) & 1) as Signal.Low | Signal.High;
}

/** Keeps the past of every pin. While it is off it costs nothing, and that time stays unknown. */
export class PinRecorder implements PinProbe {
  readonly traces: readonly Trace[] = Array.from({ length: PIN_COUNT }, () => new Trace());
  /** The mask of the pins that have been seen to change. */
  moved = 0;
  private readonly ports: Ports;

  constructor(private readonly target: Recorded) {
    this.ports = target.machine.peripherals.ports;
  }

  setRecording(on: boolean): void {
    this.ports.probe = on ? this : undefined;
    this.align();
  }

  /** Makes the traces end with the present. After a move back in time, this drops what now lies ahead. */
  align(): void {
    const { state, probe } = this.ports;
    const { cycles } = this.target.machine.state;
    this.traces.forEach((trace, pin) => trace.add(cycles, probe ? signalOf(state, pin) : Signal.Unknown));
  }

  record(touched: number, time: number): void {
    if (this.target.replaying) return;
    this.moved |= touched;
    for (let rest = touched; rest !== 0;) {
      const pin = 31 - Math.clz32(rest);
      rest ^= 1 << pin;
      this.traces[pin].addEdge(time, signalOf(this.ports.state, pin));
    }
  }
}
