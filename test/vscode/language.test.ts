import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { useWorkbench } from './workbench';

const SERIAL = `DEBUG   EQU     0

main:   MOV     TMOD,#20h
        MOV     TH1,#0FDh
        MOV     SCON,#50h
        IF      DEBUG
        CPL     P1.0
        ENDIF
        ACALL   send
        SJMP    main

; Sends A. [Run](command:workbench.action.quit) <b>now</b> ![x](https://example.com/x.png)
send:   MOV     SBUF,A
        RET
`;

describe('VS Code on screen: editing', () => {
  const code = useWorkbench(() => ({ files: { 'editing/serial.asm': SERIAL } }));
  const statusItem = (text: string) => code.page.locator('.statusbar-item', { hasText: text });
  const pick = (text: string) =>
    code.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();

  async function hoverOn(word: string, text: string) {
    await code.page.keyboard.press('Escape');
    await code.page
      .locator('.editor-instance .view-line span span', { hasText: new RegExp(`^${word}$`) })
      .first()
      .hover();
    const hover = code.page.locator('.monaco-hover:not(.hidden)', { hasText: text });
    await hover.waitFor();
    return hover;
  }

  before(async () => {
    await code.open('editing/serial.asm', 3);
    await statusItem('MSM83C154S · 11.0592 MHz').waitFor();
  });

  it('decodes a constant in a hover, and dims a branch that is off', async () => {
    await code.page.locator('.squiggly-inline-unnecessary').first().waitFor({ state: 'attached' });
    await hoverOn('MOV', 'timer 1: 8-bit auto-reload');
    await code.screenshot('editing hover');
  });

  it("shows a user's comment as text", async () => {
    const hover = await hoverOn('send', '<b>now</b>');
    assert.equal(await hover.locator('.hover-contents').locator('a, b, img').count(), 0);
  });

  it('times the selection, at a clock that a click changes', async () => {
    await code.open('editing/serial.asm', 3);
    for (let line = 0; line < 3; line++) await code.page.keyboard.press('Shift+ArrowDown');
    await statusItem('6 cycles · 6.51 µs').waitFor();

    await statusItem('MSM83C154S').click();
    await pick('11.0592 MHz');
    await code.page.locator('.quick-input-title', { hasText: 'Clock' }).waitFor();
    await code.page.locator('.quick-input-box input').fill('24MHz');
    await code.page.keyboard.press('Enter');
    await statusItem('6 cycles · 3 µs').waitFor();
    assert.deepEqual(JSON.parse(readFileSync(join(code.folder, 'editing/probe51.json'), 'utf8')), { clock: '24MHz' });
  });

  it('opens the reference, and searches it', async () => {
    await code.command('Probe51: Open Instruction and SFR Reference');
    const view = code.webview;
    const shown = view.locator('details:not([hidden]) summary > :first-child');
    await view.getByRole('searchbox').waitFor();
    assert.equal(await shown.count(), 111 + 27);
    await view.getByRole('searchbox').fill('smod');
    assert.deepEqual(await shown.allInnerTexts(), ['PCON']);
    await view.getByRole('searchbox').fill('0xDB');
    assert.deepEqual(await shown.allInnerTexts(), ['DJNZ Rn,rel']);
    await view.getByText('goes round 256 times').first().waitFor();
    await code.screenshot('editing reference');
  });
});
