import * as vscode from 'vscode';
import type { InlineValuesRequest } from '../../debug-adapter/protocol';

const provider: vscode.InlineValuesProvider = {
  async provideInlineValues(document, _viewport, { frameId }) {
    const session = vscode.debug.activeDebugSession;
    if (session?.type !== 'probe51') return undefined;
    const args: InlineValuesRequest['arguments'] = { frameId, source: { path: document.uri.fsPath } };
    const { values } = (await session.customRequest('probe51.inlineValues', args)) as InlineValuesRequest['body'];
    return values.map(({ line, text }) => new vscode.InlineValueText(new vscode.Range(line - 1, 0, line - 1, 0), text));
  },
};

/** A provider turns off VS Code's own inline values, so this one is there only while a session of ours is active. */
export function activateInlineValues(context: vscode.ExtensionContext): void {
  let registration: vscode.Disposable | undefined;
  context.subscriptions.push(
    { dispose: () => registration?.dispose() },
    vscode.debug.onDidChangeActiveDebugSession((session) => {
      registration?.dispose();
      const isOurs = session?.type === 'probe51';
      registration = isOurs ? vscode.languages.registerInlineValuesProvider({ scheme: 'file' }, provider) : undefined;
    }),
  );
}
