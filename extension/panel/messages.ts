// What the extension and its webview say to each other.
import type { RequestName } from '../../debug-adapter/protocol';

export type ToWebview =
  /** A program has been loaded, or another one's session has become the active one. */
  | { readonly type: 'attached' }
  | { readonly type: 'detached' }
  /** The debugger has done something, so a chip that was standing still may look different. */
  | { readonly type: 'changed' }
  | { readonly type: 'addWatch'; readonly expression: string }
  | { readonly type: 'response'; readonly id: number; readonly body?: unknown; readonly error?: string };

export type FromWebview =
  | { readonly type: 'ready' }
  /** For the debug adapter of the active session. */
  | { readonly type: 'request'; readonly id: number; readonly command: RequestName; readonly args: object }
  | { readonly type: 'exportVcd'; readonly pins: readonly number[] };
