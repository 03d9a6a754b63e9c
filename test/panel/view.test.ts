// The parts of the panel and the terminal that need neither a page nor VS Code.
import assert from 'node:assert/strict';
import { Signal } from '../../core/panel/trace';
import { TerminalText } from '../../extension/panel/terminal-text';
import { describeAddress, namesIn } from '../../extension/webview/memory/marks';
import { parseByte } from '../../extension/webview/sfrs/bases';
import { pathsOf, roundUp, Scale, snap } from '../../extension/webview/waveform/geometry';

describe('a typed byte', () => {
  it('counts in the base that is shown, unless it says its own', () => {
    assert.deepEqual(
      ['10', '1b', '0x10', '0FFh', '101b', '42d'].map((text) => parseByte(text, 'hex')),
      [16, 27, 16, 255, 5, 42],
    );
    assert.deepEqual([parseByte('10', 'dec'), parseByte('10', 'bin'), parseByte('10h', 'bin')], [10, 2, 16]);
  });

  it('is refused if it does not fit', () => {
    const refused = [parseByte('100', 'hex'), parseByte('256', 'dec'), parseByte('12', 'bin'), parseByte('FF', 'dec')];
    assert.deepEqual(refused, Array(4).fill(undefined));
  });
});

describe('the memory view', () => {
  it('says what an address is', () => {
    const page = { space: 'iram', address: 0, bytes: [], bank: 0, stack: { bottom: 0x60, top: 0x61 }, pc: 0 } as const;
    const names = namesIn('iram', [
      { name: 'buffer', space: 'iram', value: 0x30, size: 4 },
      { name: 'ready', space: 'bit', value: 9 },
      { name: 'far', space: 'xram', value: 0x34 },
    ]);
    assert.deepEqual(
      [0x0b, 0x21, 0x33, 0x34, 0x60, 0x61].map((address) => describeAddress(address, page, names.get(address))),
      ['R3 of bank 1', 'ready, bit-addressable', 'buffer+3', '', 'stack', 'top of the stack'],
    );
  });
});

describe("the waveform's geometry", () => {
  const scale = new Scale(1000, 2000, 100);

  it('joins levels with edges, and leaves a gap for what is unknown', () => {
    const picture = { times: [1000, 1200, 1500, 1700], signals: [Signal.Low, Signal.High, Signal.Unknown, Signal.Low] };
    const { line, unknown } = pathsOf(picture, scale, 1900);
    assert.deepEqual([line, unknown], ['M0.5 19.5H20.5M20.5 19.5V5.5M20.5 5.5H50.5M70.5 19.5H90.5', 'M50.5 12.5H70.5']);
  });

  it('snaps a cursor to an edge only if that is near', () => {
    assert.deepEqual(
      [snap(22, scale, [1203, 1500]), snap(35, scale, [1203, 1500]), snap(35, scale, [])],
      [1203, 1350, 1350],
    );
  });

  it('zooms in steps of 1, 2 and 5', () => {
    assert.deepEqual([1, 1.2, 3, 7, 20, 0.4].map(roundUp), [1, 2, 5, 10, 20, 0.5]);
  });
});

describe("the terminal's text", () => {
  const convert = (...batches: string[]) => {
    const text = new TerminalText();
    return batches.map((batch) => text.convert(batch)).join('');
  };

  it('keeps colours and cursor movement, also across batches, and takes LF for a new line', () => {
    assert.equal(convert('\x1b[31ma\x1b', '[2Jb\n'), '\x1b[31ma\x1b[2Jb\r\n');
  });

  it('shows the sequences that reach beyond the screen as text', () => {
    assert.equal(
      convert('\x1b]52;c;eA==\x07', '\x1b', ']633;A', '\x1b\0]8;;', '\x9d0;t'),
      '␛]52;c;eA==\x07␛]633;A␛\0]8;;\ufffd0;t',
    );
  });
});
