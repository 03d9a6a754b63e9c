import * as vscode from 'vscode';
import { folderOf } from '../core/text/paths';
import { activeFolder, activeProgram } from './active-program';
import { serverCommand } from './server';

const NAME = 'Build HEX';

function buildTask(
  context: vscode.ExtensionContext,
  definition: vscode.TaskDefinition,
  folder = activeFolder(),
): vscode.Task {
  const given = definition as { program?: string; output?: string };
  const program = given.program ?? activeProgram(folder?.uri.fsPath);
  const output = given.output ? ['--output', given.output] : [];
  const { command, args, options } = serverCommand(context, 'asm', ...output, '--', program);
  const execution = new vscode.ProcessExecution(command, args, {
    ...options,
    cwd: folder?.uri.fsPath ?? folderOf(program),
  });
  const task = new vscode.Task(
    definition,
    folder ?? vscode.TaskScope.Workspace,
    NAME,
    'probe51',
    execution,
    '$probe51',
  );
  task.group = vscode.TaskGroup.Build;
  task.presentationOptions = { clear: true, echo: false };
  return task;
}

/** The Build HEX command and task. VS Code runs tasks only in a trusted workspace. */
export function activateBuilding(context: vscode.ExtensionContext): void {
  const defaultTask = (): vscode.Task => buildTask(context, { type: 'probe51' });
  context.subscriptions.push(
    vscode.commands.registerCommand('probe51.buildHex', async () => {
      await vscode.workspace.saveAll();
      await vscode.tasks.executeTask(defaultTask());
    }),
    vscode.tasks.registerTaskProvider('probe51', {
      provideTasks(): vscode.Task[] {
        try {
          return [defaultTask()];
        } catch {
          // There is no 8051 program here to offer a task for.
          return [];
        }
      },
      resolveTask: ({ definition, scope }) =>
        buildTask(context, definition, typeof scope === 'object' ? scope : undefined),
    }),
  );
}
