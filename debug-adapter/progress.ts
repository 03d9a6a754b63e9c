import type { Client } from './client';

/** What is over sooner needs no report, and a report needs no more updates than this. */
const QUIET_MS = 250;

/** Tells the editor how far a long replay has got. */
export class Progress {
  private lastId = 0;
  private shown = false;
  /** When there was last something to say; none while there is no replay. */
  private since?: number;

  constructor(private readonly client: Client) {}

  /** The id of the report that the editor shows now, if any. */
  get id(): string | undefined {
    return this.shown ? `replay-${this.lastId}` : undefined;
  }

  update(fraction: number): void {
    const now = performance.now();
    this.since ??= now;
    if (now - this.since < QUIET_MS || !this.client.features.supportsProgressReporting) return;
    this.since = now;
    const percentage = Math.floor(fraction * 100);
    if (this.shown)
      return this.client.send('progressUpdate', { progressId: this.id, percentage, message: `${percentage}%` });
    this.shown = true;
    this.lastId++;
    this.client.send('progressStart', {
      progressId: this.id,
      title: 'Searching the past',
      cancellable: true,
      percentage,
    });
  }

  end(): void {
    if (this.shown) this.client.send('progressEnd', { progressId: this.id });
    this.shown = false;
    this.since = undefined;
  }
}
