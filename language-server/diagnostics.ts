import { CodeActionKind, DiagnosticSeverity, DiagnosticTag, Range, uinteger } from 'vscode-languageserver';
import type { CodeAction, Connection, Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import type { Diagnostic } from '../core/assembler/result';
import { diagnosticsOf } from '../core/language/diagnostics';
import type { Build, Source } from '../core/language/source';
import { messageOf } from '../core/text/errors';
import type { UserError } from '../core/text/errors';
import { rangeOf } from './convert';
import type { Workspace } from './workspace';

const SOURCE = 'probe51';

type Located = readonly [file: string, diagnostic: LspDiagnostic];

function convert(workspace: Workspace, { severity, message, span, related }: Diagnostic): LspDiagnostic {
  return {
    range: rangeOf(span),
    message,
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: SOURCE,
    relatedInformation: related?.map((note) => ({ message: note.message, location: workspace.locationOf(note.span) })),
  };
}

function ofBuild(workspace: Workspace, build: Build): Located[] {
  // An editor dims what is tagged as unnecessary, and keeps a hint out of its list of problems.
  const dimmed = build.assembly.inactive.map(({ file, first, last }): Located => {
    const range = Range.create(first - 1, 0, last - 1, uinteger.MAX_VALUE);
    const message = 'A condition leaves this out.';
    return [
      file,
      { range, message, severity: DiagnosticSeverity.Hint, tags: [DiagnosticTag.Unnecessary], source: SOURCE },
    ];
  });
  return [...diagnosticsOf(build).map((found): Located => [found.span.file, convert(workspace, found)]), ...dimmed];
}

function ofMistake({ reason, position }: UserError): Located[] {
  if (!position) return [];
  const { file, line = 1, column = 1 } = position;
  const range = Range.create(line - 1, column - 1, line - 1, uinteger.MAX_VALUE);
  return [[file, { range, message: reason, severity: DiagnosticSeverity.Error, source: SOURCE }]];
}

/** The diagnostics of every program that has a file open, by URI. Two programs may say the same of an include. */
function collect(workspace: Workspace, onFailure: (error: unknown) => void): Map<string, LspDiagnostic[]> {
  const builds = new Set<Build>();
  const unique = new Map<string, Located>();
  for (const uri of workspace.openUris) {
    try {
      const build = workspace.sourceOf(uri)?.build;
      const found = build && !builds.has(build) ? ofBuild(workspace, build) : [];
      if (build) builds.add(build);
      for (const located of [...workspace.mistakesOf(uri).flatMap(ofMistake), ...found]) {
        unique.set(JSON.stringify(located), located);
      }
    } catch (error) {
      onFailure(error);
    }
  }
  const byUri = new Map<string, LspDiagnostic[]>(workspace.openUris.map((uri) => [uri, []]));
  for (const [file, diagnostic] of unique.values()) {
    const uri = workspace.uriOf(file);
    if (!byUri.get(uri)?.push(diagnostic)) byUri.set(uri, [diagnostic]);
  }
  return byUri;
}

/** Publishes diagnostics after each change. */
export function publishDiagnostics(connection: Connection, workspace: Workspace): void {
  let shown: string[] = [];
  workspace.onChange(() => {
    const byUri = collect(workspace, (error) => connection.console.error(`Diagnostics failed: ${messageOf(error)}`));
    for (const uri of new Set([...shown, ...byUri.keys()])) {
      void connection.sendDiagnostics({ uri, diagnostics: byUri.get(uri) ?? [] });
    }
    shown = [...byUri.keys()];
  });
}

/** The fixes for the diagnostics on some lines. */
export function quickFixes(workspace: Workspace, source: Source, { start, end }: Range): CodeAction[] {
  const onLines = ({ span }: Diagnostic): boolean =>
    source.has(span) && span.line > start.line && span.line <= end.line + 1;
  return diagnosticsOf(source.build)
    .filter(onLines)
    .flatMap((diagnostic) =>
      (diagnostic.fixes ?? []).map((fix, index) => ({
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        isPreferred: index === 0,
        diagnostics: [convert(workspace, diagnostic)],
        edit: workspace.workspaceEditOf([fix]),
      })),
    );
}
