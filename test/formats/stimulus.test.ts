import assert from 'node:assert/strict';
import { readStimulus } from '../../core/board/stimulus';
import { decodeText } from '../../core/text/decode';
import { SAVINGS } from './savings';

const TEXT = `# at 6 MHz a cycle is 2 µs
10ms    RESET  1
1000cy  P3.2   0          # a comment
2.5ms   p1     0x5A
5000 us uart   "R#\\r\\x00"
1s      P1.7   Z
`;
const EVENTS = [
  { cycle: 1000, input: { kind: 'pins', pins: 1 << 26, low: 1 << 26, high: 0 } },
  { cycle: 1250, input: { kind: 'pins', pins: 0xff00, low: 0xa500, high: 0x5a00 } },
  { cycle: 2500, input: { kind: 'uart', bytes: [0x52, 0x23, 13, 0], flowControl: false } },
  { cycle: 5000, input: { kind: 'reset', level: true } },
  { cycle: 500_000, input: { kind: 'pins', pins: 0x8000, low: 0, high: 0 } },
];
const read = (bytes: Uint8Array) => readStimulus(decodeText(bytes), 's.txt', 6e6);

describe('stimulus files', () => {
  for (const [how, save] of Object.entries(SAVINGS))
    it(`reads one ${how}`, () => assert.deepEqual(read(save(TEXT)), EVENTS));

  it('reads an octal escape as C does', () => {
    const [{ input }] = read(Buffer.from(String.raw`0cy uart "\033[\0\e\1018"`));
    assert.deepEqual(input, { kind: 'uart', bytes: [27, 0x5b, 0, 27, 0x41, 0x38], flowControl: false });
  });

  const BAD = {
    '100 P1.0 0': /s\.txt:2:1: "100" is not a time/,
    '1,5ms P1.0 0': /s\.txt:2:1: .*not a time/,
    '1ms P4.0 0': /s\.txt:2:5: "P4\.0" is not a target/,
    '1ms P1.0 2': /s\.txt:2:10: /,
    '1ms P1 256': /s\.txt:2:8: /,
    '1ms P1.0': /s\.txt:2:9: /,
    '1ms uart "open': /s\.txt:2:10: /,
    '1ms uart "\\q"': /s\.txt:2:10: \\q is not an escape/,
  };
  for (const [line, message] of Object.entries(BAD))
    it(`refuses ${line}`, () => assert.throws(() => read(Buffer.from(`\n${line}`)), message));
});
