import type { Debugger } from '../core/debugger/debugger';
import type { Client } from './client';

const FLUSH_MS = 30;
/** In each batch. That is over 130 KB a second, twice what the UART can send in real time at 24 MHz. */
const BATCH_BYTES = 4096;

/** Sends what the firmware transmits to the editor, in batches. */
export class SerialOutput {
  /** The editor has a terminal for the UART. Others get output events. */
  toTerminal = false;
  private readonly decoder = new TextDecoder();
  private bytes: number[] = [];

  constructor(
    target: Debugger,
    private readonly client: Client,
  ) {
    target.board.line.onWarning = (message) => client.say(message, 'important');
    target.onOutput = (byte) => {
      if (this.bytes.push(byte) === 1) setTimeout(() => this.flush(), FLUSH_MS);
    };
  }

  /** The firmware should wait for the next batch, so that a flood neither swamps the editor nor is cut. */
  get full(): boolean {
    return this.bytes.length >= BATCH_BYTES;
  }

  flush(): void {
    const text = this.decoder.decode(Uint8Array.from(this.bytes), { stream: true });
    this.bytes = [];
    if (!text) return;
    if (this.toTerminal) this.client.sendCustom('probe51.serial', { text });
    else this.client.send('output', { category: 'stdout', output: text });
  }
}
