import * as vscode from 'vscode';
import { messageOf } from '../../core/text/errors';
import type { ArgumentsOf, BodyOf, RequestName } from '../../debug-adapter/protocol';

/** A response or an event from the debug adapter. */
interface AdapterMessage {
  readonly command?: string;
  readonly success?: boolean;
  readonly event?: string;
}

export async function request<Name extends RequestName>(
  session: vscode.DebugSession,
  command: Name,
  args: ArgumentsOf<Name>,
): Promise<BodyOf<Name>> {
  return session.customRequest(command, args);
}

export function showError(error: unknown): void {
  void vscode.window.showErrorMessage(messageOf(error));
}

/** Knows which sessions have a program loaded, and which of them the user is looking at. */
export class Sessions implements vscode.Disposable {
  private readonly loads = new vscode.EventEmitter<vscode.DebugSession>();
  private readonly switches = new vscode.EventEmitter<void>();
  private readonly changes = new vscode.EventEmitter<void>();
  /** At a launch, and again at each restart. */
  readonly onDidLoad = this.loads.event;
  /** `active` is another session, has another program, or is gone. */
  readonly onDidSwitch = this.switches.event;
  /** The active session has done something that the panel did not ask for. */
  readonly onDidChange = this.changes.event;
  /** The one that was active last comes first. */
  private loaded: vscode.DebugSession[] = [];
  private readonly subscriptions = vscode.Disposable.from(
    vscode.debug.registerDebugAdapterTrackerFactory('probe51', {
      createDebugAdapterTracker: (session) => ({ onDidSendMessage: (message) => this.hear(session, message) }),
    }),
    vscode.debug.onDidChangeActiveDebugSession((session) => {
      if (session && session !== this.active && this.loaded.includes(session)) this.activate(session);
    }),
    vscode.debug.onDidTerminateDebugSession((session) => this.forget(session)),
  );

  get all(): readonly vscode.DebugSession[] {
    return this.loaded;
  }

  get active(): vscode.DebugSession | undefined {
    return this.loaded.at(0);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private hear(session: vscode.DebugSession, { command, success, event }: AdapterMessage): void {
    if (success && (command === 'launch' || command === 'restart')) {
      this.add(session);
    } else if (session === this.active && event !== 'output' && !(command ?? event)?.startsWith('probe51.')) {
      this.changes.fire();
    }
  }

  /** VS Code does not always turn to a session that starts beside another. */
  private add(session: vscode.DebugSession): void {
    if (!this.loaded.includes(session)) this.loaded.push(session);
    if (session === this.active || session === vscode.debug.activeDebugSession) this.activate(session);
    this.loads.fire(session);
  }

  private activate(session: vscode.DebugSession): void {
    this.loaded = [session, ...this.loaded.filter((other) => other !== session)];
    this.switches.fire();
  }

  private forget(session: vscode.DebugSession): void {
    const wasActive = session === this.active;
    this.loaded = this.loaded.filter((other) => other !== session);
    if (wasActive) this.switches.fire();
  }
}
