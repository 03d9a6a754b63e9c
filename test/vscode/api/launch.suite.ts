import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import * as vscode from 'vscode';
import { until } from '../../support/until';
import { endDebugging, nextEvent, open } from './support';

/** The ids of the debug adapters that this extension host has started. */
function adapters() {
  const rows = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' }).matchAll(
    /^ *(\d+) +(\d+) .*probe51\.js dap$/gm,
  );
  return [...rows].filter(([, , parent]) => Number(parent) === process.pid).map(([, id]) => Number(id));
}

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

  it('keeps two sessions apart, and ends cleanly when an adapter is killed', async function () {
    if (process.platform === 'win32') this.skip();
    const sessions: vscode.DebugSession[] = [];
    const listeners = [
      vscode.debug.onDidStartDebugSession((session) => sessions.push(session)),
      vscode.debug.onDidTerminateDebugSession(
        (ended) => sessions.includes(ended) && sessions.splice(sessions.indexOf(ended), 1),
      ),
    ];
    await until(() => adapters().length === 0);
    for (const value of [1, 2]) {
      const { fileName } = await open(`twin${value}.asm`, ` MOV A,#${value}\n SJMP $\n`);
      await vscode.debug.startDebugging(undefined, {
        type: 'probe51',
        request: 'launch',
        name: `twin${value}`,
        program: fileName,
      });
    }
    await until(() => sessions.length === 2);
    for (const [index, session] of sessions.entries()) {
      await until(
        async () => (await session.customRequest('evaluate', { expression: `A == ${index + 1}` })).result === '1',
      );
    }

    process.kill(adapters()[0], 'SIGKILL');
    await until(() => sessions.length === 1);
    await vscode.debug.stopDebugging(sessions[0]);
    await until(() => adapters().length === 0);
    vscode.Disposable.from(...listeners).dispose();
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
