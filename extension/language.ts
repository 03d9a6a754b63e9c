import type { ExtensionContext } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { registerChooseOptions } from './language/choose-options';
import { registerReference } from './language/reference';
import { registerStatusBar } from './language/status-bar';
import { serverCommand } from './server';

export async function activateLanguage(context: ExtensionContext): Promise<void> {
  const client = new LanguageClient('probe51', 'Probe51', serverCommand(context, 'lsp'), {
    // Other schemes, such as the old side of a diff, would stand in for the file of the same path.
    documentSelector: ['file', 'untitled'].map((scheme) => ({ language: 'asm8051', scheme })),
  });
  context.subscriptions.push(client, registerReference(), registerChooseOptions(client), registerStatusBar(client));
  await client.start();
}
