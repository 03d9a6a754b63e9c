import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { useWorkbench } from './workbench';

describe('VS Code on screen: an untrusted workspace', () => {
  const code = useWorkbench(() => ({
    trusted: false,
    settings: { 'security.workspace.trust.startupPrompt': 'never' },
    files: { 'slip.asm': ' MOV A,#FFh\n SJMP $\n', 'main.c': 'void main(void) { while (1); }\n' },
  }));

  it('has diagnostics and hovers', async () => {
    const { page } = code;
    await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
    await code.open('slip.asm');
    await page.locator('.squiggly-error').first().waitFor({ state: 'attached' });
    await page.locator('.editor-instance .view-line span span', { hasText: /^SJMP$/ }).hover();
    await page.locator('.monaco-hover:not(.hidden)', { hasText: '2 cycles' }).waitFor();
    await code.screenshot('untrusted');
  });

  it('does not build, and asks for trust before it debugs', async () => {
    const { page } = code;
    const button = (name: string) => page.locator('.editor-actions').getByRole('button', { name });
    await code.open('main.c');
    await button('Debug on the Simulator').click();
    const dialog = page.locator('.monaco-dialog-box', { hasText: /trust/i });
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    await dialog.waitFor({ state: 'hidden' });
    await button('Run or Debug').click();
    await page.getByRole('menuitem', { name: 'Build HEX', disabled: true }).waitFor();
    await code.screenshot('untrusted declined');
    assert.ok(!existsSync(join(code.folder, 'build')));
  });
});
