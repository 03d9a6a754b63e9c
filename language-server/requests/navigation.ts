import { DocumentHighlightKind, FoldingRangeKind, Range, SymbolKind } from 'vscode-languageserver';
import type {
  DocumentSymbol,
  FoldingRange,
  Position,
  ServerCapabilities,
  SymbolInformation,
} from 'vscode-languageserver';
import { definitionAt, includesOf, symbolAt, usagesOf } from '../../core/language/navigation';
import type { Usage } from '../../core/language/navigation';
import { definitionsOf, foldsOf, outlineOf } from '../../core/language/outline';
import type { Source } from '../../core/language/source';
import { roleOf, summaryOf } from '../../core/language/symbols';
import type { Role } from '../../core/language/symbols';
import { cursorOf, rangeOf } from '../convert';
import type { Workspace } from '../workspace';
import { withSource } from './context';
import type { Context } from './context';

const SYMBOL_KINDS: Readonly<Record<Role, SymbolKind>> = {
  label: SymbolKind.Function,
  variable: SymbolKind.Variable,
  constant: SymbolKind.Constant,
  hardware: SymbolKind.Property,
  macro: SymbolKind.Method,
  segment: SymbolKind.Module,
};

function usagesAt(source: Source, position: Position): Usage[] {
  const found = symbolAt(source, cursorOf(position));
  return found ? usagesOf(source, found.symbol) : [];
}

function documentSymbols(source: Source): DocumentSymbol[] {
  return outlineOf(source).map(({ symbol, span, last }) => ({
    name: symbol.name,
    detail: summaryOf(symbol),
    kind: SYMBOL_KINDS[roleOf(symbol)],
    range: Range.create(span.line - 1, 0, last - 1, source.lines[last - 1].length),
    selectionRange: rangeOf(span),
  }));
}

/** The names, in every program with a file open, that hold the letters of the query in their order. */
function workspaceSymbols(workspace: Workspace, query: string): SymbolInformation[] {
  const builds = new Set(workspace.openUris.map((uri) => workspace.sourceOf(uri)?.build));
  const matches = (name: string): boolean => {
    let at = 0;
    return [...query.toUpperCase()].every((letter) => (at = name.indexOf(letter, at) + 1) > 0);
  };
  return definitionsOf([...builds].flatMap((build) => build?.assembly.symbols ?? []))
    .filter(({ symbol }) => matches(symbol.name.toUpperCase()))
    .map(({ symbol, span }) => ({
      name: symbol.name,
      kind: SYMBOL_KINDS[roleOf(symbol)],
      location: workspace.locationOf(span),
    }));
}

function foldingRanges(source: Source): FoldingRange[] {
  return foldsOf(source).map(({ first, last, kind }) => ({
    startLine: first - 1,
    endLine: last - 1,
    kind: kind === 'comment' ? FoldingRangeKind.Comment : undefined,
  }));
}

/** Definitions, references, highlights, symbols, folding and include links. */
export function serveNavigation({ connection, workspace }: Context): ServerCapabilities {
  connection.onDefinition(
    withSource(workspace, (source, { position }) => {
      const span = definitionAt(source, cursorOf(position));
      return span && workspace.locationOf(span);
    }),
  );
  connection.onReferences(
    withSource(workspace, (source, { position, context }) =>
      usagesAt(source, position)
        .filter(({ defines }) => context.includeDeclaration || !defines)
        .map(({ span }) => workspace.locationOf(span)),
    ),
  );
  connection.onDocumentHighlight(
    withSource(workspace, (source, { position }) =>
      usagesAt(source, position)
        .filter(({ span }) => source.has(span))
        .map(({ span, defines }) => ({
          range: rangeOf(span),
          kind: DocumentHighlightKind[defines ? 'Write' : 'Read'],
        })),
    ),
  );
  connection.onDocumentLinks(
    withSource(workspace, (source) =>
      includesOf(source).map(({ span, file }) => ({ range: rangeOf(span), target: workspace.uriOf(file) })),
    ),
  );
  connection.onDocumentSymbol(withSource(workspace, documentSymbols));
  connection.onWorkspaceSymbol(({ query }) => workspaceSymbols(workspace, query));
  connection.onFoldingRanges(withSource(workspace, foldingRanges));
  return {
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentLinkProvider: {},
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
  };
}
