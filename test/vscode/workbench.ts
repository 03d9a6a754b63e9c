import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import type { Page } from 'playwright-core';
import { findTool, folderWith, needs, ROOT } from '../support/tools';
import { until } from '../support/until';

const BROWSER_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
const SCREENSHOTS = join(ROOT, '.cache', 'screenshots');

let packaged: string | undefined;

/** The extension as users get it. */
export function vsix() {
  if (!packaged) {
    packaged = join(folderWith(), 'probe51.vsix');
    execFileSync(process.execPath, [join(ROOT, 'scripts', 'package.mjs'), packaged], { stdio: 'pipe' });
  }
  return packaged;
}

export interface WorkbenchSetup {
  /** Put in the workspace, beside a copy of the examples. */
  files?: Record<string, string | Uint8Array>;
  settings?: object;
  extensions?: string[];
  env?: object;
  /** False opens the folder in Restricted Mode. */
  trusted?: boolean;
}

/** A real VS Code in a browser, with the packaged extension installed. */
export class Workbench {
  page!: Page;
  folder!: string;
  private readonly closers: (() => unknown)[] = [];

  async start({ files, settings, extensions = [], ...rest }: WorkbenchSetup = {}) {
    const { startCodeServer } = await import('../../scripts/code-server.mjs');
    this.folder = join(folderWith(), 'firmware');
    cpSync(join(ROOT, 'examples'), this.folder, { recursive: true });
    cpSync(folderWith(files), this.folder, { recursive: true });
    // Without the GPU a terminal's text is in the page, where a test can read it.
    settings = { 'terminal.integrated.gpuAcceleration': 'off', ...settings };
    const server = await startCodeServer({
      profile: folderWith(),
      extensions: [vsix(), ...extensions],
      settings,
      ...rest,
    });
    this.closers.push(server.stop);
    const browser = await chromium.launch({ executablePath: findTool('chromium'), args: BROWSER_FLAGS });
    this.closers.unshift(() => browser.close());
    this.page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
    this.page.setDefaultTimeout(process.env.CI ? 60_000 : 25_000);
    await this.page.goto(`${server.url}?folder=${encodeURIComponent(this.folder)}`);
    await this.page.getByRole('treeitem', { name: 'blink' }).first().waitFor();
  }

  async close() {
    for (const close of this.closers) await close();
  }

  /** Types into the open quick input and takes the first row that shows `text`. */
  async choose(text: string, typed = text, timeout?: number) {
    await this.page.locator('.quick-input-box input').fill(typed, { timeout });
    const row = this.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first();
    await row.waitFor({ timeout });
    await row.dispatchEvent('click');
  }

  /** The palette closes if VS Code moves the focus just then, as it does at a stop. So open it again, as a user would. */
  private async palette(text: string, typed: string, tries = 5): Promise<void> {
    await this.page.keyboard.press('F1');
    await this.choose(text, typed, 10_000).catch((error) => {
      if (tries === 1) throw error;
      return this.palette(text, typed, tries - 1);
    });
  }

  async command(title: string) {
    await this.palette(title, `>${title}`);
  }

  /** Opens a file of the workspace with the cursor on a line. */
  async open(file: string, line = 1) {
    const name = file.replace(/.*\//, '');
    await this.palette(name, `${join(this.folder, file)}:${line}`);
    // The tab is active before the file is in its editor, and until then commands find no file.
    await this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${encodeURIComponent(name)}"]`).waitFor();
    await this.page.locator('.statusbar-item', { hasText: `Ln ${line},` }).waitFor();
    // Just after a window has loaded, F5 does not know the debugger yet.
    if (name.endsWith('.asm')) await this.page.locator('.statusbar-item', { hasText: 'MHz' }).first().waitFor();
  }

  /** The one webview on the page. */
  get webview() {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  /** Opens or closes a row of the Variables view. VS Code opens the first scope by itself, maybe between look and click. */
  async expand(name: string, open = true) {
    const row = this.variable(new RegExp(`^${name}`)).first();
    await until(async () => {
      const done = (await row.getAttribute('aria-expanded')) === String(open);
      if (!done) await row.click();
      return done;
    });
  }

  /** A row of the Variables view. */
  variable(text: RegExp) {
    return this.page.locator('.debug-variables .monaco-list-row', { hasText: text });
  }

  async stoppedAt(file: string, line: number) {
    const frame = this.page.locator('.debug-call-stack .stack-frame').first();
    await frame.filter({ hasText: new RegExp(`${file}\\s*${line}:`) }).waitFor();
  }

  async stopDebugging() {
    await this.command('Debug: Stop');
    await this.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  }

  async screenshot(name: string) {
    mkdirSync(SCREENSHOTS, { recursive: true });
    await this.page.screenshot({ path: join(SCREENSHOTS, `${name}.png`) });
  }
}

/** Call inside `describe`: one VS Code for the suite. A test that fails leaves a screenshot. */
export function useWorkbench(setup: () => WorkbenchSetup = () => ({})) {
  const workbench = new Workbench();
  needs('chromium');
  before(async function () {
    this.timeout(600_000);
    await workbench.start(setup());
  });
  beforeEach(function () {
    this.currentTest!.timeout(180_000);
  });
  afterEach(async function () {
    if (this.currentTest!.state === 'failed')
      await workbench.screenshot(`failed ${this.currentTest!.title.replace(/\W+/g, ' ')}`);
  });
  after(() => workbench.close());
  return workbench;
}
