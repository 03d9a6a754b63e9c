import assert from 'node:assert/strict';
import fc from 'fast-check';
import { wired } from './wired';

describe('LEDs', () => {
  it('light at their active level, in the order given', () => {
    const lit = (entry: object) =>
      wired([{ type: 'led', ...entry }], 'MOV P1,#0FEh | SJMP $')
        .runTo(10)
        .shown().lit;
    assert.deepEqual(lit({ pins: 'P1.2-P1.0' }), [false, false, true]);
    assert.deepEqual(lit({ pins: 'P1.0-P1.2', active: 'high' }), [false, true, true]);
  });

  it('count the time for which they were lit', () => {
    // Low for one cycle in every four.
    const chip = wired([{ type: 'led', pins: 'P1.0' }], 'loop: CLR P1.0 | SETB P1.0 | SJMP loop');
    assert.deepEqual(chip.runTo(4000).shown().litCycles, [1000]);
  });
});

describe('buttons and switches', () => {
  it('a button to ground fires INT0 once for each press', () => {
    const source = 'SJMP main | ORG 3 | INC R2 | RETI | main: SETB IT0 | MOV IE,#81h | SJMP $';
    const chip = wired([{ type: 'button', pins: 'P3.2' }], source);
    for (const [index, closed] of [true, false, true, false].entries()) chip.runTo(100 * (index + 1)).set(0, closed);
    chip.runTo(500).has({ R2: 2 });
  });

  it('a switch to the supply holds its pin low while it is open', () => {
    const chip = wired([{ type: 'switch', pins: 'P2.0-P2.3', active: 'high' }], 'SJMP $').has({ P2: 0xf0 });
    chip.set(2, true);
    assert.deepEqual(chip.has({ P2: 0xf4 }).shown().closed, [false, false, true, false]);
  });
});

describe('the keypad', () => {
  const KEYPAD = [{ type: 'keypad', rows: 'P1.0-P1.3', columns: 'P1.4-P1.7' }];

  it('can be scanned from either side', () => {
    const chip = wired(
      KEYPAD,
      'MOV P1,#0F0h | MOV R2,P1 | MOV P1,#0Fh | MOV R3,P1 | MOV P1,#0FFh | MOV R4,P1 | SJMP $',
    );
    chip.set(6, true);
    assert.deepEqual(chip.shown().pressed, ['6']);
    // Row 1 and column 2.
    chip.runTo(20).has({ R2: 0b1011_0000, R3: 0b0000_1101, R4: 0xff });
  });

  it('makes a pin low exactly when a chain of pressed keys joins it to a low latch', () => {
    const moves = fc.array(fc.record({ latch: fc.nat(255), key: fc.nat(15), closed: fc.boolean() }), { minLength: 8 });
    const property = fc.property(moves, (steps) => {
      const chip = wired(KEYPAD, 'SJMP $');
      const down = new Set<number>();
      for (const { latch, key, closed } of steps) {
        chip.set(key, closed);
        down[closed ? 'add' : 'delete'](key);
        chip.machine.input({ kind: 'write', space: 'sfr', address: 0x90, bytes: [latch] });
        const low = new Set([0, 1, 2, 3, 4, 5, 6, 7].filter((bit) => !((latch >> bit) & 1)));
        // A set's iterator also visits what is added on the way.
        for (const bit of low) {
          for (const ends of [...down].map((key) => [key >> 2, 4 + (key & 3)]))
            if (ends.includes(bit)) ends.forEach((end) => low.add(end));
        }
        chip.has({ P1: [...low].reduce((byte, bit) => byte - 2 ** bit, 255) });
      }
    });
    fc.assert(property, { seed: 51, numRuns: 40 });
  });
});

describe('the 7-segment display', () => {
  const WAIT = 'MOV R7,#250 | DJNZ R7,$';
  const TWO_DIGITS = [{ type: 'seven-segment', segments: 'P1', active: 'high', digits: 'P2.0-P2.1' }];
  const textsFrom = (chip: ReturnType<typeof wired>) =>
    new Set(Array.from({ length: 300 }, (_, look) => chip.runTo(2000 + look * 7).shown().text));

  it('of one digit follows its pins at once', () => {
    const chip = wired(
      [{ type: 'seven-segment', segments: 'P0' }],
      'MOV P0,#24h | MOV P0,#0FFh | MOV P0,#0FEh | SJMP $',
    );
    assert.deepEqual(
      [2, 4, 6].map((cycle) => chip.runTo(cycle).shown().text),
      ['2.', ' ', '?'],
    );
  });

  it('looks steady when multiplexed, though each digit briefly gets the pattern of the other', () => {
    const source = `loop: MOV P2,#0FEh | MOV P1,#66h | ${WAIT} | MOV P2,#0FDh | MOV P1,#5Bh | ${WAIT} | SJMP loop`;
    assert.deepEqual(textsFrom(wired(TWO_DIGITS, source)), new Set(['42']));
  });

  it('shows no ghost on a blank digit', () => {
    const source = `loop: MOV P2,#0FEh | MOV P1,#0 | ${WAIT} | MOV P2,#0FDh | MOV P1,#07h | ${WAIT} | SJMP loop`;
    assert.deepEqual(textsFrom(wired(TWO_DIGITS, source)), new Set([' 7']));
  });

  it('keeps only the digit that is still on when the scanning ends', () => {
    const chip = wired(TWO_DIGITS, `MOV P1,#06h | MOV P2,#0FEh | ${WAIT} | MOV P2,#0FDh | SJMP $`);
    assert.deepEqual(
      [40_000, 60_000].map((cycle) => chip.runTo(cycle).shown().text),
      ['11', ' 1'],
    );
  });

  it('takes the number of the digit from a decoder, whose inputs may change one by one', () => {
    const board = [{ type: 'seven-segment', segments: 'P1', active: 'high', decoder: 'P3.3-P3.4' }];
    const source = `loop: SETB P3.3 | SETB P3.4 | MOV P1,#4Fh | ${WAIT} | CLR P3.3 | CLR P3.4 | MOV P1,#3Fh | ${WAIT} | SJMP loop`;
    assert.deepEqual(textsFrom(wired(board, source)), new Set(['3  0']));
  });
});
