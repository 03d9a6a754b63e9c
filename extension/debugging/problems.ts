import * as vscode from 'vscode';
import type { Diagnostic } from '../../core/assembler/result';
import type { CustomEvents } from '../../debug-adapter/protocol';

function convert({ severity, message, span }: Diagnostic): vscode.Diagnostic {
  const range = new vscode.Range(span.line - 1, span.column - 1, span.line - 1, span.endColumn - 1);
  const level = severity === 'error' ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning;
  return Object.assign(new vscode.Diagnostic(range, message, level), { source: 'probe51 build' });
}

/** Puts a launch's diagnostics in Problems, but for those that the language server shows already. */
export function activateProblems(context: vscode.ExtensionContext): void {
  const problems = vscode.languages.createDiagnosticCollection('probe51 build');

  function show(uri: vscode.Uri, diagnostics: readonly vscode.Diagnostic[]): void {
    const live = vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'probe51');
    const rest = diagnostics.filter(
      ({ range, message }) => !live.some((other) => other.message === message && other.range.isEqual(range)),
    );
    if (rest.length !== (problems.get(uri)?.length ?? 0)) problems.set(uri, rest);
  }

  function replace({ diagnostics }: CustomEvents['probe51.diagnostics']): void {
    problems.clear();
    for (const file of new Set(diagnostics.map(({ span }) => span.file))) {
      show(vscode.Uri.file(file), diagnostics.filter(({ span }) => span.file === file).map(convert));
    }
  }

  context.subscriptions.push(
    problems,
    // A tracker also hears the events of a session that fails to start.
    vscode.debug.registerDebugAdapterTrackerFactory('probe51', {
      createDebugAdapterTracker: () => ({
        onDidSendMessage({ event, body }: { event?: string; body: CustomEvents['probe51.diagnostics'] }): void {
          if (event === 'probe51.diagnostics') replace(body);
        },
      }),
    }),
    vscode.languages.onDidChangeDiagnostics(({ uris }) => uris.forEach((uri) => show(uri, problems.get(uri) ?? []))),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) problems.delete(document.uri);
    }),
  );
}
