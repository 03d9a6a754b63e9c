import { readHex } from '../../core/program/hex';
import { folderWith, tool } from './tools';

/** Runs a HEX file in ucsim, from cleared RAM to an address. */
export function runUcsim(hex: string, until: number) {
  const commands = [
    'set error stack off',
    'fill iram 0 0xff 0',
    'fill xram 0 0xffff 0',
    `break ${until}`,
    'run',
    'state',
  ];
  const dumps = ['dump /i iram 0 0xff', 'dump /i sfr 0x80 0xff', 'dump /i xram 0 0xffff'];
  const output = tool(
    's51',
    ['-b', '-t', '8052', 'a.hex'],
    folderWith({ 'a.hex': hex }),
    [...commands, ...dumps, 'quit\n'].join('\n'),
  );
  const records = (output.match(/:[\dA-F]{10,}/g) ?? []).join('\n');
  const [iram, sfr, xram] = records.split(/(?<=:00000001FF)/).map((dump) => readHex(dump, 'dump').bytes);
  const cycles = Number(/since last reset.*\((\d+) clks/.exec(output)![1]) / 12;
  return { iram: iram.slice(0, 256), sfr, xram, cycles };
}
