import { createConnection, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { publishDiagnostics } from './diagnostics';
import { hover } from './hover';
import { Workspace } from './workspace';

/** Serves the Language Server Protocol on stdin and stdout. */
export function serveLsp(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace(documents);
  connection.onInitialize(() => ({
    capabilities: { textDocumentSync: TextDocumentSyncKind.Incremental, hoverProvider: true },
  }));
  connection.onHover((params) => hover(workspace, params));
  publishDiagnostics(connection, workspace);
  documents.listen(connection);
  connection.listen();
}
