import assert from 'node:assert/strict';
import { firmware, ran } from '../support/firmware';

/** The worked examples of section 7.5 of OKI's manual: page, set-up, address, instruction, bytes, result. */
const JUMPS: [number, string, number, string, string, Record<string, number>][] = [
  [265, 'MOV R1,#35h | MOV 35h,#2Bh', 0x0118, 'CJNE @R1,#05h,00B4h', 'b70599', { PC: 0x00b4, C: 0 }],
  // The manual prints B4 05 99 here, by mistake.
  [267, 'MOV A,#50h | SETB C', 0x00c8, 'CJNE A,#0Ah,0064h', 'b40a99', { PC: 0x0064, C: 0, A: 0x50 }],
  [269, 'MOV 50h,#5Eh | MOV A,#10h', 0x10dc, 'CJNE A,50h,1123h', 'b55044', { PC: 0x1123, C: 1 }],
  [271, 'MOV R4,#1', 0x0482, 'CJNE R4,#32h,0473h', 'bc32ee', { PC: 0x0473, C: 1, R4: 1 }],
  [286, 'MOV R1,#8', 0x010b, 'DJNZ R1,00FEh', 'd9f1', { PC: 0x00fe, R1: 7 }],
  [288, 'MOV 57h,#6Bh', 0x1095, 'DJNZ 57h,1033h', 'd5579b', { PC: 0x1033, 'iram[0x57]': 0x6a }],
  [295, 'MOV 34,#08h', 0x0903, 'JB 34.3,0950h', '20134a', { PC: 0x0950 }],
  [297, 'MOV 46,#02h', 0x0136, 'JBC 46.1,00DCh', '1071a3', { PC: 0x00dc, 'iram[46]': 0 }],
  [299, 'SETB C', 0x16de, 'JC 16F5h', '4015', { PC: 0x16f5, C: 1 }],
  [302, 'MOV 37,#0F7h', 0x0835, 'JNB 37.3,085Ah', '302b22', { PC: 0x085a }],
  [304, 'CLR C', 0x0835, 'JNC 0859h', '5022', { PC: 0x0859, C: 0 }],
  [306, 'MOV A,#5Dh', 0x00fc, 'JNZ 012Eh', '7030', { PC: 0x012e }],
  [308, 'CLR A', 0x00ca, 'JZ 0099h', '60cd', { PC: 0x0099 }],
  [356, 'NOP', 0x0111, 'SJMP 0123h', '8010', { PC: 0x0123 }],
];

describe("the manual's worked examples", () => {
  for (const [page, setup, address, instruction, bytes, result] of JUMPS) {
    it(`page ${page}: ${instruction}`, () => {
      const chip = firmware(`${setup} | LJMP here | ORG ${address} | here: ${instruction}`).runTo('here');
      assert.equal(Buffer.from(chip.machine.code.bytes).toString('hex', address, address + bytes.length / 2), bytes);
      chip.machine.step();
      chip.has(result);
    });
  }

  it('page 279: DA A', () => {
    ran('MOV A,#0B5h | DA A').has({ A: 0x15, C: 1, AC: 0 });
    ran('MOV A,#31h | SETB C | SETB AC | DA A').has({ A: 0x97, C: 1, AC: 1 });
    ran('MOV A,#9Ch | DA A').has({ A: 0x02, C: 1, AC: 0 });
  });
});
