import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { until } from '../support/until';
import { useWorkbench } from './workbench';

const MARKUP = '<b id="bold">x</b>';
const FILES = {
  'flood/main.asm': " MOV SCON,#80h\nsend: MOV SBUF,#'x'\nwait: CPL P1.0\n JBC TI,send\n SJMP wait\n",
  'flood/probe51.json': JSON.stringify({ speed: 'max', board: [{ type: 'led', name: MARKUP, pins: 'P1.0' }] }),
};

describe('VS Code on screen: the live panel', () => {
  const code = useWorkbench(() => ({ files: FILES }));
  const panel = () => code.webview;
  const button = (name: string | RegExp) => panel().getByRole('button', { name, exact: true }).first();
  const picture = (name: string | RegExp) => panel().getByRole('img', { name });
  const text = (words: string | RegExp) => panel().getByText(words).first();
  const terminal = (words: string) => code.page.locator('.xterm-rows', { hasText: words });

  async function run(file: string) {
    await code.open(file);
    await code.page.keyboard.press('F5');
    await text('Running').waitFor();
  }

  async function enter(label: string, words: string) {
    await panel().getByLabel(label, { exact: true }).fill(words);
    await code.page.keyboard.press('Enter');
  }

  it('shows itself without taking the focus, and a timer register changes as the firmware runs', async () => {
    await run('counter/counter.asm');
    assert.equal(await code.page.locator('.editor-instance .monaco-editor.focused').count(), 1);
    await text('Timer 2: 16-bit auto-reload, running, overflows every 2 ms').waitFor();
    const seen = new Set<string>();
    while (seen.size < 5) seen.add(await button(/^TL2 = /).innerText());
  });

  it('has a button that fires INT0', async () => {
    await button('Hold on P3.2').click();
    await picture('Held on P1.0: lit').waitFor();
    await button('Clear on P3.3').press('Space');
    await picture('Seconds: 000.0').waitFor();
    await code.screenshot('panel counter');
  });

  it('edits memory, a watch, an SFR and a pin while the firmware runs', async () => {
    await enter('Go to', 'digits');
    await text(/^30h = 0x00 \(0\) · digits/).waitFor();
    await panel().getByRole('grid').pressSequentially('0402');
    await picture('Seconds: 420.0').waitFor();

    await enter('Add an expression to watch', 'iram[0x33]');
    await button('iram[0x33] = 0x00 (0)').click();
    await enter('iram[0x33]', '7');
    await picture('Seconds: 420.7').waitFor();

    await button('RCAP2H = F8').click();
    await enter('RCAP2H', 'F9');
    await text('overflows every 1.74 ms').waitFor();
    await button('EA').click();
    await text('but EA is off').waitFor();

    await button(/^P1\.7: pulled up/).click();
    await button(/^P1\.7: low, latch 1/).waitFor();
  });

  it('filters, pins and changes the base', async () => {
    await button('Pin IE').click();
    await panel().getByLabel('Filter registers').fill('ex0');
    await button('Bin').click();
    await panel().getByRole('group', { name: 'Pinned' }).getByText('00100101').waitFor();
    assert.deepEqual(await panel().locator('.register .name').allInnerTexts(), ['IE', 'IE']);
    await code.stopDebugging();
    await text('Ended').waitFor();
  });

  it('measures a waveform with two cursors, and exports it', async () => {
    await run('blink/blink.asm');
    await text(/^1 s · 0\.9995 Hz · 50% high/).waitFor();
    const plot = panel().getByRole('application');
    for (const key of ['a', 'b']) await plot.press(key);
    // 5 * (200 * (1 + 2 * 229 + 2) + 3) + 3 cycles of delay, and 6 of the loop.
    await text(/ · 461,024 cycles$/).waitFor();
    await code.screenshot('panel waveform');

    await button('Export as VCD').click();
    await code.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    const file = join(code.folder, 'waveform.vcd');
    await until(() => existsSync(file) && readFileSync(file).length > 0);
    assert.match(readFileSync(file, 'utf8'), /P1_0[^]*#0\n1I\n#2170\n0I\n/);
    await code.stopDebugging();
  });

  it('records nothing while it is hidden, takes a watch from the editor, and follows a restart', async () => {
    await run('power-down/power-down.asm');
    await code.command('View: Toggle Secondary Side Bar Visibility');
    await code.open('power-down/power-down.asm', 6);
    await code.command('Probe51: Add to Live Watch');
    await button('wakes = 0x00 (0)').waitFor();
    await text('Power down').waitFor();
    for (let step = 0; step < 4; step++) await button('Zoom out').click();
    await panel().locator('.lane .unknown[d^="M"]').first().waitFor({ state: 'attached' });

    await button('Wake on P3.2').click();
    await button('wakes = 0x01 (1)').waitFor();
    await code.command('Debug: Restart');
    await button('wakes = 0x00 (0)').waitFor();
    await code.stopDebugging();
  });

  it('shows on the LCD what is pressed on the keypad', async () => {
    await run('keypad-lcd/keypad.asm');
    await picture('LCD: Probe51 ⓪ 8051').waitFor();
    for (const key of '42#') await button(`Key ${key}`).click();
    await picture('LCD: Probe51 ⓪ 8051 / 42#').waitFor();
    await code.screenshot('panel lcd');
    await code.stopDebugging();
  });

  it('follows Step Back', async () => {
    await code.open('blink/blink.asm', 9);
    await code.page.keyboard.press('F9');
    await code.page.keyboard.press('F5');
    await code.stoppedAt('blink.asm', 9);
    await picture('LED on P1.0: lit').waitFor();
    await code.page.locator('.debug-toolbar').getByRole('button', { name: 'Step Back' }).click();
    await picture('LED on P1.0: dark').waitFor();
    await code.stopDebugging();
  });

  it('has a terminal that echoes what is typed', async () => {
    await run('uart-echo/echo.asm');
    await terminal('I will shout it back.').click({ force: true });
    await code.page.keyboard.type('hello, 8051\n');
    await terminal('HELLO, 8051').waitFor();
    await code.screenshot('panel terminal');
    await code.stopDebugging();
  });

  it('still answers under a flood of text and edges, and keeps names as text', async () => {
    await run('flood/main.asm');
    await terminal('x'.repeat(40)).waitFor();
    assert.equal(await panel().locator('figcaption').innerText(), MARKUP);
    await code.page.keyboard.press('F6');
    await text('Paused').waitFor();
    await code.stopDebugging();
  });
});
