import { CodeActionKind } from 'vscode-languageserver';
import type { RenameParams, ServerCapabilities, WorkspaceEdit } from 'vscode-languageserver';
import { format } from '../../core/language/format';
import { rename, renameTarget } from '../../core/language/rename';
import { cursorOf, linesOf, rangeOf, textEditOf } from '../convert';
import { quickFixes } from '../diagnostics';
import { withSource } from './context';
import type { Context } from './context';

/** Quick fixes, renaming and formatting. */
export function serveEditing({ connection, workspace }: Context): ServerCapabilities {
  const renameAt = withSource<RenameParams, WorkspaceEdit>(workspace, (source, { position, newName }) =>
    workspace.workspaceEditOf(rename(source, cursorOf(position), newName)),
  );
  connection.onRenameRequest((params) => {
    // It edits files that are not open, so it must not go by an old copy of one.
    workspace.checkDisk();
    return renameAt(params);
  });
  connection.onPrepareRename(
    withSource(workspace, (source, { position }) => rangeOf(renameTarget(source, cursorOf(position)).span)),
  );
  connection.onCodeAction(withSource(workspace, (source, { range }) => quickFixes(workspace, source, range)));
  connection.onDocumentFormatting(
    withSource(workspace, (source, { options }) => format(source, options).map(textEditOf)),
  );
  connection.onDocumentRangeFormatting(
    withSource(workspace, (source, { options, range }) => format(source, options, linesOf(range)).map(textEditOf)),
  );
  return {
    renameProvider: { prepareProvider: true },
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
  };
}
