import { decodeText } from './decode';
import type { DecodedText } from './decode';

/** How the core reaches files, since it does no I/O of its own. */
export interface Files {
  /** Nothing if there is no such file. */
  readBytes(path: string): Uint8Array | undefined;
  /** An editor answers with its unsaved buffer. */
  readText(path: string): DecodedText | undefined;
  /** The names in a folder; none if it does not exist. */
  list(folder: string): string[];
}

/** Completes `Files` for a place that holds only bytes. */
export function filesOver(source: Omit<Files, 'readText'>): Files {
  return {
    ...source,
    readText(path: string): DecodedText | undefined {
      const bytes = source.readBytes(path);
      return bytes && decodeText(bytes);
    },
  };
}
