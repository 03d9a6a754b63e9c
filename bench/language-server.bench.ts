// How long an editor waits on a 10,000-line program, through the real protocol.
import assert from 'node:assert/strict';
import { Range } from 'vscode-languageserver';
import { hasError, isClean, startEditor } from '../test/language/client';
import { median, report } from './report';

const LINES = 10_000;
const EDITS = 21;

function routine(number: number) {
  return `; Adds up a block of RAM
size${number} EQU ${(number % 50) + 1}
sum${number}:
        MOV     R0,#30h
        MOV     R7,#size${number}
next${number}: ADD     A,@R0           ; the carry is dropped
        INC     R0
        DJNZ    R7,next${number}
        MOV     TMOD,#20h
        LCALL   sum${Math.max(number - 1, 0)}`;
}

async function measure(action: (round: number) => Promise<unknown>) {
  const times: number[] = [];
  for (let round = 0; round < EDITS; round++) {
    const start = performance.now();
    await action(round);
    times.push(performance.now() - start);
  }
  return times;
}

function reportTimes(what: string, times: number[], atMost?: number) {
  report(what, median(times), 'ms', { atMost }, `slowest ${Math.round(Math.max(...times))} ms`);
}

async function main() {
  const text = Array.from({ length: LINES / 10 }, (_, number) => routine(number)).join('\n');
  const editor = await startEditor({ 'big.asm': text });
  await editor.open('big.asm');
  assert.deepEqual(await editor.diagnostics('big.asm'), []);

  const line = LINES / 2 + 3;
  const position = { line, character: 9 };
  const type = (digits: string) => editor.change('big.asm', digits, Range.create(line, 20, line, 22));
  const afterEdit = (method: string, params = {}) =>
    measure(async (round) => {
      await type(String(10 + round));
      assert.ok(await editor.ask(method, 'big.asm', params));
    });

  reportTimes('hover straight after an edit', await afterEdit('hover', { position }), 100);
  reportTimes('completion straight after an edit', await afterEdit('completion', { position }));
  reportTimes('semantic colours straight after an edit', await afterEdit('semanticTokens/full'));
  const diagnosed = await measure(async (round) => {
    await type(round % 2 ? '30' : 'zz');
    await editor.diagnostics('big.asm', round % 2 ? isClean : hasError);
  });
  reportTimes('diagnostics after the last keystroke', diagnosed, 250);
  await editor.stop();
}

void main();
