import type { Debugger, Stopped } from '../core/debugger/debugger';
import { Pacer, rest } from '../host/pacer';

/** Keeps the firmware running in short slices, so that requests are answered in between. */
export class Runner {
  private readonly pacer: Pacer;
  /** Stands for the run under way. */
  private current?: object;

  constructor(
    private readonly target: Debugger,
    private speed: number,
    private readonly onStop: (stopped: Stopped) => void,
  ) {
    this.pacer = new Pacer(target.board.clock);
  }

  get running(): boolean {
    return this.current !== undefined;
  }

  setSpeed(speed: number): void {
    this.speed = speed;
    this.pacer.start(this.target.machine.state.cycles, speed);
  }

  /** Runs towards the debugger's goal, once the request that asked for it has been answered. */
  start(): void {
    void this.work((this.current = {}));
  }

  /** Ends the run. With a reason, that is reported once the request has been answered. */
  halt(stopped?: Stopped): void {
    this.current = undefined;
    if (stopped) setImmediate(() => this.onStop(stopped));
  }

  private async work(run: object): Promise<void> {
    const { target, pacer } = this;
    this.setSpeed(this.speed);
    await rest(0);
    while (this.current === run) {
      const wait = pacer.work(target.machine.state, (until) => {
        const stopped = target.run(until);
        if (stopped) this.halt(stopped);
        return !stopped;
      });
      await rest(wait);
    }
  }
}
