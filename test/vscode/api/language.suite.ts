import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { until } from '../../support/until';
import { open } from './support';

const { Position, Range } = vscode;

/** Asks the editor as its own features do, until the server has an answer. */
function ask<Item>(provider: string, ...args: unknown[]) {
  return until(async () => {
    const items = await vscode.commands.executeCommand<Item[] | undefined>(
      `vscode.execute${provider}Provider`,
      ...args,
    );
    return items?.length ? items : undefined;
  });
}

describe('editing', () => {
  it('shows a hover that is neither trusted nor HTML', async () => {
    const { uri } = await open('editing/hover.asm', ' MOV TMOD,#20h\n');
    const [{ contents }] = await ask<vscode.Hover>('Hover', uri, new Position(0, 2));
    const { value, isTrusted, supportHtml } = contents[0] as vscode.MarkdownString;
    assert.match(value, /MOV direct,#data[^]*timer 1: 8-bit auto-reload/);
    assert.ok(!isTrusted && !supportHtml);
  });

  it('completes an operand', async () => {
    const { uri } = await open('editing/complete.asm', ' MOVX A,\n');
    const labels = await until(async () => {
      const command = 'vscode.executeCompletionItemProvider';
      const { items } = await vscode.commands.executeCommand<vscode.CompletionList>(command, uri, new Position(0, 8));
      const ours = items.filter(({ kind }) => kind === vscode.CompletionItemKind.Field);
      return ours.length > 0 ? ours.map(({ label }) => label) : undefined;
    });
    assert.deepEqual(labels, ['@DPTR', '@R0', '@R1']);
  });

  it('mends an error with a quick fix', async () => {
    const document = await open('editing/fix.asm', ' MOV A,#FFh\n');
    await until(() => vscode.languages.getDiagnostics(document.uri).length > 0);
    const [fix] = await ask<vscode.CodeAction>('CodeAction', document.uri, new Range(0, 8, 0, 11));
    await vscode.workspace.applyEdit(fix.edit!);
    assert.equal(document.getText(), ' MOV A,#0FFh\n');
    await until(() => vscode.languages.getDiagnostics(document.uri).length === 0);
  });

  it('renames across files', async () => {
    const main = await open('editing/main.asm', ' ACALL wait\n$INCLUDE(wait.inc)\n');
    const part = await open('editing/wait.inc', 'wait: RET\n');
    await ask('Definition', main.uri, new Position(0, 8));
    const command = 'vscode.executeDocumentRenameProvider';
    await vscode.workspace.applyEdit(
      await vscode.commands.executeCommand(command, part.uri, new Position(0, 1), 'pause'),
    );
    assert.deepEqual([main.lineAt(0).text, part.lineAt(0).text], [' ACALL pause', 'pause: RET']);
  });

  it('shows inlay hints once they are turned on', async () => {
    const { uri } = await open('editing/hints.asm', ' MUL AB\n');
    const range = new Range(0, 0, 1, 0);
    await ask('Hover', uri, new Position(0, 2));
    assert.deepEqual(await vscode.commands.executeCommand('vscode.executeInlayHintProvider', uri, range), []);
    const settings = vscode.workspace.getConfiguration('probe51.inlayHints');
    await settings.update('cycles', true);
    assert.equal((await ask<vscode.InlayHint>('InlayHint', uri, range))[0].label, '4 cycles');
    await settings.update('cycles', undefined);
  });

  it('checks probe51.json against its schema', async () => {
    const { uri } = await open('schema/probe51.json', '{ "dialect": "nasm" }');
    await until(() => vscode.languages.getDiagnostics(uri).some(({ message }) => message.includes('"asem51"')));
  });
});
