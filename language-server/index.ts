import {
  createConnection,
  DidChangeConfigurationNotification,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import type { ServerCapabilities } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { messageOf } from '../core/text/errors';
import { version } from '../package.json';
import { publishDiagnostics } from './diagnostics';
import { STATUS_CHANGED } from './protocol';
import { serveColours } from './requests/colours';
import type { Context } from './requests/context';
import { serveEditing } from './requests/editing';
import { serveHelp } from './requests/help';
import { serveNavigation } from './requests/navigation';
import { serveTiming } from './requests/timing';
import { Workspace } from './workspace';

/** Each registers its handlers, and says what it offers. */
const FEATURES = [serveHelp, serveNavigation, serveEditing, serveColours, serveTiming];

/** An edit to one file, or to a setting, changes what is shown in others; the editor cannot know that by itself. */
function keepEditorCurrent({ connection, workspace, client }: Context): void {
  const log = (error: unknown): void => connection.console.error(messageOf(error));
  const refresh = (): void => {
    if (client.workspace?.semanticTokens?.refreshSupport) connection.languages.semanticTokens.refresh().catch(log);
    if (client.workspace?.inlayHint?.refreshSupport) connection.languages.inlayHint.refresh().catch(log);
    connection.sendNotification(STATUS_CHANGED).catch(log);
  };
  publishDiagnostics(connection, workspace);
  workspace.onChange(refresh);
  connection.onDidChangeConfiguration(refresh);
  connection.onInitialized(() => {
    if (!client.workspace?.didChangeConfiguration?.dynamicRegistration) return;
    connection.client.register(DidChangeConfigurationNotification.type, { section: 'probe51' }).catch(log);
  });
}

/** Serves the Language Server Protocol on stdin and stdout. */
export function serveLsp(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace(documents);
  connection.onInitialize(({ capabilities: client }) => {
    const context = { connection, workspace, client };
    const capabilities: ServerCapabilities = { textDocumentSync: TextDocumentSyncKind.Incremental };
    for (const serve of FEATURES) Object.assign(capabilities, serve(context));
    keepEditorCurrent(context);
    return { capabilities, serverInfo: { name: 'probe51', version } };
  });
  documents.listen(connection);
  connection.listen();
}
