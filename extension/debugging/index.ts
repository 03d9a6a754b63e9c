import * as vscode from 'vscode';
import { nameOf } from '../../core/text/paths';
import { activeFolder, activeProgram } from '../active-program';
import { serverCommand } from '../server';
import { activateInlineValues } from './inline-values';

const IMAGE_FILE = /\.(hex|ihx|bin)$/i;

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

function start(noDebug: boolean): Thenable<boolean> {
  const folder = activeFolder();
  const name = nameOf(activeProgram(folder?.uri.fsPath));
  return vscode.debug.startDebugging(folder, { type: 'probe51', request: 'launch', name }, { noDebug });
}

export function activateDebugging(context: vscode.ExtensionContext): void {
  activateInlineValues(context);
  const { command, args, options } = serverCommand(context, 'dap');
  context.subscriptions.push(
    vscode.commands.registerCommand('probe51.debug', () => start(false)),
    vscode.commands.registerCommand('probe51.run', () => start(true)),
    vscode.debug.registerDebugConfigurationProvider('probe51', { resolveDebugConfiguration: complete }),
    vscode.debug.registerDebugAdapterDescriptorFactory('probe51', {
      createDebugAdapterDescriptor: () => new vscode.DebugAdapterExecutable(command, args, options),
    }),
  );
}
