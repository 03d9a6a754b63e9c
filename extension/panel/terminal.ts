import * as vscode from 'vscode';
import type { CustomEvents } from '../../debug-adapter/protocol';
import { request, showError } from './sessions';
import type { Sessions } from './sessions';
import { TerminalText } from './terminal-text';

/** Leaves the colours and the cursor as a new program expects them. */
const PLAIN = '\x1b[0m\x1b[?25h';
const DIM = '\x1b[2m';

/** The far end of one chip's UART. It stays when the session ends, and serves the next one. */
class SerialTerminal implements vscode.Pseudoterminal {
  session?: vscode.DebugSession;
  private readonly writes = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.writes.event;
  private terminal?: vscode.Terminal;
  /** VS Code drops what is written before it has opened the terminal. */
  private early?: string;
  private text = new TerminalText();
  private hasSpoken = false;

  connect(session: vscode.DebugSession): void {
    if (this.hasSpoken && this.terminal) this.write(`${PLAIN}\r\n${DIM}── new run ──${PLAIN}\r\n`);
    this.session = session;
    this.text = new TerminalText();
    this.hasSpoken = false;
  }

  /** The terminal shows itself when the firmware first speaks, and not again if the user closes it. */
  receive(text: string): void {
    if (!this.hasSpoken) this.show(true);
    this.hasSpoken = true;
    if (this.terminal) this.write(this.text.convert(text));
  }

  show(preserveFocus: boolean): void {
    if (!this.terminal) {
      this.early = '';
      const iconPath = new vscode.ThemeIcon('plug');
      this.terminal = vscode.window.createTerminal({ name: 'Probe51 UART', pty: this, iconPath, isTransient: true });
    }
    this.terminal.show(preserveFocus);
  }

  open(): void {
    this.writes.fire(this.early ?? '');
    this.early = undefined;
  }

  close(): void {
    this.terminal = undefined;
  }

  handleInput(text: string): void {
    if (this.session) request(this.session, 'probe51.sendSerial', { text }).catch(showError);
  }

  private write(text: string): void {
    if (this.early === undefined) this.writes.fire(text);
    else this.early += text;
  }
}

/** Gives each session a terminal. */
export function activateTerminals(context: vscode.ExtensionContext, sessions: Sessions): void {
  const terminals: SerialTerminal[] = [];
  const terminalOf = (session?: vscode.DebugSession): SerialTerminal | undefined =>
    terminals.find((terminal) => terminal.session === session);

  function claim(session?: vscode.DebugSession): SerialTerminal {
    const terminal = terminalOf(session) ?? terminalOf(undefined) ?? new SerialTerminal();
    if (!terminals.includes(terminal)) terminals.push(terminal);
    return terminal;
  }

  context.subscriptions.push(
    sessions.onDidLoad((session) => claim(session).connect(session)),
    vscode.debug.onDidReceiveDebugSessionCustomEvent(({ session, event, body }) => {
      if (event === 'probe51.serial') terminalOf(session)?.receive((body as CustomEvents[typeof event]).text);
    }),
    vscode.debug.onDidTerminateDebugSession((session) => {
      const terminal = terminalOf(session);
      if (terminal) terminal.session = undefined;
    }),
    vscode.commands.registerCommand('probe51.showTerminal', () => claim(sessions.active).show(false)),
  );
}
