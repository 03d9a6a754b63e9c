// The webview's line to the extension.
import type { ArgumentsOf, BodyOf, RequestName } from '../../debug-adapter/protocol';
import type { FromWebview, ToWebview } from '../panel/messages';

declare function acquireVsCodeApi(): {
  postMessage(message: FromWebview): void;
  getState(): object | undefined;
  setState(state: object): void;
};

export const host = acquireVsCodeApi();

export function onMessage(handler: (message: ToWebview) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => handler(data));
}

const waiting = new Map<number, { resolve: (body: never) => void; reject: (error: Error) => void }>();
// An answer to the page before this one must not be taken for one of ours.
let nextId = Date.now();

/** Asks the debug adapter of the active session. */
export function request<Name extends RequestName>(command: Name, args: ArgumentsOf<Name>): Promise<BodyOf<Name>> {
  const id = nextId++;
  host.postMessage({ type: 'request', id, command, args });
  return new Promise((resolve, reject) => waiting.set(id, { resolve, reject }));
}

onMessage((message) => {
  if (message.type !== 'response') return;
  const { id, body, error } = message;
  if (error === undefined) waiting.get(id)?.resolve(body as never);
  else waiting.get(id)?.reject(new Error(error));
  waiting.delete(id);
});
