import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lineOf } from '../support/text';
import { needs, ROOT } from '../support/tools';
import { useWorkbench } from './workbench';

const CLOCK = readFileSync(join(ROOT, 'examples/clock/main.c'), 'utf8');

describe('VS Code on screen: C', () => {
  needs('sdcc');
  const code = useWorkbench(() => ({ files: { 'broken.c': 'void main(void) {\n  missing = 1;\n}\n' } }));

  it('builds the example on F5, stops in a function and shows a struct', async () => {
    const { keyboard } = code.page;
    const line = lineOf(CLOCK, '++time->seconds');
    await code.open('clock/main.c', line);
    await keyboard.press('F9');
    await code.page.locator('.codicon-debug-breakpoint').first().waitFor({ state: 'attached' });
    await keyboard.press('F5');
    await code.stoppedAt('main.c', line);
    await code.expand('Locals');
    await code.expand('time');
    await code.variable(/^seconds\s*=\s*57/).waitFor();
    await keyboard.press('F10');
    await code.variable(/^seconds\s*=\s*58/).waitFor();
    await code.screenshot('c');
    await code.stopDebugging();
  });

  it("puts the compiler's errors in Problems", async () => {
    await code.open('broken.c');
    await code.page.keyboard.press('F5');
    assert.match(await code.page.locator('.monaco-dialog-box').innerText(), /broken\.c:2:3: Undefined identifier/);
    await code.page.keyboard.press('Escape');
    await code.command('View: Focus Problems');
    await code.page.locator('.markers-panel .monaco-list-row', { hasText: "Undefined identifier 'missing'" }).waitFor();
    await code.screenshot('c-problems');
  });
});
