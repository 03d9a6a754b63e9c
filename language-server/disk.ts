import { remember } from '../core/lookup';
import type { DecodedText } from '../core/text/decode';
import type { Files } from '../core/text/files';
import { diskFiles, stampOf } from '../host/files';

/**
 * The disk, read once and remembered. It finds changes by itself, since editors report only those inside their
 * workspace, and some report none. A file that was looked for in vain counts too: it may yet appear.
 */
export class Disk implements Files {
  private readonly stamps = new Map<string, string>();
  private readonly texts = new Map<string, DecodedText | undefined>();
  private readonly listings = new Map<string, string[]>();

  readonly readBytes = diskFiles.readBytes;

  readText(path: string): DecodedText | undefined {
    return this.readOnce(this.texts, path, diskFiles.readText);
  }

  list(folder: string): string[] {
    return [...this.readOnce(this.listings, folder, diskFiles.list)];
  }

  /** Forgets everything if anything has changed, and says whether it did. */
  refresh(): boolean {
    if ([...this.stamps].every(([path, stamp]) => stampOf(path) === stamp)) return false;
    for (const memory of [this.stamps, this.texts, this.listings]) memory.clear();
    return true;
  }

  private readOnce<T>(memory: Map<string, T>, path: string, read: (path: string) => T): T {
    // The stamp comes first, so that a change during the read shows at the next refresh.
    remember(this.stamps, path, () => stampOf(path));
    return remember(memory, path, () => read(path));
  }
}
