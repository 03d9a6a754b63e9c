import * as vscode from 'vscode';
import { messageOf } from '../../core/text/errors';
import type { FromWebview, ToWebview } from './messages';
import { pageFor } from './page';
import { request, showError } from './sessions';
import type { Sessions } from './sessions';

/** Extensions can put a view in the secondary side bar since VS Code 1.106. Before that it joins Run and Debug. */
const [MAJOR, MINOR] = vscode.version.split('.').map(Number);
export const VIEW_ID = MAJOR > 1 || MINOR >= 106 ? 'probe51.panel' : 'probe51.panelInDebug';

/** Hosts the webview, and passes its requests to the active session. A hidden webview is unloaded. */
export class PanelView implements vscode.WebviewViewProvider {
  private view?: vscode.WebviewView;
  private ready = false;
  /** Watches that wait for the webview to load. */
  private readonly newWatches: string[] = [];

  constructor(
    private readonly folder: vscode.Uri,
    private readonly sessions: Sessions,
  ) {
    sessions.onDidSwitch(() => this.announce());
    sessions.onDidChange(() => this.post({ type: 'changed' }));
  }

  get visible(): boolean {
    return this.view?.visible ?? false;
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    this.view = view;
    this.ready = false;
    view.webview.options = { enableScripts: true, localResourceRoots: [this.folder] };
    view.webview.html = pageFor(view.webview, this.folder);
    view.webview.onDidReceiveMessage((message: FromWebview) => this.receive(message).catch(showError));
    view.onDidChangeVisibility(() => {
      if (!view.visible) this.ready = false;
      this.recordWhileVisible();
    });
    view.onDidDispose(() => {
      if (this.view === view) this.view = undefined;
      this.recordWhileVisible();
    });
    this.recordWhileVisible();
  }

  /** Until this is called the view does not exist, so that it is not in the way in other projects. */
  async offer(): Promise<void> {
    await vscode.commands.executeCommand('setContext', 'probe51.view', VIEW_ID);
  }

  async show(preserveFocus: boolean): Promise<void> {
    await this.offer();
    await vscode.commands.executeCommand(`${VIEW_ID}.focus`, { preserveFocus });
  }

  async addWatch(expression: string): Promise<void> {
    this.newWatches.push(expression);
    await this.show(true);
    this.deliverWatches();
  }

  /** Recording the pins is all that the panel costs between frames, so it ends when the panel is hidden. */
  recordWhileVisible(): void {
    const on = this.visible;
    // A session may end while the request is under way.
    for (const session of this.sessions.all) request(session, 'probe51.recordPins', { on }).catch(() => undefined);
  }

  private post(message: ToWebview): void {
    if (this.visible) void this.view?.webview.postMessage(message);
  }

  private announce(): void {
    this.post({ type: this.sessions.active ? 'attached' : 'detached' });
  }

  private deliverWatches(): void {
    if (!this.ready) return;
    for (const expression of this.newWatches.splice(0)) this.post({ type: 'addWatch', expression });
  }

  private async receive(message: FromWebview): Promise<void> {
    const session = this.sessions.active;
    if (message.type === 'ready') {
      this.ready = true;
      this.announce();
      this.deliverWatches();
    } else if (message.type === 'request') {
      const { id, command, args } = message;
      try {
        if (!session) throw new Error('The program has ended.');
        this.post({ type: 'response', id, body: await request(session, command, args) });
      } catch (error) {
        this.post({ type: 'response', id, error: messageOf(error) });
      }
    } else if (session) {
      await exportVcd(session, message.pins);
    }
  }
}

async function exportVcd(session: vscode.DebugSession, pins: readonly number[]): Promise<void> {
  // The waveform is taken first, as the firmware may run on while the dialog is open.
  const { text } = await request(session, 'probe51.vcd', { pins });
  const folder = (session.workspaceFolder ?? vscode.workspace.workspaceFolders?.[0])?.uri;
  const file = await vscode.window.showSaveDialog({
    title: 'Export Waveform',
    defaultUri: folder && vscode.Uri.joinPath(folder, 'waveform.vcd'),
    filters: { 'Value change dump': ['vcd'] },
  });
  if (file) await vscode.workspace.fs.writeFile(file, Buffer.from(text));
}
