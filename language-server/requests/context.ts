import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { ClientCapabilities, Connection, TextDocumentIdentifier } from 'vscode-languageserver';
import type { Source } from '../../core/language/source';
import { UserError } from '../../core/text/errors';
import type { Workspace } from '../workspace';

export interface Context {
  readonly connection: Connection;
  readonly workspace: Workspace;
  readonly client: ClientCapabilities;
}

/**
 * Makes the handler of a request about one document, which answers null for a file that is not for the 8051.
 * Whatever it throws fails that request alone; a `UserError` goes to the user in its own words.
 */
export function withSource<Params extends { textDocument: TextDocumentIdentifier }, Result>(
  workspace: Workspace,
  answer: (source: Source, params: Params) => Result | undefined,
): (params: Params) => Result | null {
  return (params) => {
    try {
      const source = workspace.sourceOf(params.textDocument.uri);
      return (source && answer(source, params)) ?? null;
    } catch (error) {
      throw error instanceof UserError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
    }
  };
}
