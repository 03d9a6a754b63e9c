import { useWorkbench } from './workbench';

const COUNTER = `count   DATA 30h

main:   MOV SP,#5Fh
        MOV count,#1
        MOV R0,#count
loop:   MOV A,#3
        ACALL bump
        INC R7
        SJMP loop

bump:   ADD A,@R0
        MOV @R0,A
        RET
`;

describe('VS Code on screen: the debugger', () => {
  const code = useWorkbench(() => ({
    files: { 'counter.asm': COUNTER, 'runaway.asm': 'again:  ACALL again\n' },
    settings: { 'probe51.panel.showOnStart': false },
  }));
  const press = (name: string) => code.page.locator('.debug-toolbar').getByRole('button', { name }).click();

  it('steps back, and shows values beside the code', async () => {
    const { page } = code;
    await code.open('counter.asm', 8);
    await page.keyboard.press('F9');
    await page.locator('.codicon-debug-breakpoint').first().waitFor({ state: 'attached' });
    await page.keyboard.press('F5');
    await code.stoppedAt('counter.asm', 8);
    await page.locator('.editor-instance .view-line', { hasText: /count\s=\s0x04/ }).waitFor();
    await code.expand('Registers');
    await code.variable(/^A\s*=\s*0x04/).waitFor();
    await press('Step Back');
    await code.stoppedAt('counter.asm', 7);
    await page.locator('.editor-instance .view-line', { hasText: /count\s=\s0x01/ }).waitFor();
    await code.variable(/^A\s*=\s*0x03/).waitFor();
    await code.screenshot('step-back');
  });

  it('finds who wrote a variable with a data breakpoint, forwards and backwards', async () => {
    const { page } = code;
    await code.command('Remove All Breakpoints');
    await code.expand('Registers', false);
    await code.expand('Variables');
    await code.variable(/^count/).click({ button: 'right' });
    const item = page.getByRole('menuitem', { name: 'Break on Value Change' });
    await item.hover();
    // A menu ignores a click that comes with its opening.
    await page.waitForTimeout(200);
    await item.click();
    await page.locator('.debug-breakpoints').hover();
    await page.mouse.wheel(0, 500);
    await page.locator('.debug-breakpoints .monaco-list-row', { hasText: 'count' }).waitFor();
    await press('Continue');
    await code.stoppedAt('counter.asm', 13);
    await page.locator('.repl', { hasText: 'MOV @R0,A at counter.asm:12 wrote count: 0x01 → 0x04' }).waitFor();
    await press('Reverse');
    await code.stoppedAt('counter.asm', 12);
    await press('Reverse');
    await code.stoppedAt('counter.asm', 4);
    await code.screenshot('data-breakpoint');
    await code.stopDebugging();
  });

  it('explains a fault at its line', async () => {
    await code.open('runaway.asm');
    await code.page.keyboard.press('F5');
    await code.page.locator('.exception-widget', { hasText: /Stack overflow.*recursion/s }).waitFor();
    await code.screenshot('fault');
    await code.stopDebugging();
  });
});
