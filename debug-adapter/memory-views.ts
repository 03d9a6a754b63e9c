import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Client } from './client';

/** The memory that the editor has read, and so may be showing. */
export class MemoryViews {
  /** The offsets read, by reference. */
  private readonly ranges = new Map<string, { first: number; end: number }>();

  constructor(private readonly client: Client) {}

  note({ memoryReference, offset = 0, count }: DebugProtocol.ReadMemoryArguments): void {
    const { first = Infinity, end = -Infinity } = this.ranges.get(memoryReference) ?? {};
    this.ranges.set(memoryReference, { first: Math.min(first, offset), end: Math.max(end, offset + count) });
  }

  /** Says that all of it may have changed. An editor matches an event to a view by its reference, so each gets one. */
  announce(): void {
    if (!this.client.features.supportsMemoryEvent) return;
    for (const [memoryReference, { first, end }] of this.ranges) {
      this.client.send('memory', { memoryReference, offset: first, count: end - first });
    }
  }
}
