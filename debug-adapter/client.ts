import type { DebugProtocol } from '@vscode/debugprotocol';
import { nameOf } from '../core/text/paths';
import type { CustomEvents } from './protocol';
import { normalize } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** The chip is the one thread. */
export const THREAD_ID = 1;

/** The editor at the other end: how to tell it things, and how it counts lines and writes paths. */
export class Client {
  features: DebugProtocol.InitializeRequestArguments = { adapterID: 'probe51' };

  constructor(readonly send: (event: string, body?: object) => void) {}

  sendCustom<Name extends keyof CustomEvents>(event: Name, body: CustomEvents[Name]): void {
    this.send(event, body);
  }

  /** A line in the Debug Console. */
  say(text: string, category: 'console' | 'stderr' | 'important' = 'console'): void {
    this.send('output', { category, output: `${text}\n` });
  }

  get firstColumn(): number {
    return this.features.columnsStartAt1 === false ? 0 : 1;
  }

  lineOut(line: number): number {
    return this.features.linesStartAt1 === false ? line - 1 : line;
  }

  lineIn(line: number): number {
    return this.features.linesStartAt1 === false ? line + 1 : line;
  }

  sourceOut(file: string): DebugProtocol.Source {
    return {
      name: nameOf(file),
      path: this.features.pathFormat === 'uri' ? pathToFileURL(file).href : normalize(file),
    };
  }

  sourceIn({ path = '' }: DebugProtocol.Source): string {
    return path.startsWith('file:') ? fileURLToPath(path) : path;
  }
}
