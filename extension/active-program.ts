import * as vscode from 'vscode';
import { UserError } from '../core/text/errors';
import { folderOf, normalize } from '../core/text/paths';
import { diskFiles } from '../host/files';
import { optionsForFile } from '../host/find-program';
import { PROJECT_FILE } from '../host/project';
import { resolveOptions } from '../host/resolve-options';

const PROGRAM_FILE = /\.(c|h|hex|ihx|bin|asm|a51|s51|src|inc)$/i;

/** The program that F5 means: the one that the active file is part of, or else the project's. */
export function activeProgram(folder?: string): string {
  const document = vscode.window.activeTextEditor?.document;
  if (document?.isUntitled) throw new UserError('Save the file first, for example as main.asm.');
  const file = document?.uri.scheme === 'file' ? normalize(document.fileName) : undefined;
  if (file && (PROGRAM_FILE.test(file) || document?.languageId === 'asm8051'))
    return optionsForFile(file, diskFiles).program;
  const start = file ? folderOf(file) : folder;
  const program = start && resolveOptions({}, start, diskFiles).program;
  if (program) return program;
  throw new UserError(`Open an 8051 source or HEX file first, or set "program" in ${PROJECT_FILE}.`);
}

/** The workspace folder of the active file, or else the first. */
export function activeFolder(): vscode.WorkspaceFolder | undefined {
  const uri = vscode.window.activeTextEditor?.document.uri;
  return (uri && vscode.workspace.getWorkspaceFolder(uri)) ?? vscode.workspace.workspaceFolders?.[0];
}
