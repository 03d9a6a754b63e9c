/** What the server adds to the Language Server Protocol. An editor needs none of it, other than for a status bar. */
import type { Range, TextDocumentIdentifier } from 'vscode-languageserver';

/** A request: `StatusParams` in, `Status` out, or null for a file that is not for the 8051. */
export const STATUS = 'probe51/status';
/** A notification without parameters: a status may have changed. */
export const STATUS_CHANGED = 'probe51/statusChanged';

export interface StatusParams {
  readonly textDocument: TextDocumentIdentifier;
  readonly selections: readonly Range[];
}

export interface Status {
  readonly chip: string;
  /** In hertz. */
  readonly clock: number;
  readonly dialect: { readonly name: string; readonly reason: string };
  /** The URI of the file that assembly starts from. */
  readonly program: string;
  /** The URI of the `probe51.json` in force, or of the place for a new one; nothing for a file not yet saved. */
  readonly projectFile?: string;
  /** One pass through the selected lines. */
  readonly selection: { readonly instructions: number; readonly bytes: number; readonly cycles: number };
}
