import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readStimulus } from '../../core/board/stimulus';
import { parseBoard } from '../../host/board/parse';
import { BOARD_SCHEMA } from '../../host/board/schema';
import { parseOption } from '../../host/options';
import { folderWith, probe51 } from '../support/tools';

const LED = { type: 'led', pins: 'P1.0' };
const KEYPAD = { type: 'keypad', rows: 'P1.0-P1.1', columns: 'P1.4-P1.5' };

describe('the board option', () => {
  it('takes pins, ranges either way, ports and lists, in any letter case', () => {
    assert.deepEqual(parseBoard([{ type: 'LED', pins: ['p3.1', 'P1.2 - P1.0', 'P0'] }], ''), [
      { type: 'led', pins: [25, 10, 9, 8, 0, 1, 2, 3, 4, 5, 6, 7], active: 'low', color: 'red' },
    ]);
  });

  it('accepts each of its own snippets', () => {
    const text = JSON.stringify(BOARD_SCHEMA.items.defaultSnippets.map(({ body }) => body));
    const specs = parseBoard(text.replace(/\$\{\d[:|]([^,}]*)[^}]*\}/g, '$1'), '');
    assert.equal(new Set(specs.map(({ type }) => type)).size, 6);
  });

  const MISTAKES: [unknown, RegExp][] = [
    [LED, /^"board" must be a list of devices/],
    [[LED, 'led'], /^"board" entry 2 must be an object/],
    [[{ pins: 'P1' }], /entry 1 needs a "type": one of led, button/],
    [[{ type: 'lde' }], /entry 1: "type" must be one of .* Did you mean "led"\?/],
    [[{ type: 'constructor' }], /"type" must be one of/],
    [[{ type: 'led', pin: 'P1.0' }], /entry 1 \(led\): there is no key "pin". Did you mean "pins"\?/],
    [[{ ...LED, brightness: 1 }], /The keys are name, pins, active, color\./],
    [[LED, { type: 'button', name: 'Start' }], /entry 2 \(button "Start"\): "pins" is missing/],
    [[{ ...LED, pins: 'P1.8' }], /"pins" must be a pin such as .*, not "P1.8"/],
    [[{ ...LED, pins: 'P1.6-P2.1' }], /a range within a port/],
    [[{ ...LED, pins: 8 }], /, not 8\./],
    [[{ ...LED, pins: [] }], /must have 1 to 32 pins, not 0/],
    [[{ ...LED, active: null }], /"active" must be one of low, high, not null/],
    [[{ type: 'lcd', data: 'P1.0-P1.4', rs: 'P2.0', e: 'P2.1' }], /"data" must have 4 or 8 pins, not 5/],
    [[{ type: 'lcd', data: 'P1', rs: 'P2', e: 'P2.1' }], /"rs" must be a pin such as "P2.0", not "P2"/],
    [[{ type: 'lcd', data: 'P1', rs: 'P2.0', e: 'P1.3' }], /\(lcd\): P1.3 is used twice/],
    [[{ type: 'seven-segment', segments: 'P0', digits: 'P2', decoder: 'P1.0' }], /"digits" or "decoder", not both/],
    [[{ ...KEYPAD, keys: ['1 2'] }], /as many rows as "rows" has pins: 2, not 1/],
    [[{ ...KEYPAD, keys: ['1 2', '34'] }], /row 2 of "keys" must have 2 labels with spaces between them, not 1/],
    [Array(33).fill(LED), /has 33 devices, but the most is 32/],
    ["[{'type': 'led'}]", /"board" cannot be read. JSON takes straight double quotes/],
    ['missing.json', /missing.json: Cannot read this file/],
  ];
  for (const [value, message] of MISTAKES)
    it(`says ${message.source}`, () => assert.throws(() => parseOption('board', value, ''), { message }));

  it('names the line of a mistake in a board file', () => {
    const folder = folderWith({ 'b.json': '[\n  { "type": "led", "pins": "P1" }, // fine\n  { "type": "led" },\n]' });
    assert.throws(
      () => parseOption('board', 'b.json', folder),
      /b\.json:3:3: The board entry 2 \(led\): "pins" is missing/,
    );
  });

  it('is a flag, as JSON or as a file, and its devices are in --state', () => {
    const json = JSON.stringify([{ ...LED, name: 'Ready' }]);
    const folder = folderWith({ 'main.asm': ' CLR P1.0\n SJMP $\n', 'board.json': json });
    for (const board of [json, 'board.json']) {
      assert.equal(probe51(['run', 'main.asm', '--board', board, '--state', 'state.json'], folder).status, 0);
      const state = JSON.parse(readFileSync(join(folder, 'state.json'), 'utf8'));
      assert.deepEqual(state.board, [{ type: 'led', name: 'Ready', lit: [true] }]);
    }
  });
});

describe('press and release in a stimulus file', () => {
  const BOARD = [
    KEYPAD,
    { ...KEYPAD, name: 'right', keys: ['1 #', 'a b'] },
    { type: 'button', name: 'Go on', pins: 'P3.2' },
  ];
  const read = (line: string, board: object[] = BOARD) =>
    readStimulus({ text: `1ms ${line}`, encoding: 'utf-8' }, 'keys.txt', 12e6, parseBoard(board, ''))[0].input;

  it('go by label or name', () => {
    assert.deepEqual(
      ['press 5', 'release "#"', 'PRESS right:1', 'press "Go on"'].map((line) => read(line)),
      [
        { kind: 'device', device: 0, control: 3, value: 1 },
        { kind: 'device', device: 1, control: 1, value: 0 },
        { kind: 'device', device: 1, control: 0, value: 1 },
        { kind: 'device', device: 2, control: 0, value: 1 },
      ],
    );
  });

  it('refuse what the board lacks or has twice', () => {
    assert.throws(() => read('press 9'), /keys.txt:1:11: The board has no "9". It has 1, 2, 4, 5, /);
    assert.throws(() => read('press 1'), /has "1" more than once/);
    assert.throws(() => read('press 1', [LED]), /nothing to press/);
  });
});
