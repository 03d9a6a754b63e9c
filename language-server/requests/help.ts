import { CompletionItemKind, MarkupKind } from 'vscode-languageserver';
import type { CompletionItem, MarkupContent, ServerCapabilities } from 'vscode-languageserver';
import { complete } from '../../core/language/completion';
import type { Completion, Completions } from '../../core/language/completion';
import { hover } from '../../core/language/hover';
import { signatureHelp } from '../../core/language/signature';
import { cursorOf, rangeOf, textEditOf } from '../convert';
import { withSource } from './context';
import type { Context } from './context';

const ITEM_KINDS: Readonly<Record<Completion['role'], CompletionItemKind>> = {
  instruction: CompletionItemKind.Method,
  keyword: CompletionItemKind.Keyword,
  register: CompletionItemKind.Field,
  hardware: CompletionItemKind.Property,
  label: CompletionItemKind.Function,
  variable: CompletionItemKind.Variable,
  constant: CompletionItemKind.Constant,
  macro: CompletionItemKind.Snippet,
  segment: CompletionItemKind.Module,
};

function markdown(value: string): MarkupContent {
  return { kind: MarkupKind.Markdown, value };
}

function itemsOf({ span, items }: Completions): CompletionItem[] {
  return items.map(({ label, role, detail, documentation }, index) => ({
    label,
    kind: ITEM_KINDS[role],
    detail,
    documentation: documentation && markdown(documentation),
    sortText: String(index).padStart(5, '0'),
    textEdit: textEditOf({ span, text: label }),
  }));
}

/** Hovers, completion and signature help. */
export function serveHelp({ connection, workspace }: Context): ServerCapabilities {
  connection.onHover(
    withSource(workspace, (source, { position }) => {
      const found = hover(source, cursorOf(position));
      return found && { contents: markdown(found.markdown), range: rangeOf(found.span) };
    }),
  );
  connection.onCompletion(
    withSource(workspace, (source, { position }) => itemsOf(complete(source, cursorOf(position)))),
  );
  connection.onSignatureHelp(
    withSource(workspace, (source, { position }) => signatureHelp(source, cursorOf(position))),
  );
  return {
    hoverProvider: true,
    completionProvider: { triggerCharacters: ['@', '.'] },
    signatureHelpProvider: { triggerCharacters: [' ', ','] },
  };
}
