import { CodeActionKind, DiagnosticSeverity, DiagnosticTag, Range, uinteger } from 'vscode-languageserver';
import type { CodeAction, Connection, Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import type { Diagnostic } from '../core/assembler/result';
import { diagnosticsOf } from '../core/language/diagnostics';
import type { Build, LineRange, Source } from '../core/language/source';
import { remember } from '../core/lookup';
import { messageOf } from '../core/text/errors';
import type { UserError } from '../core/text/errors';
import { rangeOf } from './convert';
import type { Workspace } from './workspace';

const SOURCE = 'probe51';

type Located = readonly [uri: string, diagnostic: LspDiagnostic];

function convert(workspace: Workspace, { severity, message, span, related }: Diagnostic): LspDiagnostic {
  return {
    range: rangeOf(span),
    message,
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: SOURCE,
    relatedInformation: related?.map((note) => ({ message: note.message, location: workspace.locationOf(note.span) })),
  };
}

/** An editor dims what is tagged as unnecessary, and keeps a hint out of its list of problems. */
function dimmed({ first, last }: LineRange): LspDiagnostic {
  return {
    range: Range.create(first - 1, 0, last - 1, uinteger.MAX_VALUE),
    message: 'A condition leaves this out.',
    severity: DiagnosticSeverity.Hint,
    tags: [DiagnosticTag.Unnecessary],
    source: SOURCE,
  };
}

function ofBuild(workspace: Workspace, build: Build): Located[] {
  return [
    ...diagnosticsOf(build).map((found): Located => [workspace.uriOf(found.span.file), convert(workspace, found)]),
    ...build.assembly.inactive.map((lines): Located => [workspace.uriOf(lines.file), dimmed(lines)]),
  ];
}

function ofMistake(workspace: Workspace, { reason, position }: UserError): Located[] {
  if (!position) return [];
  const { file, line = 1, column = 1 } = position;
  const range = Range.create(line - 1, column - 1, line - 1, uinteger.MAX_VALUE);
  return [[workspace.uriOf(file), { range, message: reason, severity: DiagnosticSeverity.Error, source: SOURCE }]];
}

function ofEncoding(workspace: Workspace, uri: string): Located[] {
  const start = workspace.garbledAt(uri);
  if (!start) return [];
  const range = { start, end: { ...start, character: start.character + 1 } };
  const message = 'This file is open in the wrong encoding, and saving it would lose text. Reopen it in its own.';
  return [[uri, { range, message, severity: DiagnosticSeverity.Warning, source: SOURCE }]];
}

/** The diagnostics of every program that has a file open. A program that fails us harms no other. */
function collect(workspace: Workspace, onFailure: (error: unknown) => void): Located[] {
  const builds = new Set<Build>();
  return workspace.openUris.flatMap((uri) => {
    try {
      const build = workspace.sourceOf(uri)?.build;
      if (!build) return [];
      const isNew = !builds.has(build);
      builds.add(build);
      const mistakes = workspace.mistakesOf(uri).flatMap((mistake) => ofMistake(workspace, mistake));
      return [...mistakes, ...ofEncoding(workspace, uri), ...(isNew ? ofBuild(workspace, build) : [])];
    } catch (error) {
      onFailure(error);
      return [];
    }
  });
}

/** Publishes diagnostics after each change. */
export function publishDiagnostics(connection: Connection, workspace: Workspace): void {
  let shown: string[] = [];
  workspace.onChange(() => {
    const found = collect(workspace, (error) => connection.console.error(`Diagnostics failed: ${messageOf(error)}`));
    const byUri = new Map<string, LspDiagnostic[]>([...shown, ...workspace.openUris].map((uri) => [uri, []]));
    // Two programs may say the same of a file that they share.
    for (const [uri, diagnostic] of new Map(found.map((located) => [JSON.stringify(located), located])).values()) {
      remember(byUri, uri, () => []).push(diagnostic);
    }
    for (const [uri, diagnostics] of byUri) void connection.sendDiagnostics({ uri, diagnostics });
    shown = [...new Set(found.map(([uri]) => uri))];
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
