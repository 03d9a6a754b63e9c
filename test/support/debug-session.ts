import { DebugClient } from '@vscode/debugadapter-testsupport';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { folderWith, PROBE51 } from './tools';

const EDITOR: DebugProtocol.InitializeRequestArguments = {
  adapterID: 'probe51',
  pathFormat: 'path',
  supportsInvalidatedEvent: true,
  supportsMemoryEvent: true,
  supportsProgressReporting: true,
};

const open = new Set<Session>();

/** A client of the built `probe51 dap`, over its real stdio. */
export class Session extends DebugClient {
  readonly adapter = spawn(process.execPath, [PROBE51, 'dap'], { stdio: ['pipe', 'pipe', 'inherit'] });
  /** Output events by category. */
  readonly output: Record<string, string> = {};
  capabilities: DebugProtocol.Capabilities = {};

  constructor(readonly folder: string) {
    super('', '', 'probe51');
    this.defaultTimeout = 30_000;
    this.connect(this.adapter.stdout, this.adapter.stdin);
    this.on('output', ({ body }) => (this.output[body.category] = (this.output[body.category] ?? '') + body.output));
    open.add(this);
  }

  /** Sends a request and gives the body of its response. */
  async ask(command: string, args: object = {}) {
    return (await this.customRequest(command, { threadId: 1, ...args })).body;
  }

  /** Initializes and launches, but leaves `configurationDone` to the caller. */
  async load(config: object) {
    this.capabilities = await this.ask('initialize', EDITOR);
    await this.ask('launch', { cwd: this.folder, program: 'main.asm', speed: 'max', ...config });
    return this;
  }

  /** Sends a request that sets the firmware going, and gives the body of the next stopped event. */
  async go(command: string, args?: object) {
    const [event] = await Promise.all([this.waitForEvent('stopped'), this.ask(command, args)]);
    return event.body;
  }

  async breakAt(lines: (number | DebugProtocol.SourceBreakpoint)[], file = 'main.asm') {
    const breakpoints = lines.map((line) => (typeof line === 'number' ? { line } : line));
    return (await this.ask('setBreakpoints', { source: { path: join(this.folder, file) }, breakpoints })).breakpoints;
  }

  async frames(): Promise<DebugProtocol.StackFrame[]> {
    return (await this.ask('stackTrace')).stackFrames;
  }

  async line() {
    return (await this.frames())[0].line;
  }

  async watch(expression: string, frameId?: number): Promise<string> {
    return (await this.ask('evaluate', { expression, frameId, context: 'watch' })).result;
  }

  /** The variables of a scope, or of a variable in it, by name. */
  async variables(scope: string, ...path: string[]): Promise<Record<string, DebugProtocol.Variable>> {
    let { scopes: items } = await this.ask('scopes', { frameId: (await this.frames())[0].id });
    for (const name of [scope, ...path]) {
      const { variablesReference } = items.find((item) => item.name === name);
      items = (await this.ask('variables', { variablesReference })).variables;
    }
    return Object.fromEntries(items.map((item) => [item.name, item]));
  }
}

/** A session that stands at the entry of `main.asm`, or of the `program` among the files. */
export async function debug(files: string | Record<string, string | Uint8Array>, config = {}) {
  const session = new Session(folderWith(typeof files === 'string' ? { 'main.asm': files } : files));
  await session.load({ stopOnEntry: true, ...config });
  await session.go('configurationDone');
  return session;
}

/** For `afterEach`. */
export function endSessions() {
  for (const session of open) session.adapter.kill();
  open.clear();
}
