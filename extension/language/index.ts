import { workspace } from 'vscode';
import type { ExtensionContext, TextDocument } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { serverCommand } from '../server';
import { registerChooseOptions } from './choose-options';
import { registerReference } from './reference';
import { registerStatusBar } from './status-bar';

export function activateLanguage(context: ExtensionContext): void {
  const client = new LanguageClient('probe51', 'Probe51', serverCommand(context, 'lsp'), {
    // Other schemes, such as the old side of a diff, would stand in for the file of the same path.
    documentSelector: ['file', 'untitled'].map((scheme) => ({ language: 'asm8051', scheme })),
  });
  context.subscriptions.push(client, registerReference(), registerChooseOptions(client), registerStatusBar(client));

  // A task or a C session activates the extension too, and needs no server.
  function startFor({ languageId }: TextDocument): void {
    if (languageId === 'asm8051' && client.needsStart()) void client.start();
  }
  workspace.textDocuments.forEach(startFor);
  context.subscriptions.push(workspace.onDidOpenTextDocument(startFor));
}
