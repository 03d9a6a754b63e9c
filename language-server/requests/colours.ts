import { SemanticTokensBuilder, SemanticTokenTypes } from 'vscode-languageserver';
import type { SemanticTokens, ServerCapabilities } from 'vscode-languageserver';
import type { Source } from '../../core/language/source';
import { coloursOf } from '../../core/language/symbols';
import type { Role } from '../../core/language/symbols';
import { withSource } from './context';
import type { Context } from './context';

/** The protocol's own types, which every theme has colours for. */
const TOKEN_TYPES: Readonly<Record<Role, SemanticTokenTypes>> = {
  label: SemanticTokenTypes.function,
  variable: SemanticTokenTypes.variable,
  constant: SemanticTokenTypes.enumMember,
  hardware: SemanticTokenTypes.type,
  macro: SemanticTokenTypes.macro,
  segment: SemanticTokenTypes.namespace,
};
const tokenTypes: string[] = Object.values(TOKEN_TYPES);

function tokensOf(source: Source): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { span, role } of coloursOf(source)) {
    builder.push(
      span.line - 1,
      span.column - 1,
      span.endColumn - span.column,
      tokenTypes.indexOf(TOKEN_TYPES[role]),
      0,
    );
  }
  return builder.build();
}

/** Colours names by what they are. */
export function serveColours({ connection, workspace }: Context): ServerCapabilities {
  const answer = withSource(workspace, tokensOf);
  connection.languages.semanticTokens.on((params) => answer(params) ?? { data: [] });
  return { semanticTokensProvider: { legend: { tokenTypes, tokenModifiers: [] }, full: true } };
}
