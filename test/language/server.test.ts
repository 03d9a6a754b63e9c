import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DiagnosticTag, Range } from 'vscode-languageserver';
import type * as Lsp from 'vscode-languageserver';
import type { Status } from '../../language-server/protocol';
import { hasError, isClean, startEditor } from './client';
import type { Editor } from './client';

const at = (line: number, character: number) => ({ position: { line, character } });
const textOf = (hover: Lsp.Hover) => (hover.contents as Lsp.MarkupContent).value;

describe('probe51 lsp', () => {
  let editor: Editor;
  const write = (name: string, text: string) => writeFileSync(join(editor.folder, name), text);
  const status = (name: string, selections: Range[] = []) => editor.ask<Status>('probe51/status', name, { selections });
  afterEach(async () => assert.equal(await editor.stop(), 0));

  it("checks an include against its parent's unsaved buffer, and follows the disk", async () => {
    const main = (name: string) => `${name} EQU 5\n$INCLUDE(../include/part.inc)\n`;
    editor = await startEditor({ 'src/main.asm': main('limit'), 'include/part.inc': ' MOV A,#limit\n' });
    await editor.open('include/part.inc');
    assert.deepEqual(await editor.diagnostics('include/part.inc'), []);

    await editor.open('src/main.asm', main('other'));
    const [{ range, source }] = await editor.diagnostics('include/part.inc', hasError);
    assert.deepEqual([range, source], [Range.create(0, 8, 0, 13), 'probe51']);
    await editor.close('src/main.asm');
    await editor.diagnostics('include/part.inc', isClean);

    write('src/main.asm', main('changed'));
    await editor.diagnostics('include/part.inc', hasError);
  });

  it('finds the parent as soon as its include is typed', async () => {
    editor = await startEditor({ 'main.asm': 'n EQU 1\n', 'part.asm': ' DB n\n' });
    await editor.open('main.asm');
    await editor.open('part.asm');
    await editor.diagnostics('part.asm', hasError);
    await editor.change('main.asm', 'n EQU 1\n$INCLUDE(part.asm)\n');
    await editor.diagnostics('part.asm', isClean);
  });

  it("sees a module's siblings through probe51.json", async () => {
    editor = await startEditor({
      'probe51.json': '{ "program": "a.a51", "sources": ["b.a51"] }',
      'a.a51': ' PUBLIC start\nstart: NOP\n END\n',
      'b.a51': ' EXTRN CODE (start)\n CSEG AT 10h\n LJMP start\n END\n',
    });
    await editor.open('b.a51');
    assert.deepEqual(await editor.diagnostics('b.a51'), []);
    assert.equal((await editor.ask<Lsp.Location>('definition', 'b.a51', at(2, 7))).uri, editor.uriOf('a.a51'));
  });

  it('finds the siblings of a module by their names, and does not miss those in C', async () => {
    editor = await startEditor({
      'lcd.a51': ' PUBLIC show\n EXTRN CODE (wait, _in_c)\n CSEG AT 10h\nshow: LCALL wait\n LJMP _in_c\n END\n',
      'main.a51': ' EXTRN CODE (show)\n LJMP show\n END\n',
      'other.a51': ' EXTRN CODE (show)\n LCALL show\n END\n',
      'wait.a51': ' PUBLIC wait\n CSEG AT 20h\nwait: RET\n END\n',
    });
    await editor.open('lcd.a51');
    assert.deepEqual(await editor.diagnostics('lcd.a51'), []);
    assert.equal((await editor.ask<Lsp.Location>('definition', 'lcd.a51', at(3, 13))).uri, editor.uriOf('wait.a51'));
    assert.equal((await status('lcd.a51')).program, editor.uriOf('main.a51'));
  });

  it('follows probe51.json as it comes, breaks and goes', async () => {
    editor = await startEditor({ 'main.asm': ' MOV 0C8h,#4\n' });
    await editor.open('main.asm');
    assert.deepEqual(await editor.diagnostics('main.asm'), []);

    write('probe51.json', '{\n  "clock": "fast",\n  "chip": "8051"\n}');
    const [mistake] = await editor.diagnostics('probe51.json', hasError);
    assert.deepEqual(mistake.range.start, { line: 1, character: 2 });
    assert.match(String(mistake.message), /"clock" must be a frequency/);
    await editor.diagnostics('main.asm', (found) => /8051 has no SFR/.test(String(found[0]?.message)));

    write('probe51.json', '{ "chip": ');
    await editor.diagnostics('probe51.json', (found) => /not valid JSON/.test(String(found[0]?.message)));
    assert.match(textOf(await editor.ask('hover', 'main.asm', at(0, 2))), /MOV direct,#data/);

    rmSync(join(editor.folder, 'probe51.json'));
    await editor.diagnostics('probe51.json', isClean);
  });

  it('dims a branch that is off, and says nothing of x86', async () => {
    editor = await startEditor({ 'a.asm': ' IF 0\n NOP\n NOP\n ENDIF\n', 'pc.asm': ' mov eax,1\n int 0x80\n' });
    await editor.open('a.asm');
    await editor.open('pc.asm');
    const [{ range, tags }] = await editor.diagnostics('a.asm');
    assert.deepEqual([range.start.line, range.end.line, tags], [1, 2, [DiagnosticTag.Unnecessary]]);
    assert.deepEqual(await editor.diagnostics('pc.asm'), []);
    assert.equal(await editor.ask('hover', 'pc.asm', at(0, 2)), null);
  });

  it('warns if the editor has garbled a file that is not UTF-8', async () => {
    editor = await startEditor({ 'a.asm': Buffer.from(' NOP ; 1 µs\n', 'latin1') });
    await editor.open('a.asm', ' NOP ; 1 \ufffds\n');
    assert.deepEqual((await editor.diagnostics('a.asm'))[0].range, Range.create(0, 9, 0, 10));
    await editor.change('a.asm', ' NOP ; 1 µs\n');
    await editor.diagnostics('a.asm', isClean);
  });

  it('answers from the text just typed, in a file that was never saved', async () => {
    const name = 'untitled:Untitled-1';
    editor = await startEditor({});
    await editor.open(name, ' MOV A,#1\n');
    await editor.change(name, 'FFh', Range.create(0, 8, 0, 9));
    const [fix] = await editor.ask<Lsp.CodeAction[]>('codeAction', name, { range: Range.create(0, 9, 0, 9) });
    assert.deepEqual(fix.edit, { changes: { [name]: [{ range: Range.create(0, 8, 0, 11), newText: '0FFh' }] } });
    assert.equal((await status(name)).projectFile, undefined);
  });

  it('renames across files, and outlives requests that fail', async () => {
    editor = await startEditor({ 'main.asm': ' ACALL wait\n$INCLUDE(a.inc)\n', 'a.inc': 'wait: RET\n' });
    await editor.open('main.asm');
    await assert.rejects(editor.ask('hover', 'main.asm', { position: null }));
    await assert.rejects(
      editor.ask('rename', 'main.asm', { ...at(0, 8), newName: 'A' }),
      /word of the assembly language/,
    );
    assert.equal(await editor.ask('hover', 'main.asm', at(99, 99)), null);
    assert.deepEqual(await editor.ask('rename', 'main.asm', { ...at(0, 8), newName: 'pause' }), {
      changes: {
        [editor.uriOf('a.inc')]: [{ range: Range.create(0, 0, 0, 4), newText: 'pause' }],
        [editor.uriOf('main.asm')]: [{ range: Range.create(0, 7, 0, 11), newText: 'pause' }],
      },
    });
  });

  it('serves the views of a file', async () => {
    const files = { 'main.asm': 'again: MUL AB\n SJMP again\n$INCLUDE(a.inc)\n', 'a.inc': 'speed EQU 1\n' };
    editor = await startEditor(
      { ...files, 'probe51.json': '{ "clock": "12MHz", "chip": "at89s52" }' },
      { cycles: true },
    );
    await editor.open('main.asm');
    const ask = <Result>(method: string, params?: object) => editor.ask<Result[]>(method, 'main.asm', params);
    const whole = Range.create(0, 0, 3, 0);

    assert.deepEqual(
      (await ask<Lsp.InlayHint>('inlayHint', { range: whole })).map(({ label }) => label),
      ['4 cycles', '2 cycles'],
    );
    assert.equal((await ask<Lsp.DocumentLink>('documentLink'))[0].target, editor.uriOf('a.inc'));
    assert.equal((await ask<Lsp.DocumentSymbol>('documentSymbol'))[0].name, 'again');
    assert.deepEqual(
      (await ask<Lsp.SymbolInformation>('workspace/symbol', { query: 'spd' })).map(({ name }) => name),
      ['speed'],
    );
    assert.equal((await ask('documentHighlight', at(1, 7))).length, 2);
    assert.equal((await ask('references', { ...at(1, 7), context: { includeDeclaration: false } })).length, 1);
    assert.equal((await ask<Lsp.FoldingRange>('foldingRange'))[0].startLine, 0);
    assert.equal(
      (await ask<Lsp.TextEdit>('formatting', { options: { tabSize: 8, insertSpaces: false } }))[0].newText,
      'again:\tMUL\tAB',
    );
    const { data } = await editor.ask<Lsp.SemanticTokens>('semanticTokens/full', 'main.asm');
    assert.deepEqual(data, [0, 0, 5, 0, 0, 1, 6, 5, 0, 0]);

    const { chip, clock, selection } = await status('main.asm', [Range.create(0, 0, 1, 0)]);
    assert.deepEqual([chip, clock, selection], ['8052', 12e6, { instructions: 1, bytes: 1, cycles: 4 }]);
  });
});
