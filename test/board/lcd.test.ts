import assert from 'node:assert/strict';
import { lcdCharacter } from '../../core/board/devices/lcd-characters';
import { glyphOf } from '../../extension/webview/board/lcd-font';
import { wired } from './wired';

const CONTROL = { type: 'lcd', rs: 'P2.0', rw: 'P2.1', e: 'P2.2' };
const EIGHT_BITS = [{ ...CONTROL, data: 'P1' }];
const FOUR_BITS = [{ ...CONTROL, data: 'P1.4-P1.7' }];
const PULSE = 'SETB P2.2 | CLR P2.2';
const START = 'MOV P2,#0';

/** Numbers are instructions and strings are characters. Each is given 2 ms. */
function writes(...items: (number | string)[]) {
  const write = (rs: number, byte: number) => `MOV P2,#${rs} | MOV P1,#${byte} | ${PULSE} | LCALL pause`;
  return items
    .flatMap((item) => (typeof item === 'number' ? write(0, item) : [...item].map((c) => write(1, c.charCodeAt(0)))))
    .join(' | ');
}

function run(board: object[], source: string) {
  const pause = 'pause: MOV R6,#4 | round: MOV R7,#250 | DJNZ R7,$ | DJNZ R6,round | RET';
  return wired(board, `${START} | ${source} | finish: SJMP $ | ${pause}`).runTo('finish');
}

function linesAfter(items: (number | string)[], size = '16x2') {
  const lines: string[] = run([{ ...EIGHT_BITS[0], size }], writes(0x38, 0x0c, ...items)).shown().lines;
  return lines.map((line) => line.trimEnd());
}

describe('the LCD', () => {
  const CASES: [string, (number | string)[], string[]][] = [
    ['writes at the address counter', ['ab', 0xc3, 'cd'], ['ab', '   cd']],
    ['clears, and goes back to writing rightwards', [0x04, 'ab', 0x01, 'cd'], ['cd', '']],
    ['goes home without clearing', ['abc', 0x02, 'x'], ['xbc', '']],
    ['writes leftwards', [0x85, 0x04, 'abc'], ['   cba', '']],
    ['goes on from 27h to 40h', [0x80 + 0x27, 'ab'], ['', 'b']],
    ['goes on from 67h to 0', [0x80 + 0x67, 'ab'], ['b', '']],
    ['goes back from 40h to 27h', [0xc0, 0x04, 'ab', 0x1c], ['b', ' a']],
    ['moves the cursor', ['ab', 0x10, 'c', 0x14, 'd'], ['ac d', '']],
    ['shifts both lines', ['abc', 0xc0, 'def', 0x18], ['bc', 'ef']],
    ['shifts with each character', [0x90, 0x07, 'abc'], ['             abc', '']],
    ['undoes a shift at Home', ['abc', 0x18, 0x02], ['abc', '']],
    ['shows nothing while it is off', ['abc', 0x08], ['', '']],
    ['keeps its text while it is off', ['abc', 0x08, 0x0c], ['abc', '']],
    ['drives only the first row in one-line mode', [0x30, 'ab', 0xc0, 'cd'], ['ab', '']],
  ];
  for (const [title, items, expected] of CASES) it(title, () => assert.deepEqual(linesAfter(items), expected));

  it('has the rows of a 20x4 module at 00h, 40h, 14h and 54h', () => {
    assert.deepEqual(linesAfter(['1', 0xc0, '2', 0x94, '3', 0xd4, '4'], '20x4'), ['1', '2', '3', '4']);
  });

  it('shows custom characters and the cursor', () => {
    const { cgram, lines, cursor } = run(EIGHT_BITS, writes(0x38, 0x0f, 0x48, '\x0a\x15', 0xc0, '\x01\x09')).shown();
    assert.deepEqual([cgram[8], cgram[9]], [0x0a, 0x15]);
    assert.equal(lines[1], '①①'.padEnd(16));
    assert.deepEqual(cursor, { row: 1, column: 2, underline: true, blinks: true });
  });

  it('takes its first instruction though E has been high since reset', () => {
    const source = `MOV P1,#0Ch | CLR P2.0 | CLR P2.1 | ${PULSE} | SJMP $`;
    assert.equal(wired(EIGHT_BITS, source).runTo(20).shown().on, true);
  });

  it('takes nothing from the first clearing of its control pins', () => {
    const chip = run([{ ...EIGHT_BITS[0], rw: undefined }], writes(0x0c));
    assert.deepEqual([chip.shown().lines[0], chip.warnings], [' '.repeat(16), []]);
  });

  for (const [instruction, microseconds] of [
    [0x0c, 37],
    [0x01, 1520],
    [0x02, 1520],
  ]) {
    it(`is busy for ${microseconds} µs after instruction ${instruction}`, () => {
      const source = `${START} | MOV P1,#${instruction} | ${PULSE} | sent: MOV P1,#0FFh | MOV P2,#6 | SJMP $`;
      const chip = wired(EIGHT_BITS, source).runTo('sent');
      const sent = chip.get('cycles');
      // The loop takes two cycles, so the flag is looked at on either side of its fall.
      assert.equal(chip.runTo(sent + microseconds - 2).pin('P1.7'), 'high');
      assert.equal(chip.runTo(sent + microseconds).pin('P1.7'), 'low');
    });
  }

  it('reads back the address and the data, and lets go of the bus', () => {
    const read = (control: number, register: string) =>
      `MOV P2,#${control} | SETB P2.2 | MOV ${register},P1 | CLR P2.2 | LCALL pause`;
    const source = `${writes(0x38, 0xc5, 'XY', 0xc5)} | MOV P1,#0FFh | ${read(3, 'R2')} | ${read(3, 'R3')} | ${read(2, 'R4')}`;
    run(EIGHT_BITS, source).has({ R2: 0x58, R3: 0x59, R4: 0x47, P1: 0xff });
  });

  it("works on four bits after the datasheet's initialisation, from any state", () => {
    const halves = (text: string) => [...text].map((digit) => parseInt(digit, 16) << 4);
    const initialise = writes(...halves('3332' + '28' + '0C' + '01' + 'C0'));
    const read = (register: string) => `SETB P2.2 | MOV ${register},P1 | CLR P2.2`;
    // The second time round the controller is waiting for the second half of a byte.
    const source = `${initialise} | ${writes(0x80)} | ${initialise} | ${writes('\x40\x80\x60\x90')}`;
    const chip = run(FOUR_BITS, `${source} | MOV P1,#0F0h | MOV P2,#2 | ${read('R2')} | ${read('R3')}`);
    assert.equal(chip.shown().lines[1], 'Hi'.padEnd(16));
    chip.has({ R2: 0x40, R3: 0x20 });
  });

  it('warns once of bytes that come while it is busy, and takes them', () => {
    const chip = run(EIGHT_BITS, `${writes(0x0c)} | MOV P2,#1 | MOV P1,#'x' | ${PULSE} | ${PULSE} | ${PULSE}`);
    assert.equal(chip.shown().lines[0], 'xxx'.padEnd(16));
    assert.equal(chip.warnings.length, 1);
    assert.match(chip.warnings[0], /still busy when it was sent character 0x78/);
  });

  it('goes back with a snapshot', () => {
    const chip = wired(
      EIGHT_BITS,
      `${START} | ${writes(0x0c, 'a')} | middle: ${writes(0x01, 'b')} | SJMP $ | pause: RET`,
    );
    const snapshot = chip.runTo('middle').machine.snapshot();
    assert.equal(chip.runTo(200).shown().lines[0][0], 'b');
    chip.machine.restore(snapshot);
    assert.equal(chip.shown().lines[0][0], 'a');
  });

  it('has the characters of ROM A00, as text and as dots', () => {
    assert.equal([0x41, 0x5c, 0x7e, 0xb1, 0xdd, 0xdf, 0xe4, 0xf4, 0xfd, 0xff].map(lcdCharacter).join(''), 'A¥→ｱﾝ°μΩ÷█');
    assert.deepEqual(glyphOf(0x4c), [16, 16, 16, 16, 16, 16, 31, 0]);
    for (let code = 0x10; code <= 0xff; code++)
      assert.equal(glyphOf(code).some(Boolean), lcdCharacter(code) !== ' ', `code ${code}`);
  });
});
