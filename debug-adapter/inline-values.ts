import type { DebugProtocol } from '@vscode/debugprotocol';

/** `probe51.inlineValues`: what to show beside the lines of a source. The extension shares this type. */
export interface InlineValuesRequest {
  readonly arguments: { readonly frameId: number; readonly source: DebugProtocol.Source };
  readonly body: { readonly values: readonly { readonly line: number; readonly text: string }[] };
}
