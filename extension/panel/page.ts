import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';

/** The webview's page. It may load its own script, style sheet and icon font, and nothing else. */
export function pageFor(webview: vscode.Webview, folder: vscode.Uri): string {
  const nonce = randomUUID();
  const url = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(folder, file)).toString();
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
    `font-src ${webview.cspSource}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Probe51</title>
    <link rel="stylesheet" href="${url('panel.css')}">
  </head>
  <body>
    <script nonce="${nonce}" src="${url('panel.js')}"></script>
  </body>
</html>`;
}
