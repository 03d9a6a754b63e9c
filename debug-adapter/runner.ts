import type { Debugger } from '../core/debugger/debugger';
import type { Stopped } from '../core/debugger/stops';
import { messageOf } from '../core/text/errors';
import { Pacer, rest } from '../host/pacer';
import type { Client } from './client';
import { Progress } from './progress';

/** Longer than a forward slice, as each one has to put the machine back at the present. */
const TRAVEL_SLICE_MS = 12;
const HELD_MS = 5;
/** Logpoints slow the firmware down to what the editor's console can take. */
const LOG_LINES_PER_MS = 2;
const MAX_LOG_REST_MS = 200;

/** Keeps the firmware running in short slices, so that requests are answered in between. */
export class Runner {
  /** While this holds, the run waits: the editor has yet to be sent what the firmware wrote. */
  isHeld: () => boolean = () => false;
  readonly progress: Progress;
  private readonly pacer: Pacer;
  /** Stands for the run under way. */
  private current?: object;
  private log: string[] = [];

  constructor(
    private readonly target: Debugger,
    private readonly client: Client,
    public speed: number,
    private readonly onStop: (stopped: Stopped) => void,
  ) {
    this.pacer = new Pacer(target.board.clock);
    this.progress = new Progress(client);
    target.onLog = (message) => this.log.push(message);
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
    this.progress.end();
    if (!stopped) return;
    this.target.stop(stopped);
    setImmediate(() => {
      if (this.target.stopped === stopped) this.onStop(stopped);
    });
  }

  private async work(run: object): Promise<void> {
    this.setSpeed(this.speed);
    await rest(0);
    while (this.current === run) {
      let wait = 0;
      try {
        wait = this.slice();
      } catch (error) {
        this.halt({ reason: 'error', explanation: `Probe51 failed while running: ${messageOf(error)}` });
      }
      await rest(Math.max(wait, this.flushLog()));
    }
  }

  /** Works for a few milliseconds. Gives how long to rest. */
  private slice(): number {
    const { target } = this;
    if (this.isHeld()) return HELD_MS;
    if (target.travelling !== undefined) return this.travel(target.travelling);
    this.progress.end();
    target.board.line.checkForStall();
    return this.pacer.work(target.machine.state, (until) => {
      const stopped = target.run(until);
      if (stopped) this.halt(stopped);
      return !stopped;
    });
  }

  private travel(done: number): number {
    this.progress.update(done);
    const end = performance.now() + TRAVEL_SLICE_MS;
    const stopped = this.target.travel(() => performance.now() < end);
    if (stopped) this.halt(stopped);
    return 0;
  }

  /** Gives how long to rest for the lines sent. */
  private flushLog(): number {
    const { log } = this;
    if (log.length === 0) return 0;
    this.log = [];
    this.client.say(log.join('\n'));
    return Math.min(MAX_LOG_REST_MS, Math.floor(log.length / LOG_LINES_PER_MS));
  }
}
