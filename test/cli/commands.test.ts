import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { OPTIONS } from '../../host/options';
import { folderWith, PROBE51, probe51, tool } from '../support/tools';

const SOURCE = ' MOV A,#5\n SJMP $\n';
const HEX = ':04000000740580FE05\n:00000001FF\n';
const read = (folder: string, name: string) => readFileSync(join(folder, name), 'latin1');

describe('the command line', () => {
  it('assembles to HEX beside the source, or to a binary', () => {
    const folder = folderWith({ '程序 一/main.asm': SOURCE });
    assert.equal(probe51(['asm', '程序 一/main.asm'], folder).status, 0);
    assert.equal(read(folder, '程序 一/main.hex'), HEX);
    probe51(['asm', '程序 一\\main.asm', '-o', 'out.bin'], folder);
    assert.equal(read(folder, 'out.bin'), '\x74\x05\x80\xfe');
  });

  it('reports every error with its place, and leaves the earlier output alone', () => {
    const folder = folderWith({ 'main.asm': ' MOV A,#nothing\n LJMP nowhere\n', 'main.hex': HEX });
    const { status, stderr } = probe51(['asm', 'main.asm'], folder);
    assert.equal(status, 1);
    assert.match(stderr, /^main\.asm:1:9: error: .*\nmain\.asm:2:7: error: /);
    assert.equal(read(folder, 'main.hex'), HEX);
  });

  it('disassembles to source that gives the same HEX', () => {
    const source = probe51(['disasm', 'a.hex'], folderWith({ 'a.hex': HEX })).stdout;
    const folder = folderWith({ 'b.asm': source });
    probe51(['asm', 'b.asm'], folder);
    assert.equal(read(folder, 'b.hex'), HEX);
  });

  it('adds to what stdout already holds', function () {
    if (process.platform === 'win32') this.skip();
    const folder = folderWith({ 'main.asm': SOURCE, log: 'earlier\n' });
    tool('sh', ['-c', '"$0" "$1" asm main.asm -o /dev/stdout >> log', process.execPath, PROBE51], folder);
    assert.equal(read(folder, 'log'), `earlier\n${HEX}`);
  });

  it('fails when stdout cannot be written', function () {
    if (process.platform !== 'linux') this.skip();
    const command = ['-c', '"$0" "$1" disasm a.hex > /dev/full', process.execPath, PROBE51];
    assert.throws(() => tool('sh', command, folderWith({ 'a.hex': HEX })), /Cannot write to stdout/);
  });

  it('runs a raw binary at its load address', () => {
    const folder = folderWith({ 'a.bin': Uint8Array.of(0x74, 5, 0x80, 0xfe) });
    assert.equal(
      probe51(['run', 'a.bin', '--load-address', '0x2000', '--entry', '2000h', '--until', '0x2002'], folder).status,
      0,
    );
  });

  it('takes the program and options from probe51.json, and lets a flag win', () => {
    const folder = folderWith({
      'src/a.asm': ' DB 0A5h,0,0\n SJMP $\n',
      'probe51.json': '{ "program": "src/a.asm", "chip": "8051" }',
    });
    assert.equal(probe51(['run'], join(folder, 'src')).status, 2);
    assert.equal(probe51(['run', '--chip', 'msm80c154s'], folder).status, 0);
  });

  it('lists every option in --help', () => {
    const help = probe51(['run', '--help'], folderWith()).stdout;
    for (const key of Object.keys(OPTIONS).slice(1))
      assert.ok(help.includes(`--${key.replace(/[A-Z]/g, '-$&').toLowerCase()} `), key);
  });

  const MISTAKES: [string, RegExp][] = [
    ['run missing.asm', /^missing\.asm: error: .*no such file/],
    ['run .', /folder/],
    ['run', /No program/],
    ['runn main.asm', /Did you mean run/],
    ['run main.asm --max-cycle 5', /Did you mean --max-cycles/],
    ['run main.asm --max-cycles soon', /--max-cycles must be a whole number/],
    ['run main.asm --chip 8025', /--chip.*Did you mean "8052"/],
    ['run main.asm --clock 12', /--clock must be a frequency/],
    ['run main.asm --until nowhere', /--until: "nowhere"/],
    ['run main.asm --stimulus main.asm', /^main\.asm:1:2: error: "MOV" is not a time/],
    ['run main.asm --state no/state.json', /^no\/state\.json: error: Cannot write/],
    ['run main.asm --vcd no/pins.vcd', /^no\/pins\.vcd: error: Cannot write/],
    ['asm main.asm -o main.asm', /would overwrite/],
    ['asm main.asm -o -', /-o takes the name of a file/],
    ['run main.asm --state main.asm', /would overwrite a source/],
    ['run main.asm --stimulus s.txt --vcd s.txt', /would overwrite a source/],
    ['run main.asm --state same --vcd same', /would overwrite another output/],
    ['asm main.asm lost.asm', /^lost\.asm: error: .*no such file/],
    ['run empty.hex', /^empty\.hex:1:1: error: /],
  ];
  for (const [command, message] of MISTAKES) {
    it(`refuses "${command}" without a stack trace`, () => {
      const { status, stdout, stderr } = probe51(
        command.split(' '),
        folderWith({ 'main.asm': SOURCE, 'empty.hex': '' }),
      );
      assert.deepEqual([status, stdout], [1, '']);
      assert.match(stderr, message);
      assert.doesNotMatch(stderr, /^\s+at /m);
    });
  }
});
