import * as vscode from 'vscode';
import { until } from '../../support/until';

/** Opens a file of the workspace, after writing it if there is text. */
export async function open(name: string, text?: string) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);
  if (text !== undefined) await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
  return (await vscode.window.showTextDocument(uri)).document;
}

/** Does something that sets firmware going, and gives the body of the adapter's next event of a kind. */
export async function nextEvent(event: string, action: () => unknown) {
  const count = events.length;
  await action();
  return (await until(() => events.slice(count).find((message) => message.event === event))).body;
}

/** Waits on until VS Code has shown the stop, since that moves the cursor. */
export async function nextShownStop(action: () => unknown) {
  const count = events.length;
  await nextEvent('stopped', action);
  const stop = events.findIndex(({ event }, index) => index >= count && event === 'stopped');
  await until(() => eventsAtLastFocus > stop);
}

export async function endDebugging() {
  await vscode.debug.stopDebugging();
  await until(() => !vscode.debug.activeDebugSession);
  vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
}

const events: { event?: string; body: Record<string, unknown> }[] = [];
vscode.debug.registerDebugAdapterTrackerFactory('probe51', {
  createDebugAdapterTracker: () => ({ onDidSendMessage: (message) => events.push(message) }),
});

let eventsAtLastFocus = 0;
vscode.debug.onDidChangeActiveStackItem((item) => {
  if (item instanceof vscode.DebugStackFrame) eventsAtLastFocus = events.length;
});
