import assert from 'node:assert/strict';
import { firmware, ran } from '../support/firmware';

describe('the ports', () => {
  const held = { stimulus: '0cy P1.7 0' };

  const READ_MODIFY_WRITE = {
    'ANL P1,#0FEh': 0xfe,
    'ANL P1,A': 0xfe,
    'ORL P1,#1': 0xff,
    'ORL P1,A': 0xff,
    'XRL P1,#1': 0xfe,
    'INC P1': 0x00,
    'DEC P1': 0xfe,
    'DJNZ P1,$+3': 0xfe,
    'JBC P1.7,$+3': 0x7f,
    'CPL P1.7': 0x7f,
    'CLR P1.0': 0xfe,
    'SETB P1.0': 0xff,
    'MOV P1.0,C': 0xfe,
  };
  for (const [instruction, latch] of Object.entries(READ_MODIFY_WRITE)) {
    it(`${instruction} reads the latch`, () =>
      assert.equal(ran(`MOV A,#0FEh | ${instruction}`, held).machine.sfr[0x90], latch));
  }

  for (const read of [
    'MOV A,P1',
    'ADD A,P1',
    'ORL A,P1',
    'XCH A,P1',
    'PUSH P1 | POP ACC',
    'MOV ACC,P1',
    'MOV A,#7Fh | MOV C,P1.7 | MOV ACC.7,C',
  ]) {
    it(`${read} reads the pins`, () => void ran(read, held).has({ A: 0x7f }));
  }

  it('tells low, high, pulled up and floating apart', () => {
    const { pin } = ran('CLR P1.0 | CLR P0.1', { stimulus: '0cy P1.1 1 | 0cy P1.3 0 | 1cy P1.3 z' });
    assert.deepEqual(['P1.0', 'P1.1', 'P1.2', 'P1.3', 'P0.0', 'P0.1'].map(pin), [
      'low',
      'high',
      'pulled-up',
      'pulled-up',
      'floating',
      'low',
    ]);
  });

  it('reads a floating pin of P0 as 1', () => void ran('MOV A,P0', { stimulus: '0cy P0.0 0' }).has({ A: 0xfe }));

  for (const port of [1, 2, 3]) {
    it(`drives nothing on P${port} with P${port}HZ`, () => {
      const chip = ran(`MOV P${port},#0 | SETB P${port}HZ | MOV A,P${port}`, { stimulus: `0cy P${port}.7 0` }).has({
        A: 0x7f,
      });
      assert.equal(chip.pin(`P${port}.6`), 'floating');
    });
  }

  it('keeps the logic levels with IZC', () => void ran('MOV P1,#5Ah | SETB IZC | MOV A,P1').has({ A: 0x5a }));

  it('floats every port in power down with ALF, but not in idle', () => {
    const pins = (source: string, stimulus = '') =>
      ['P1.0', 'P2.0'].map(firmware(`CLR P1.0 | ${source} | SJMP $`, { stimulus }).runTo(50).pin);
    assert.deepEqual(pins('SETB ALF | ORL PCON,#2'), ['floating', 'floating']);
    assert.deepEqual(pins('SETB ALF | ORL PCON,#40h', '20cy P3.5 0'), ['floating', 'floating']);
    assert.deepEqual(pins('SETB ALF | ORL PCON,#1'), ['low', 'pulled-up']);
    assert.deepEqual(pins('ORL PCON,#2'), ['low', 'pulled-up']);
  });

  it("lets the program's own write to P3.2 raise INT0", () => void ran('SETB IT0 | CLR P3.2 | NOP').has({ IE0: 1 }));
});
