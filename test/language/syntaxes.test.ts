import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { DIRECTIVES } from '../../core/assembler/syntax/keywords';
import { DEFAULT_CHIP } from '../../core/chips';
import { FORMS_BY_MNEMONIC } from '../../core/isa/forms';
import { diagnosticsOf } from '../../core/language/diagnostics';
import snippets from '../../syntaxes/snippets.json';
import { firmware } from '../support/firmware';
import { folderWith, ROOT } from '../support/tools';
import { fixture } from './fixture';

/** Runs vscode-tmgrammar-test, which finds the grammars through package.json. */
function checkGrammar(folder: string) {
  const runner = require.resolve('vscode-tmgrammar-test/dist/unit.js');
  const pattern = `${folder.replaceAll('\\', '/')}/*`;
  const { status, stdout, stderr } = spawnSync(process.execPath, [runner, pattern], { cwd: ROOT, encoding: 'utf8' });
  assert.equal(status, 0, stdout + stderr);
}

describe('the grammars', () => {
  it('pass the cases in test/language/grammar', () => checkGrammar(join(__dirname, 'grammar')));

  it('know every word in the tables', () => {
    const cases = (words: string[], scope: string) =>
      words.map((word) => ` ${word}\n;${'^'.repeat(word.length)} ${scope}.asm8051\n`);
    const text = [
      '; SYNTAX TEST "source.asm8051"\n',
      ...cases([...FORMS_BY_MNEMONIC.keys()], 'keyword.other.mnemonic'),
      ...cases(
        DIRECTIVES.map(({ name }) => name),
        'keyword.control.directive',
      ),
      ...cases(
        DEFAULT_CHIP.sfrs.map(({ name }) => name),
        'support.type.sfr',
      ),
    ];
    checkGrammar(folderWith({ 'words.asm': text.join('') }));
  });
});

describe('the snippets', () => {
  /** The text that a snippet leaves if each of its defaults is taken. */
  function inserted(prefix: string) {
    const { body } = Object.values(snippets).find((snippet) => snippet.prefix === prefix)!;
    const defaults: Record<string, string> = {};
    return body
      .join('\n')
      .replace(/\$\{(\d)[:|](\w+)[^}]*\}/g, (_, stop, text) => (defaults[stop] = text))
      .replace(/\$(\d)/g, (_, stop) => defaults[stop] ?? '')
      .replaceAll('\\$', '$');
  }

  for (const [name, { prefix }] of Object.entries(snippets)) {
    it(`assemble: ${name}`, () => assert.deepEqual(diagnosticsOf(fixture(` ORG 30h\n${inserted(prefix)}`).build), []));
  }

  it('set the UART to 9600 baud, and send', () => {
    const text = `${inserted('uart')}\n MOV A,#55h\n ACALL putchar\n SJMP $\n${inserted('putchar')}`;
    assert.deepEqual(firmware(text, { clock: 11_059_200, baud: 9600 }).runTo(3000).output, [0x55]);
  });

  it('wait for as many cycles as they say', () => {
    const { cycles } = firmware(`${inserted('timer')}\ndone: SJMP $`).runTo('done').machine.state;
    assert.ok(cycles > 50_000 && cycles < 50_020, `${cycles} cycles`);
  });
});
