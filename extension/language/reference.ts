import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { referencePage } from './reference-page';

/** The command that opens the instruction and SFR reference beside the editor. */
export function registerReference(): vscode.Disposable {
  let panel: vscode.WebviewPanel | undefined;
  return vscode.commands.registerCommand('probe51.showReference', () => {
    if (panel) return panel.reveal();
    panel = vscode.window.createWebviewPanel('probe51.reference', '8051 Reference', vscode.ViewColumn.Beside, {
      enableScripts: true,
      localResourceRoots: [],
      retainContextWhenHidden: true,
    });
    panel.webview.html = referencePage(randomUUID());
    panel.onDidDispose(() => (panel = undefined));
  });
}
