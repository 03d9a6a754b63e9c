import type { Board } from '../core/board/board';
import type { Client } from './client';

const FLUSH_MS = 30;

/** Sends what the firmware transmits to the editor, in batches. */
export class SerialOutput {
  private readonly decoder = new TextDecoder();
  private bytes: number[] = [];

  constructor(
    board: Board,
    private readonly client: Client,
  ) {
    board.line.onMismatch = (message) => client.say(message, 'important');
    board.receiver.onByte = (byte) => {
      if (this.bytes.push(byte) === 1) setTimeout(() => this.flush(), FLUSH_MS);
    };
  }

  flush(): void {
    const output = this.decoder.decode(Uint8Array.from(this.bytes), { stream: true });
    this.bytes = [];
    if (output) this.client.send('output', { category: 'stdout', output });
  }
}
