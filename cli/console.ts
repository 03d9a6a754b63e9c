import { once } from 'node:events';
import type { Board } from '../core/board/board';
import { rest } from '../host/pacer';

/** How many bytes the terminal is handed at a time. The rest waits in the pipe. */
const CHUNK = 1 << 16;
/** A pipe that is open but silent for so long has no input yet. */
const FIRST_INPUT_MS = 100;

/** Joins the UART's terminal to stdin and stdout. */
export class Console {
  /** Nobody reads stdout any more. */
  closed = false;
  private output: number[] = [];
  private input: Buffer = Buffer.alloc(0);
  private ended = false;
  private wake: () => void = () => undefined;

  constructor(private readonly board: Board) {
    board.receiver.onByte = (byte) => this.output.push(byte);
    board.line.onWarning = (message) => console.error(`probe51: warning: ${message}`);
    board.devices.onWarning = board.line.onWarning;
    process.stdout.on('error', () => (this.closed = true));
    process.stdin.on('data', (data: Buffer) => {
      // Enter is a carriage return on a serial terminal.
      const typed = process.stdin.isTTY ? Buffer.from(data.toString('latin1').replace(/\r?\n/g, '\r'), 'latin1') : data;
      this.input = Buffer.concat([this.input, typed]);
      if (this.input.length > CHUNK) process.stdin.pause();
      this.wake();
    });
    for (const event of ['end', 'error']) process.stdin.on(event, () => this.endInput());
  }

  /** Whether more input may come. */
  get open(): boolean {
    return !this.ended || this.input.length > 0;
  }

  /** Lets piped input arrive before cycle 0, so that the same input gives the same run. */
  async start(): Promise<void> {
    if (process.stdin.isTTY) return;
    const timer = setTimeout(() => this.wake(), FIRST_INPUT_MS);
    await this.nextInput();
    clearTimeout(timer);
    await this.exchange(0);
  }

  async nextInput(): Promise<void> {
    if (this.input.length === 0 && !this.ended) await new Promise<void>((wake) => (this.wake = wake));
  }

  /** Between two slices: passes bytes both ways, and rests. */
  async exchange(restMs: number): Promise<void> {
    const output = Uint8Array.from(this.output);
    this.output = [];
    if (output.length > 0 && !this.closed && !process.stdout.write(output))
      await once(process.stdout, 'drain').catch(() => undefined);
    await rest(restMs);
    if (this.input.length === 0 || this.board.sender.waiting >= CHUNK) return;
    this.board.machine.input({ kind: 'uart', bytes: this.input.subarray(0, CHUNK), flowControl: true });
    this.input = this.input.subarray(CHUNK);
    if (this.input.length <= CHUNK) process.stdin.resume();
  }

  endInput(): void {
    this.ended = true;
    process.stdin.destroy();
    this.wake();
  }
}
