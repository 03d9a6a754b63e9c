import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import iconv from 'iconv-lite';
import { programScopes } from '../../core/debugger/views/program-scopes';
import { writeHex } from '../../core/program/hex';
import { Image } from '../../core/program/image';
import { filesOver } from '../../core/text/files';
import { SourceFinder } from '../../host/find-sources';
import { DEFAULT_OPTIONS } from '../../host/options';
import { folderWith } from '../support/tools';
import { KEIL_CODE, KEIL_PROJECT, keilObject, MAIN_C, SCALE_H } from './keil-project';
import { content, linked, name, omf2, record } from './omf-writer';
import { Bench, load } from './support';

function hexOf(bytes: number[]) {
  const image = new Image();
  image.write(0, bytes);
  return writeHex(image);
}

async function open(files: Record<string, string | Uint8Array>, file = 'Objects/demo', options = {}) {
  const folder = folderWith(files);
  const loaded = await load(join(folder, file), options);
  const places = loaded.program.lines.map(({ file, line, address, size }) =>
    `${relative(folder, file)}:${line} ${address}+${size}`.replaceAll('\\', '/'),
  );
  return { ...loaded, folder, places, files: [...new Set(places.map((place) => place.split(':')[0]))] };
}

describe("Keil's objects", () => {
  it('gives each line its code, and the lines of a function in a header to that header', async () => {
    const { places, program, notes } = await open(KEIL_PROJECT);
    assert.deepEqual(places, [
      ...['startup.a51:1 0+3', 'startup.a51:2 3+3'],
      ...['main.c:8 6+6', 'main.c:9 12+17', 'main.c:10 29+2'],
      ...['Lib/scale.h:4 31+2', 'Lib/scale.h:5 33+5', 'Lib/scale.h:6 38+4', 'Lib/scale.h:8 42+1'],
    ]);
    assert.deepEqual(
      program.functions!.map(({ name, address, size }) => [name, address, size]),
      [
        ['main', 6, 25],
        ['scale', 31, 12],
      ],
    );
    assert.deepEqual(notes, []);
  });

  describe('values', () => {
    let bench: Bench;
    const shows = (expected: Record<string, string>) => assert.deepEqual(bench.texts(Object.keys(expected)), expected);
    const poke = (space, address: number, bytes: number[]) =>
      bench.machine.input({ kind: 'write', space, address, bytes });
    beforeEach(async () => (bench = new Bench((await open(KEIL_PROJECT)).program).runTo('scale')));

    it('have their highest byte first, but for an sfr16', () => {
      poke('xram', 0x100, [0xc1, 0x48, 0x00, 0x00]);
      poke('sfr', 0xcc, [0x34, 0x12]);
      shows({
        'last.level': '-2',
        'last.level.0': '0',
        gain: '-12.5',
        table: '{{1, 2}, {256, 65535}}',
        T2: String(0x1234),
      });
      bench.value('last.level').assign!(0x0304);
      shows({ 'iram[8]': '0x03 (3)', 'iram[9]': '0x04 (4)' });
    });

    it('have bit fields, bits and pointers into each space', () => {
      poke('iram', 0x0a, [0b1011, 0xff, 0x00, 0x2d]);
      poke('iram', 0x10, [0x01, 0x02]);
      poke('xram', 0x102, [0x01, 0x01]);
      poke('bit', 5, [1]);
      shows({
        'last.ready': '1',
        'last.channel': '5',
        'last.next': 'code:0x002D',
        'last.next->level': '2',
        '*cursor': '257',
        alarm: '1',
      });
    });

    it('are followed through registers', () => {
      shows({ raw: '258', from: 'iram:0x08', 'from->level': '-2', i: '<unavailable: not kept at this point>' });
      bench.runTo(5).runTo(5).runTo(5);
      shows({ raw: '260', i: '2' });
      bench.runTo(10);
      shows({ result: '261' });
    });

    it("are listed apart from an assembly module's symbols", () => {
      const names = programScopes(bench.context()).map((scope) =>
        [scope.name, ...scope.variables().map(({ name }) => name)].join(' '),
      );
      assert.deepEqual(names, ['Locals raw from i', 'Globals alarm cursor gain last table', 'Variables TICKS']);
      shows({ stacktop: '0x40 (64)' });
    });
  });

  describe('sources', () => {
    const project = (recorded: string | Uint8Array, folder: string, file = 'main.c') => ({
      'Project/Objects/demo': keilObject(recorded),
      'Project/demo.uvproj': '',
      [`${folder}/${file}`]: MAIN_C,
      [`${folder}/lib/scale.h`]: SCALE_H,
    });
    const found = async (files, options?) => (await open(files, 'Project/Objects/demo', options)).files[0];

    it('are found by a relative Windows path in another letter case', async () => {
      assert.equal(await found(project('..\\USER\\MAIN.C', 'User')), 'User/main.c');
    });

    it('get the letter case of their folders, also on a disk that would take any', () => {
      const disk: Record<string, string[]> = {
        'c:/': ['Long Name'],
        'c:/longna~1': ['Objects', 'User'],
        'c:/longna~1/user': ['main.c'],
      };
      const files = filesOver({
        list: (folder) => disk[folder.toLowerCase()] ?? [],
        readBytes: () => new Uint8Array(),
      });
      const finder = new SourceFinder('C:/LONGNA~1/Objects', DEFAULT_OPTIONS, files);
      assert.equal(finder.find('..\\USER\\MAIN.C'), 'C:/LONGNA~1/User/main.c');
    });

    it('are found by the end of a path on another machine', async () => {
      const files = { ...project('D:\\work\\app\\main.c', 'Project/app'), 'Project/old/main.c': '' };
      assert.equal(await found(files), 'Project/app/main.c');
    });

    it('are found by a name in GBK', async () => {
      assert.equal(await found(project(iconv.encode('温度计.C', 'gbk'), 'Project', '温度计.c')), 'Project/温度计.c');
    });

    it('are not guessed among equals, but found through sourceMap', async () => {
      const files = { ...project('D:\\work\\main.c', 'Project/new'), 'Project/old/main.c': MAIN_C };
      const { folder, notes, places } = await open(files, 'Project/Objects/demo');
      assert.deepEqual(places, []);
      assert.match(notes[0], /Use "sourceMap".*D:\\work\\main\.c/);
      const sourceMap = { 'd:/WORK': join(folder, 'Project/new') };
      const { program } = await load(join(folder, 'Project/Objects/demo'), { sourceMap });
      assert.match(program.lines[0].file, /new\/main\.c$/);
    });

    it('are not shown for a function that has moved', async () => {
      const { files, notes } = await open({ ...KEIL_PROJECT, 'Lib/scale.h': '\n'.repeat(9) + SCALE_H });
      assert.deepEqual(files, ['startup.a51', 'main.c']);
      assert.match(notes[0], /not at the lines that the build gives.*: scale\.$/);
    });
  });

  it('is found beside its HEX, unless it is from another build', async () => {
    const { folder, places } = await open(
      { ...KEIL_PROJECT, 'Objects/DEMO.hex': hexOf(KEIL_CODE) },
      'Objects/DEMO.hex',
    );
    assert.equal(places.length, 9);
    writeFileSync(join(folder, 'Objects/DEMO.hex'), hexOf(KEIL_CODE.with(2, 0x50)));
    const { program, warnings } = await load(join(folder, 'Objects/DEMO.hex'));
    assert.deepEqual(program.lines, []);
    assert.match(warnings[0], /demo: This file is from another build.*differs at 0x0002/);
  });

  it('is known by its content, as is a binary that starts alike', async () => {
    assert.equal((await open({ ...KEIL_PROJECT, 'demo.hex': keilObject() }, 'demo.hex')).places.length, 9);
    const binary = [0x02, 0x00, 0x03, 0x80, 0xfe];
    assert.deepEqual([...(await open({ rom: Uint8Array.from(binary) }, 'rom')).program.image.toBinary()], binary);
  });

  it('runs the code of an LX51 object, and says that it has no lines', async () => {
    const { program, warnings } = await open({ demo: omf2(0x100, [0x74, 0x05]) }, 'demo');
    assert.deepEqual(
      program.image.blocks().map(({ address, bytes }) => [address, ...bytes]),
      [[0x100, 0x74, 0x05]],
    );
    assert.match(warnings[0], /LX51 \(OMF2\).*source lines and symbols are not available/);
  });

  const object = keilObject();
  const refusals: [string, Uint8Array, RegExp][] = [
    ['a cut within a record', object.slice(0, -20), /demo: The record of type 06h at offset 0x\w+ runs past the end/],
    ['a cut between records', object.slice(0, -13), /demo: The file stops at offset 0x\w+, before its end record/],
    ['a changed byte', object.with(-20, 0x55), /type 06h at offset 0x\w+ has a wrong checksum/],
    ['code past 64 KB', linked(content(0xffff, [1, 2])), /past the 64 KB/],
    ['an object that is not linked', linked(record(0x06, 1, 0, 0, 0x22)), /not linked yet/],
    ['a library', Uint8Array.from(record(0x2c, 1, 0, 0, 0, 0, 0)), /a library/],
    ['banked code', Uint8Array.from(record(0x2e, 2, name('DEMO'))), /code banking/],
  ];
  for (const [what, bytes, message] of refusals) {
    it(`explains ${what}`, () => assert.rejects(open({ demo: bytes }, 'demo'), message));
  }
});
