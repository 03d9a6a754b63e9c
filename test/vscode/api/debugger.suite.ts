import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { endDebugging, nextShownStop, open } from './support';

describe('debugging', () => {
  afterEach(endDebugging);

  it('runs and jumps to the cursor, and Restart builds what has been typed since', async () => {
    const document = await open('cursor.asm', ' MOV A,#1\n INC A\n INC A\n INC A\n SJMP $\n');
    const command = (id: string, line = 1) =>
      nextShownStop(async () => {
        const selection = new vscode.Range(line - 1, 0, line - 1, 0);
        await vscode.window.showTextDocument(document, { selection });
        await vscode.commands.executeCommand(id);
      });
    const state = async () =>
      (await vscode.debug.activeDebugSession!.customRequest('evaluate', { expression: 'A << 8 | PC' })).result.split(
        ' ',
      )[0];

    const start = { type: 'probe51', request: 'launch', name: 'cursor', program: document.fileName, stopOnEntry: true };
    await nextShownStop(() => vscode.debug.startDebugging(undefined, start));
    await command('editor.debug.action.runToCursor', 3);
    assert.equal(await state(), '0x0203');
    await command('debug.jumpToCursor', 5);
    assert.equal(await state(), '0x0205');

    await vscode.window.activeTextEditor!.edit((edit) => edit.replace(new vscode.Range(0, 8, 0, 9), '7'));
    await command('workbench.action.debug.restart');
    await command('editor.debug.action.runToCursor', 2);
    assert.equal(await state(), '0x0702');
  });
});
