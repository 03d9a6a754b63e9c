import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { diskFiles } from '../host/files';

interface Example extends vscode.QuickPickItem {
  readonly folder: string;
  readonly source: string;
}

/** Each example, described by the first sentence of its source. */
function examplesIn(root: string): Example[] {
  return diskFiles.list(root).flatMap((label) => {
    const folder = join(root, label);
    const sources = diskFiles.list(folder).filter((name) => /\.(asm|c)$/.test(name));
    const source = sources.find((name) => name.startsWith('main.')) ?? sources.at(0);
    if (!source) return [];
    const comment = diskFiles.readText(join(folder, source))?.text.replace(/^[;/* ]+/gm, '') ?? '';
    return { label, folder, source, detail: comment.split(/\.\s/)[0].replace(/\s+/g, ' ').trim() };
  });
}

/** A name that is free in `parent`, so that nothing is overwritten. */
function freePath(parent: string, name: string): string {
  let path = join(parent, name);
  for (let number = 2; existsSync(path); number++) path = join(parent, `${name}-${number}`);
  return path;
}

async function newProject(root: string): Promise<void> {
  const example = await vscode.window.showQuickPick(examplesIn(root), {
    title: 'New 8051 Project',
    placeHolder: 'Start from an example',
    matchOnDetail: true,
  });
  if (!example) return;
  const parents = await vscode.window.showOpenDialog({
    title: `Where should the folder "${example.label}" go?`,
    openLabel: 'Create Here',
    defaultUri: vscode.workspace.workspaceFolders?.[0].uri,
    canSelectFiles: false,
    canSelectFolders: true,
  });
  if (!parents) return;
  const target = vscode.Uri.file(freePath(parents[0].fsPath, example.label));
  await vscode.workspace.fs.copy(vscode.Uri.file(example.folder), target);
  if (vscode.workspace.getWorkspaceFolder(target)) {
    await vscode.window.showTextDocument(vscode.Uri.joinPath(target, example.source));
  } else {
    await vscode.commands.executeCommand('vscode.openFolder', target, {
      forceNewWindow: vscode.workspace.workspaceFolders !== undefined,
    });
  }
}

export function activateNewProject(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('probe51.newProject', () => newProject(context.asAbsolutePath('examples'))),
  );
}
