import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { durationOf } from '../../core/chips/time';
import { counted, formatHertz } from '../../core/text/numbers';
import { STATUS, STATUS_CHANGED } from '../../language-server/protocol';
import type { Status, StatusParams } from '../../language-server/protocol';

/** The status of the active editor's file; nothing unless that is 8051 assembly. */
export async function activeStatus(client: LanguageClient): Promise<Status | undefined> {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.languageId !== 'asm8051' || !client.isRunning()) return undefined;
  const convert = client.code2ProtocolConverter;
  const params: StatusParams = {
    textDocument: convert.asTextDocumentIdentifier(editor.document),
    selections: editor.selections.filter(({ isEmpty }) => !isEmpty).map((range) => convert.asRange(range)),
  };
  return (await client.sendRequest<Status | null>(STATUS, params)) ?? undefined;
}

function createItem(id: string, name: string, priority: number): vscode.StatusBarItem {
  return Object.assign(vscode.window.createStatusBarItem(id, vscode.StatusBarAlignment.Right, priority), { name });
}

function showOptions(item: vscode.StatusBarItem, status: Status | undefined): void {
  if (!status) return item.hide();
  const { chip, clock, dialect, program } = status;
  item.text = `$(chip) ${chip} · ${formatHertz(clock)} · ${dialect.name}`;
  item.tooltip = [
    `Program: ${vscode.workspace.asRelativePath(vscode.Uri.parse(program))}`,
    `Dialect: ${dialect.name}, because ${dialect.reason}`,
    'Click to change the chip, the clock or the dialect.',
  ].join('\n');
  item.show();
}

function showTiming(item: vscode.StatusBarItem, status: Status | undefined): void {
  if (!status?.selection.cycles) return item.hide();
  const { instructions, bytes, cycles } = status.selection;
  item.text = `$(watch) ${counted(cycles, 'cycle')} · ${durationOf(cycles, status.clock)}`;
  item.tooltip = `${counted(instructions, 'instruction')} in ${counted(bytes, 'byte')}, each run once`;
  item.show();
}

/** Shows the chip, clock and dialect, and the time that the selected lines take. */
export function registerStatusBar(client: LanguageClient): vscode.Disposable {
  const options = createItem('probe51.options', 'Probe51 Options', 200);
  const timing = createItem('probe51.timing', 'Probe51 Selection Time', 201);
  options.command = 'probe51.chooseOptions';

  let latest = 0;
  async function update(): Promise<void> {
    const mine = ++latest;
    // The client logs a failure itself; here it only means that there is nothing to show.
    const status = await activeStatus(client).catch(() => undefined);
    if (mine !== latest) return;
    showOptions(options, status);
    showTiming(timing, status);
  }

  return vscode.Disposable.from(
    options,
    timing,
    client.onNotification(STATUS_CHANGED, update),
    vscode.window.onDidChangeActiveTextEditor(update),
    // Typing moves the cursor too, and should not make the server assemble at every key.
    vscode.window.onDidChangeTextEditorSelection(({ selections }) =>
      selections.every(({ isEmpty }) => isEmpty) ? timing.hide() : update(),
    ),
  );
}
