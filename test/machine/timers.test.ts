import { firmware, ran } from '../support/firmware';

/** Falling edges on a pin, one every ten cycles from cycle 20. */
const pulses = (pin: string, count: number) =>
  Array.from({ length: count }, (_, n) => `${20 + n * 10}cy ${pin} 0 | ${25 + n * 10}cy ${pin} 1`).join(' | ');
/** Runs a set-up, then so many single cycles. */
const after = (setup: string, cycles: number, stimulus = '') => ran(setup + ' | NOP'.repeat(cycles), { stimulus });

describe('timers 0 and 1', () => {
  it('counts 1 between SETB TR0 and CLR TR0', () => void ran('MOV TMOD,#1 | SETB TR0 | CLR TR0 | NOP').has({ TL0: 1 }));

  for (const [n, shift] of [
    [0, 1],
    [1, 16],
  ]) {
    const start = (mode: number, high: number, low: number) =>
      `MOV TMOD,#${mode * shift} | MOV TH${n},#${high} | MOV TL${n},#${low} | SETB TR${n}`;
    const state = (high: number, low: number, flag: number) => ({
      [`TH${n}`]: high,
      [`TL${n}`]: low,
      [`TF${n}`]: flag,
    });

    it(`timer ${n}, mode 0: 13 bits`, () => {
      after(start(0, 5, 30), 3).has(state(6, 1, 0));
      after(start(0, 255, 30), 2).has(state(0, 0, 1));
    });

    it(`timer ${n}, mode 1: 16 bits`, () => {
      after(start(1, 255, 253), 2).has(state(255, 255, 0));
      after(start(1, 255, 253), 3).has(state(0, 0, 1));
    });

    it(`timer ${n}, mode 2: reloads`, () => void after(start(2, 250, 255), 1 + 6 * 3 + 2).has(state(250, 252, 1)));

    it(`timer ${n} runs only while INT${n} is high with GATE`, () => {
      after(start(9, 0, 0), 80, `0cy P3.${2 + n} 0 | 20cy P3.${2 + n} 1 | 57cy P3.${2 + n} 0`).has(state(0, 37, 0));
    });

    it(`timer ${n} counts falling edges on T${n}`, () =>
      void after(start(5, 255, 254), 80, pulses(`P3.${4 + n}`, 5)).has(state(0, 3, 1)));
  }

  it('gives TR1 and TF1 to TH0 in mode 3, while timer 1 runs on without a flag', () => {
    after('MOV TMOD,#33h | MOV TH0,#254 | SETB TR1', 3).has({ TH0: 1, TF1: 1, TL0: 0, TF0: 0, TL1: 0 });
    after('MOV TL1,#254 | MOV TH1,#255 | MOV TMOD,#13h', 3).has({ TH1: 0, TL1: 1, TF1: 0 });
    after('MOV TMOD,#33h | MOV TL0,#255 | SETB TR0', 2).has({ TL0: 1, TF0: 1, TH0: 0 });
  });
});

describe('timer 2', () => {
  const start = (t2con: string) =>
    `MOV RCAP2H,#0FFh | MOV RCAP2L,#0F0h | MOV TH2,#0FFh | MOV TL2,#0FEh | MOV T2CON,#${t2con}`;

  it('reloads at overflow', () => void after(start('04h'), 2 + 16 + 3).has({ TH2: 0xff, TL2: 0xf3, TF2: 1 }));

  it('wraps to 0 in capture mode', () => void after(start('05h'), 5).has({ TH2: 0, TL2: 3, TF2: 1 }));

  it('captures at the sample after T2EX falls, only with EXEN2', () => {
    // It counts from cycle 2; the fall at 20 is sampled in the cycle that ends at 21.
    after('MOV T2CON,#0Dh', 40, '20cy P1.1 0').has({ RCAP2L: 19, EXF2: 1 });
    after('MOV T2CON,#05h', 40, '20cy P1.1 0').has({ RCAP2L: 0, EXF2: 0 });
  });

  it('reloads when T2EX falls in auto-reload mode', () => {
    after('MOV RCAP2H,#12h | MOV T2CON,#0Ch', 27, '20cy P1.1 0').has({ TH2: 0x12, TL2: 31 - 21, EXF2: 1, TF2: 0 });
  });

  it('counts falling edges on T2', () => void after('MOV T2CON,#06h', 80, pulses('P1.0', 4)).has({ TL2: 4 }));

  it('counts six a cycle as a baud-rate generator, and sets no TF2', () => {
    after(start('34h'), 4).has({ TL2: 0xf0 + ((4 * 6 - 2) % 16), TF2: 0 });
  });
});

describe('the 32-bit timer', () => {
  it('counts while T32 is 1, whatever TR0, TR1 and the modes are', () => {
    firmware('MOV TMOD,#0A2h | SETB T32 | SJMP $')
      .runTo(3 + 0x12345678)
      .has({ TH1: 0x12, TL1: 0x34, TH0: 0x56, TL0: 0x78, TF0: 0, TF1: 0 });
    ran('SETB T32 | CLR T32 | NOP').has({ TL0: 1 });
  });

  it('sets TF1 after 2^32 counts', () => {
    const chip = firmware('SETB T32 | SJMP $');
    chip.runTo(2 ** 32 - 1).has({ TF1: 0 });
    chip.runTo(2 ** 32 + 1).has({ TF1: 1, TF0: 0, TL0: 0, TH1: 0 });
  });

  it("counts T0's edges when timer 0's C/T is 1", () => {
    after('MOV TMOD,#4 | MOV TL0,#255 | MOV TH0,#255 | SETB T32', 60, pulses('P3.4', 3)).has({
      TL1: 1,
      TH0: 0,
      TL0: 2,
    });
  });
});
