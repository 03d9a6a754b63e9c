import assert from 'node:assert/strict';
import { needs, tool } from '../support/tools';
import { useWorkbench } from './workbench';

describe('VS Code on screen: the first run', () => {
  needs('sdcc');
  const code = useWorkbench(() => ({
    files: { 'typo.asm': ' MOV A,#1\n MOVE A,#2\n', 'build/count.c': 'void main(void) { for (;;); }' },
  }));

  it('stops at a breakpoint with F9 and F5, and a step changes a register', async () => {
    const { keyboard } = code.page;
    await code.open('blink/blink.asm', 9);
    await keyboard.press('F9');
    await code.page.locator('.codicon-debug-breakpoint').first().waitFor({ state: 'attached' });
    await keyboard.press('F5');
    await code.stoppedAt('blink.asm', 9);
    await code.expand('Registers');
    await code.variable(/^A\s*=\s*0x00 \(0\)/).waitFor();
    await keyboard.press('F10');
    await code.variable(/^A\s*=\s*0x01 \(1\)/).waitFor();
    await code.screenshot('stopped');
    await code.stopDebugging();
  });

  it('shows a hover for an instruction', async () => {
    await code.open('blink/blink.asm', 10);
    await code.page.locator('.editor-instance .view-line span span', { hasText: /^ACALL$/ }).hover();
    await code.page.locator('.monaco-hover:not(.hidden)', { hasText: 'ACALL addr11' }).waitFor();
    await code.screenshot('hover');
  });

  it('underlines a typo, and refuses to start it', async () => {
    await code.open('typo.asm');
    await code.page.locator('.squiggly-error').first().waitFor({ state: 'attached' });
    await code.page.keyboard.press('F5');
    const dialog = code.page.locator('.monaco-dialog-box');
    assert.match(await dialog.innerText(), /typo\.asm:2:2/);
    await code.screenshot('typo');
    await code.page.keyboard.press('Escape');
  });

  it("steps through SDCC's HEX in the Disassembly view", async () => {
    const { page } = code;
    tool('sdcc', ['count.c'], `${code.folder}/build`);
    await code.open('build/count.ihx');
    await page.keyboard.press('F5');
    const current = page.locator('.disassembly-view .monaco-list-row', {
      has: page.locator('.codicon-debug-stackframe'),
    });
    await current.filter({ hasText: 'LJMP' }).waitFor();
    await page.keyboard.press('F11');
    await current.filter({ hasText: 'MOV SP,#07h' }).waitFor();
    await code.webview.getByText('PC 0006h').waitFor();
    await code.screenshot('disassembly');
    await code.stopDebugging();
  });
});
