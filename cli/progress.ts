import type { Board } from '../core/board/board';
import { durationOf } from '../core/chips/time';

const INTERVAL_MS = 1000;

/** One line on a terminal's stderr that shows a long run going on. It keeps out of the firmware's way. */
export class Progress {
  private shownAt = performance.now();
  private visible = false;

  constructor(private readonly board: Board) {}

  /** To be called before output is written. */
  update(): void {
    if (!process.stderr.isTTY) return;
    const { receiver, machine, clock } = this.board;
    // Once the firmware talks on the same screen, the line would overwrite its prompt.
    if (process.stdout.isTTY && receiver.state.count > 0) return this.clear();
    if (performance.now() - this.shownAt < INTERVAL_MS) return;
    this.shownAt = performance.now();
    this.visible = true;
    const { cycles } = machine.state;
    const time = durationOf(cycles, clock);
    process.stderr.write(`\r\x1b[K${time} simulated, ${cycles.toLocaleString('en')} cycles. Ctrl-C stops.`);
  }

  clear(): void {
    if (this.visible) process.stderr.write('\r\x1b[K');
    this.visible = false;
  }
}
