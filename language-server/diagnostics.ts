import { DiagnosticSeverity, Range } from 'vscode-languageserver';
import type { Connection, Diagnostic } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Workspace } from './workspace';

const TYPING_PAUSE_MS = 100;

/** Shows the assembler's diagnostics for every program that has a file open. */
export function publishDiagnostics(connection: Connection, workspace: Workspace): void {
  let shown: string[] = [];
  let timer: NodeJS.Timeout | undefined;

  function publish(): void {
    const byUri = new Map<string, Diagnostic[]>(shown.map((uri) => [uri, []]));
    const assemblies = new Map(
      workspace.documents
        .keys()
        .map((uri) => workspace.assemblyOf(uri))
        .map((assembly) => [assembly.files[0], assembly]),
    );
    for (const { severity, message, span } of [...assemblies.values()].flatMap(({ diagnostics }) => diagnostics)) {
      const uri = URI.file(span.file).toString();
      const range = Range.create(span.line - 1, span.column - 1, span.line - 1, span.endColumn - 1);
      const level = severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
      byUri.set(uri, [...(byUri.get(uri) ?? []), { range, message, severity: level, source: 'probe51' }]);
    }
    for (const [uri, diagnostics] of byUri) void connection.sendDiagnostics({ uri, diagnostics });
    shown = [...byUri.keys()].filter((uri) => byUri.get(uri)?.length);
  }

  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(publish, TYPING_PAUSE_MS);
  }

  workspace.documents.onDidChangeContent(schedule);
  workspace.documents.onDidClose(schedule);
}
