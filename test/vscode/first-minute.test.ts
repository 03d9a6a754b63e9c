import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { useWorkbench } from './workbench';

describe('VS Code on screen: the first minute', () => {
  const code = useWorkbench(() => ({ files: { '我的 程序/tiny.asm': ' MOV A,#5\n SJMP $\n' } }));

  it('has a walkthrough whose button copies an example, overwriting nothing', async () => {
    const { page } = code;
    await code.command('Welcome: Open Walkthrough');
    await code.choose('Get Started with Probe51');
    await code.webview.getByText('Your files, unchanged').waitFor();
    await page.getByRole('button', { name: 'New 8051 Project' }).click();
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'Blinks an LED' }).waitFor();
    await code.screenshot('walkthrough');
    await code.choose('blink');
    await page.getByRole('button', { name: 'Create Here' }).click();
    await page.locator('.tab.active', { hasText: 'blink.asm' }).waitFor();
    const [copy, original] = ['blink-2', 'blink'].map((name) =>
      readFileSync(join(code.folder, name, 'blink.asm'), 'utf8'),
    );
    assert.equal(copy, original);
  });

  it('debugs from the button in the editor title', async () => {
    await code.open('我的 程序/tiny.asm', 2);
    await code.page.keyboard.press('F9');
    await code.page.locator('.editor-actions').getByRole('button', { name: 'Debug on the Simulator' }).click();
    await code.stoppedAt('tiny.asm', 2);
    await code.stopDebugging();
  });

  it('builds a HEX file', async () => {
    await code.open('我的 程序/tiny.asm');
    await code.command('Probe51: Build HEX');
    await code.page.locator('.xterm-rows', { hasText: 'Terminal will be reused' }).waitFor();
    await code.screenshot('build');
    assert.equal(
      readFileSync(join(code.folder, '我的 程序', 'tiny.hex'), 'utf8'),
      ':04000000740580FE05\n:00000001FF\n',
    );
  });
});
