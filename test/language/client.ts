import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import { createMessageConnection, DiagnosticSeverity } from 'vscode-languageserver/node';
import type { Diagnostic, Range } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { folderWith, PROBE51 } from '../support/tools';

/** An editor's end of `probe51 lsp`, over a new folder with these files in it. */
export async function startEditor(files: Record<string, string | Uint8Array>, settings?: object) {
  const folder = folderWith(files);
  const server = spawn(process.execPath, [PROBE51, 'lsp'], { cwd: folder, stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const published = new Map<string, Diagnostic[]>();
  const events = new EventEmitter();
  const uriOf = (name: string) => (name.startsWith('untitled:') ? name : URI.file(join(folder, name)).toString());
  let version = 0;

  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
    published.set(uri, diagnostics);
    events.emit('published');
  });
  connection.onRequest('workspace/configuration', () => [settings]);
  connection.listen();
  const capabilities = { workspace: { configuration: settings !== undefined } };
  await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities });
  await connection.sendNotification('initialized', {});

  return {
    folder,
    uriOf,
    open: (name: string, text = String(files[name])) =>
      connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri: uriOf(name), languageId: 'asm8051', version: ++version, text },
      }),
    /** Replaces a range, or else the whole text. */
    change: (name: string, text: string, range?: Range) =>
      connection.sendNotification('textDocument/didChange', {
        textDocument: { uri: uriOf(name), version: ++version },
        contentChanges: [{ text, range }],
      }),
    close: (name: string) =>
      connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(name) } }),
    /** A request about a document. `textDocument/` may be left off the method. */
    ask: <Result>(method: string, name: string, params: object = {}) =>
      connection.sendRequest<Result>(/^(probe51|workspace)\//.test(method) ? method : `textDocument/${method}`, {
        textDocument: { uri: uriOf(name) },
        ...params,
      }),
    /** Waits until a file's diagnostics pass a test, and gives them. */
    async diagnostics(name: string, wanted: (diagnostics: Diagnostic[]) => boolean = () => true) {
      const signal = AbortSignal.timeout(30_000);
      for (;;) {
        const diagnostics = published.get(uriOf(name));
        if (diagnostics && wanted(diagnostics)) return diagnostics;
        await once(events, 'published', { signal });
      }
    },
    /** Gives the server's exit status. */
    async stop() {
      await connection.sendRequest('shutdown');
      const exited = once(server, 'exit');
      await connection.sendNotification('exit');
      connection.dispose();
      return (await exited)[0];
    },
  };
}

export type Editor = Awaited<ReturnType<typeof startEditor>>;

export const hasError = (diagnostics: Diagnostic[]) =>
  diagnostics.some(({ severity }) => severity === DiagnosticSeverity.Error);
export const isClean = (diagnostics: Diagnostic[]) => diagnostics.length === 0;
