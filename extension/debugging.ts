import * as vscode from 'vscode';
import { UserError } from '../core/text/errors';
import { folderOf, nameOf, normalize } from '../core/text/paths';
import { diskFiles } from '../host/files';
import { PROJECT_FILE } from '../host/project';
import { optionsForFile, resolveOptions } from '../host/resolve-options';
import { serverCommand } from './server';

const PROGRAM_FILE = /\.(c|h|hex|ihx|bin|asm|a51|s51|src|inc)$/i;
const IMAGE_FILE = /\.(hex|ihx|bin)$/i;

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

/** Completes a launch configuration, which is empty when there is no launch.json. */
function complete(
  folder: vscode.WorkspaceFolder | undefined,
  given: vscode.DebugConfiguration,
): vscode.DebugConfiguration {
  const program: unknown = given.program ?? activeProgram(folder?.uri.fsPath);
  const defaults: object = {
    type: 'probe51',
    request: 'launch',
    name: nameOf(String(program)),
    cwd: folder?.uri.fsPath,
  };
  // A bare image has no line to put a breakpoint on, so F5 on one stops at once.
  const stopOnEntry = given.program === undefined && IMAGE_FILE.test(String(program));
  return { stopOnEntry, ...defaults, ...given, program, __disassembly: true };
}

export function activateDebugging(context: vscode.ExtensionContext): void {
  const { command, args, options } = serverCommand(context, 'dap');
  context.subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider('probe51', { resolveDebugConfiguration: complete }),
    vscode.debug.registerDebugAdapterDescriptorFactory('probe51', {
      createDebugAdapterDescriptor: () => new vscode.DebugAdapterExecutable(command, args, options),
    }),
  );
}
