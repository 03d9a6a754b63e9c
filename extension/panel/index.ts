import * as vscode from 'vscode';
import type { EditorArguments } from '../../debug-adapter/protocol';
import { request, Sessions, showError } from './sessions';
import { activateTerminals } from './terminal';
import { PanelView, VIEW_ID } from './view';

/** What VS Code passes to a command in the menu of the Variables view. */
interface VariableMenuItem {
  readonly variable: { readonly name: string; readonly evaluateName?: string };
}

function showsOnStart(): boolean {
  return vscode.workspace.getConfiguration('probe51').get('panel.showOnStart', true);
}

function selectedExpression(): string | undefined {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return undefined;
  const { document, selection } = editor;
  const range = selection.isEmpty ? document.getWordRangeAtPosition(selection.active) : selection;
  return range && document.getText(range).trim();
}

/** The live panel and the serial terminal. */
export function activatePanel(context: vscode.ExtensionContext): void {
  const sessions = new Sessions();
  const view = new PanelView(vscode.Uri.joinPath(context.extensionUri, 'dist'), sessions);
  activateTerminals(context, sessions);

  context.subscriptions.push(
    sessions,
    vscode.window.registerWebviewViewProvider(VIEW_ID, view),
    vscode.debug.registerDebugConfigurationProvider('probe51', {
      resolveDebugConfigurationWithSubstitutedVariables: (_folder, given): typeof given & EditorArguments => ({
        ...given,
        __probe51: { terminal: true, recordPins: view.visible || showsOnStart() },
      }),
    }),
    sessions.onDidLoad(() => {
      if (showsOnStart()) return view.show(true);
      view.recordWhileVisible();
      return view.offer();
    }),
    vscode.commands.registerCommand('probe51.showPanel', () => view.show(false)),
    vscode.commands.registerCommand('probe51.resetChip', async () => {
      if (sessions.active) await request(sessions.active, 'probe51.act', { kind: 'reset' }).catch(showError);
    }),
    vscode.commands.registerCommand('probe51.addLiveWatch', async (item?: Partial<VariableMenuItem>) => {
      const expression = item?.variable?.evaluateName ?? item?.variable?.name ?? selectedExpression();
      if (expression) await view.addWatch(expression);
    }),
  );
}
