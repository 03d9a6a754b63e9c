import type { Debugger } from '../core/debugger/debugger';
import type { Client } from './client';

const FLUSH_MS = 30;

/** Sends what the firmware transmits to the editor, in batches. */
export class SerialOutput {
  private readonly decoder = new TextDecoder();
  private bytes: number[] = [];

  constructor(
    target: Debugger,
    private readonly client: Client,
  ) {
    target.board.line.onMismatch = (message) => client.say(message, 'important');
    target.onOutput = (byte) => {
      if (this.bytes.push(byte) === 1) setTimeout(() => this.flush(), FLUSH_MS);
    };
  }

  flush(): void {
    const output = this.decoder.decode(Uint8Array.from(this.bytes), { stream: true });
    this.bytes = [];
    if (output) this.client.send('output', { category: 'stdout', output });
  }
}
