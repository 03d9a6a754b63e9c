import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { DIALECTS } from '../../core/assembler/dialects';
import { DIALECT_IDS } from '../../core/assembler/result';
import { CHIPS } from '../../core/chips';
import { UserError } from '../../core/text/errors';
import { formatHertz } from '../../core/text/numbers';
import { parseClock } from '../../host/options';
import { withOption } from '../../host/project';
import type { Status } from '../../language-server/protocol';
import { activeStatus } from './status-bar';

async function pickChip(): Promise<string | undefined> {
  const items = CHIPS.map(({ id, name, ramSize, aliases }) => ({
    id,
    label: name,
    description: `${ramSize} bytes of RAM`,
    detail: `Also ${aliases.join(', ')}`,
  }));
  return (await vscode.window.showQuickPick(items, { title: 'Chip', matchOnDetail: true }))?.id;
}

async function pickClock({ clock }: Status): Promise<string | undefined> {
  return vscode.window.showInputBox({ title: 'Clock', value: formatHertz(clock, 9), validateInput: clockProblem });
}

function clockProblem(text: string): string | undefined {
  try {
    parseClock(text);
    return undefined;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return `The clock ${error.reason}`;
  }
}

async function pickDialect(): Promise<string | undefined> {
  const items = [
    { label: 'auto', description: 'Tell from the text and from the files near it' },
    ...DIALECT_IDS.map((id) => ({ label: id, description: DIALECTS[id].name })),
  ];
  return (await vscode.window.showQuickPick(items, { title: 'Dialect', matchOnDescription: true }))?.label;
}

/** Goes through the editor, so that unsaved changes to the file are kept and the change can be undone. */
async function store(uri: vscode.Uri, key: string, value: string): Promise<void> {
  const creation = new vscode.WorkspaceEdit();
  creation.createFile(uri, { ignoreIfExists: true });
  await vscode.workspace.applyEdit(creation);

  const document = await vscode.workspace.openTextDocument(uri);
  const whole = new vscode.Range(0, 0, document.lineCount, 0);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(uri, whole, withOption(document.getText(), uri.fsPath, key, value));
  if (!(await vscode.workspace.applyEdit(edit)) || !(await document.save())) {
    throw new UserError('Cannot write this file.', { file: uri.fsPath });
  }
}

async function chooseOptions(status: Status | undefined): Promise<void> {
  if (!status) throw new UserError('Open an 8051 assembly file first: the options belong to its program.');
  if (!status.projectFile) throw new UserError('Save this file first: its options go in a probe51.json beside it.');
  const uri = vscode.Uri.parse(status.projectFile);
  const choice = await vscode.window.showQuickPick(
    [
      { key: 'chip', label: 'Chip', description: status.chip, pick: pickChip },
      { key: 'clock', label: 'Clock', description: formatHertz(status.clock), pick: pickClock },
      { key: 'dialect', label: 'Dialect', description: status.dialect.name, pick: pickDialect },
    ],
    { title: `Change ${vscode.workspace.asRelativePath(uri)}` },
  );
  const value = await choice?.pick(status);
  if (choice && value) await store(uri, choice.key, value);
}

/** The command that writes the chip, the clock or the dialect to `probe51.json`. */
export function registerChooseOptions(client: LanguageClient): vscode.Disposable {
  return vscode.commands.registerCommand('probe51.chooseOptions', async () => {
    try {
      await chooseOptions(await activeStatus(client));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      void vscode.window.showErrorMessage(error.message);
    }
  });
}
