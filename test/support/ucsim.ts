import assert from 'node:assert/strict';
import { join } from 'node:path';
import { readHex } from '../../core/program/hex';
import { folderWith, tool } from './tools';

/** Runs a HEX file in ucsim to an address. Commands go in as flags, since anything on stdin stops a run. */
export function runUcsim(file: string, until: number, before: string[] = [], after: string[] = []) {
  const commands = [...before, `break ${until}`, 'run', 'state', ...after, 'quit'].flatMap((command) => [
    '-e',
    command,
  ]);
  const output = tool('s51', ['-b', '-t', '8052', ...commands, file], '.');
  assert.match(output, /Stop at .*Breakpoint/);
  return { output, cycles: Number(/since last reset.*\((\d+) clks/.exec(output)![1]) / 12 };
}

/** The memories after a run from cleared RAM. */
export function stateInUcsim(hex: string, until: number) {
  const { output, cycles } = runUcsim(
    join(folderWith({ 'a.hex': hex }), 'a.hex'),
    until,
    ['set error stack off', 'fill iram 0 0xff 0', 'fill xram 0 0xffff 0'],
    ['dump /i iram 0 0xff', 'dump /i sfr 0x80 0xff', 'dump /i xram 0 0xffff'],
  );
  const records = (output.match(/:[\dA-F]{10,}/g) ?? []).join('\n');
  const [iram, sfr, xram] = records.split(/(?<=:00000001FF)/).map((dump) => readHex(dump, 'dump').bytes);
  return { iram: iram.slice(0, 256), sfr, xram, cycles };
}
