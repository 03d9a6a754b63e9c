import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readHex, writeHex } from '../../core/program/hex';
import { Image } from '../../core/program/image';
import { decodeText } from '../../core/text/decode';
import { UserError } from '../../core/text/errors';
import { SAVINGS } from './savings';

const [FIRST, SECOND, END] = [':02000000740585', ':0212340080FE3A', ':00000001FF'];
const file = (...records: string[]) => `${records.join('\n')}\n`;
const BLOCKS = [
  { address: 0, bytes: Uint8Array.of(0x74, 5) },
  { address: 0x1234, bytes: Uint8Array.of(0x80, 0xfe) },
];

describe('Intel HEX', () => {
  for (const [how, save] of Object.entries(SAVINGS)) {
    it(`loads ${how}`, () =>
      assert.deepEqual(readHex(decodeText(save(file(FIRST, SECOND, END))).text, 'a.hex').blocks(), BLOCKS));
  }

  const ODD = {
    'with a leader of NULs': `\0\0\0${file(FIRST, `\0${SECOND}`, END)}`,
    'in lower case': file(FIRST, SECOND, END).toLowerCase(),
    'with records out of order': file(SECOND, FIRST, END),
    'with address and start records': file(
      ':020000040000FA',
      FIRST,
      ':020000020123D8',
      ':0200040080FE7C',
      ':0400000500000000F7',
      ':0400000300000000F9',
      END,
    ),
    'with an old-style end record': file(FIRST, SECOND, ':0000000000'),
    'with an end record that has no checksum': file(FIRST, SECOND, ':00000001'),
  };
  for (const [how, text] of Object.entries(ODD))
    it(`loads ${how}`, () => assert.deepEqual(readHex(text, 'a.hex').blocks(), BLOCKS));

  const BAD: [string, string, RegExp][] = [
    ['a bad checksum', file(FIRST, ':0212340080FE3B', END), /a\.hex:2:1: The checksum is 3B, but .* 3A/],
    ['a record cut short', file(FIRST, ':021234008'), /a\.hex:2:1: .*cut short/],
    ['a file cut between records', file(FIRST, SECOND), /a\.hex:2:1: The end record/],
    ['an empty file', '', /a\.hex:1:1: .*no code/],
    ['data past 64 KB', file(':020000040001F9', FIRST, END), /a\.hex:2:1: .*64 KB/],
    ['data that runs over the end', file(':02FFFF00740587', END), /a\.hex:1:1: .*64 KB/],
    ['data after the end', file(FIRST, END, SECOND, END), /a\.hex:3:1: Data follows/],
  ];
  for (const [what, text, message] of BAD)
    it(`refuses ${what}`, () => assert.throws(() => readHex(text, 'a.hex'), message));

  it('reads back what it writes', () => {
    const blocks = fc.array(fc.tuple(fc.nat(0xff00), fc.uint8Array({ minLength: 1, maxLength: 100 })), {
      minLength: 1,
    });
    fc.assert(
      fc.property(blocks, (blocks) => {
        const image = new Image();
        for (const [address, bytes] of blocks) image.write(address, bytes);
        assert.deepEqual(readHex(writeHex(image), 'a.hex').blocks(), image.blocks());
      }),
      { seed: 1 },
    );
  });

  it('never loads other bytes from a file with one character changed', () => {
    const text = file(FIRST, SECOND, END);
    fc.assert(
      fc.property(fc.nat(text.length - 1), fc.constantFrom(...'019AFG: \n\0', ''), (at, character) => {
        try {
          assert.deepEqual(readHex(text.slice(0, at) + character + text.slice(at + 1), 'a.hex').blocks(), BLOCKS);
        } catch (error) {
          if (!(error instanceof UserError)) throw error;
        }
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});
