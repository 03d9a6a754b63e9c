import type { ExtensionContext } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { serverCommand } from './server';

export async function activateLanguage(context: ExtensionContext): Promise<void> {
  const client = new LanguageClient('probe51', 'Probe51', serverCommand(context, 'lsp'), {
    documentSelector: [{ language: 'asm8051' }],
  });
  context.subscriptions.push(client);
  await client.start();
}
