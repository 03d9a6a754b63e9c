import assert from 'node:assert/strict';
import { optionsForFile } from '../../host/find-program';
import { resolveOptions } from '../../host/resolve-options';
import { memoryFiles } from '../support/firmware';
import { SAVINGS } from './savings';

const PROJECT = `{
  // 注释
  "program": "src\\\\main.asm",
  "sources": ["src/lcd.asm"],
  "chip": "AT89S52",
  "clock": "12 MHz",
}
`;
const resolved = (project: string | Uint8Array, given = {}) =>
  resolveOptions(given, '/p/src', memoryFiles({ '/p/probe51.json': project }));

describe('probe51.json', () => {
  for (const [how, save] of Object.entries(SAVINGS)) {
    it(`is read ${how}`, () => {
      const { program, sources, chip, clock } = resolved(save(PROJECT));
      assert.deepEqual([program, sources, chip.id, clock], ['/p/src/main.asm', ['/p/src/lcd.asm'], '8052', 12e6]);
    });
  }

  it('keeps its modules away from another program', () => {
    const { sources, clock } = resolved(PROJECT, { program: '/p/src/other.asm' });
    assert.deepEqual([sources, clock], [[], 12e6]);
  });

  it('adds the defines and include paths that are given to its own', () => {
    const given = { defines: { V: '2' }, includePaths: ['/o'] };
    const { defines, includePaths } = resolved('{ "defines": { "V": 1, "W": 3 }, "includePaths": ["inc"] }', given);
    assert.deepEqual([defines, includePaths], [{ V: '2', W: '3' }, ['/o', '/p/inc']]);
  });

  it('finds the program that a module or an include is part of', () => {
    const files = memoryFiles({
      '/p/probe51.json': PROJECT,
      '/p/src/main.asm': '$INCLUDE(io.inc)',
      '/p/src/lcd.asm': '',
      '/p/src/io.inc': '',
    });
    for (const file of ['lcd.asm', 'io.inc'])
      assert.equal(optionsForFile(`/p/src/${file}`, files).program, '/p/src/main.asm');
  });

  const BAD = {
    '{\n "clok": 12000000 }': /probe51\.json:2:2: .*Did you mean "clock"/,
    '{ "dialect": "kiel" }': /probe51\.json:1:3: .*Did you mean "keil"/,
    '{ "speed": 0 }': /probe51\.json:1:3: "speed" must be/,
    '{ "chip": "8051", "chip": "8052" }': /given twice/,
    '{ "program": "src\\main.asm" }': /backslash/,
    '{ "chip": "8051"': /probe51\.json:1:17: This is not valid JSON/,
    '[]': /one object/,
  };
  for (const [text, message] of Object.entries(BAD))
    it(`refuses ${JSON.stringify(text)}`, () => assert.throws(() => resolved(text), message));
});
