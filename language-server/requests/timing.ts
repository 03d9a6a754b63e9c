import type { InlayHint, Range, ServerCapabilities } from 'vscode-languageserver';
import { DIALECTS } from '../../core/assembler/dialects';
import type { Source } from '../../core/language/source';
import { costOfLines, hintsFor } from '../../core/language/timing';
import type { HintChoice } from '../../core/language/timing';
import { folderOf, resolve } from '../../core/text/paths';
import { findProjectFile, PROJECT_FILE } from '../../host/project';
import { linesOf } from '../convert';
import { STATUS } from '../protocol';
import type { Status, StatusParams } from '../protocol';
import type { Workspace } from '../workspace';
import { withSource } from './context';
import type { Context } from './context';

const HINT_SETTINGS = 'probe51.inlayHints';

function inlayHints(source: Source, range: Range, wanted: HintChoice): InlayHint[] {
  return hintsFor(source, linesOf(range), wanted).map(({ line, text }) => ({
    position: { line: line - 1, character: source.lines[line - 1].length },
    label: text,
    paddingLeft: true,
  }));
}

function statusOf(workspace: Workspace, source: Source, { selections }: StatusParams): Status {
  const { modules, options, assembly, files } = source.build;
  const folder = folderOf(modules[0]);
  const isSaved = workspace.uriOf(modules[0]).startsWith('file:');
  return {
    chip: options.chip.name,
    clock: options.clock,
    dialect: { name: DIALECTS[assembly.dialect.id].name, reason: assembly.dialect.reason },
    program: workspace.uriOf(modules[0]),
    projectFile: isSaved ? workspace.uriOf(findProjectFile(folder, files) ?? resolve(folder, PROJECT_FILE)) : undefined,
    selection: costOfLines(source, selections.map(linesOf)),
  };
}

/** Inlay hints, and what the status bar shows. */
export function serveTiming({ connection, workspace, client }: Context): ServerCapabilities {
  connection.languages.inlayHint.on(async (params) => {
    const settings = client.workspace?.configuration ? await connection.workspace.getConfiguration(HINT_SETTINGS) : {};
    const wanted = (settings ?? {}) as HintChoice;
    if (!wanted.address && !wanted.cycles) return [];
    return withSource(workspace, (source) => inlayHints(source, params.range, wanted))(params);
  });
  connection.onRequest(
    STATUS,
    withSource(workspace, (source, params: StatusParams) => statusOf(workspace, source, params)),
  );
  return { inlayHintProvider: true };
}
