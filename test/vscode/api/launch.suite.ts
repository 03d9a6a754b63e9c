import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { endDebugging, nextEvent, open, until } from './support';

describe('launching', () => {
  afterEach(endDebugging);

  it('F5 in an include debugs the file that includes it', async () => {
    await open('nested/main.asm', ' MOV A,#7\n$INCLUDE(part.inc)\n');
    const { uri } = await open('nested/part.inc', ' INC A\n SJMP $\n');
    vscode.debug.addBreakpoints([new vscode.SourceBreakpoint(new vscode.Location(uri, new vscode.Position(1, 0)))]);
    const stopped = await nextEvent('stopped', () => vscode.commands.executeCommand('workbench.action.debug.start'));
    assert.equal(stopped.reason, 'breakpoint');
    const session = await until(() => vscode.debug.activeDebugSession);
    assert.equal((await session.customRequest('evaluate', { expression: 'A' })).result, '0x08 (8)');
  });

  it('Run Without Debugging passes breakpoints', async () => {
    const { uri } = await open('through.asm', ' MOV A,#7\n loop: INC DPTR\n SJMP loop\n');
    vscode.debug.addBreakpoints([new vscode.SourceBreakpoint(new vscode.Location(uri, new vscode.Position(0, 0)))]);
    await nextEvent('initialized', () => vscode.commands.executeCommand('workbench.action.debug.run'));
    const session = await until(() => vscode.debug.activeDebugSession);
    assert.equal(session.configuration.noDebug, true);
    await until(async () => (await session.customRequest('evaluate', { expression: 'cycles > 100' })).result === '1');
  });

  it('lists each error of a source once in Problems', async () => {
    const { uri } = await open('broken.asm', ' MOV A,#missing\n NOP\n LJMP nowhere\n');
    await until(() => vscode.languages.getDiagnostics(uri).length > 0);
    assert.deepEqual(
      vscode.languages.getDiagnostics(uri).map(({ range }) => range.start.line),
      [0, 2],
    );
  });
});
