import type { ExtensionContext } from 'vscode';

export interface ServerCommand {
  readonly command: string;
  readonly args: string[];
  readonly options: { env: Record<string, string> };
}

/** Runs the bundled `probe51` command on the editor's own Node, so that users need install nothing. */
export function serverCommand(context: ExtensionContext, ...args: string[]): ServerCommand {
  const env = { ...(process.env as Record<string, string>), ELECTRON_RUN_AS_NODE: '1' };
  return { command: process.execPath, args: [context.asAbsolutePath('dist/probe51.js'), ...args], options: { env } };
}
