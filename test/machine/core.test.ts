import assert from 'node:assert/strict';
import { firmware, ran } from '../support/firmware';

describe('the common core', () => {
  it('starts with SP 07h, ports FFh, and other SFRs and RAM 0', () => {
    const { machine } = firmware('NOP');
    for (const { name, address } of machine.chip.sfrs) {
      assert.equal(machine.peek('sfr', address), name === 'SP' ? 7 : /^P\d$/.test(name) ? 0xff : 0, name);
    }
    assert.ok(machine.state.memory.subarray(0, 256).every((byte) => byte === 0));
  });

  it('keeps RAM and time through a reset, and resets the SFRs', () => {
    const chip = firmware('INC 30h | MOV SP,#60h | MOV P1,#0 | MOV TMOD,#11h | SJMP $', {
      stimulus: '21cy RESET 1 | 30cy RESET 0',
    });
    chip.runTo(25).has({ PC: 0, SP: 7, P1: 0xff, TMOD: 0, 'iram[0x30]': 1 });
    chip.runTo(31).has({ cycles: 31, 'iram[0x30]': 2 });
  });

  it('keeps P following A, also after a write to PSW', () => {
    ran('MOV A,#1 | MOV PSW,#0 | MOV 30h,PSW | CLR A | SETB P | MOV 31h,PSW | SETB ACC.3 | MOV C,P').has({
      'iram[0x30]': 1,
      'iram[0x31]': 0,
      C: 1,
    });
  });

  it('has the user flag F1 at PSW.1', () => void ran('SETB F1 | ADD A,#3').has({ PSW: 2 }));

  it('leaves A and B alone in a division by zero', () =>
    void ran('MOV A,#9 | SETB C | DIV AB').has({ A: 9, B: 0, OV: 1, C: 0 }));

  it('reaches upper RAM, never an SFR, through @Ri and the stack', () => {
    ran('MOV R0,#90h | MOV @R0,#5 | MOV SP,#0EFh | PUSH 0').has({
      P1: 0xff,
      B: 0,
      'iram[0x90]': 5,
      'iram[0xF0]': 0x90,
    });
  });

  it('takes the page of MOVX @Ri from the P2 latch, not the pins', () => {
    ran('MOV P2,#12h | MOV R1,#34h | MOV A,#7 | MOVX @R1,A', { stimulus: '0cy P2 0' }).has({ 'xram[0x1234]': 7 });
  });

  it("takes the page of AJMP and ACALL from the next instruction's address", () => {
    for (const opcode of ['01h', '11h'])
      firmware(`LJMP 7FEh | ORG 7FEh | DB ${opcode},23h`).runTo(4).has({ PC: 0x823 });
  });

  it('pushes SP after the increment, and decrements it after the pop', () => {
    ran('MOV SP,#40h | PUSH SP').has({ 'iram[0x41]': 0x41 });
    ran('MOV 7,#50h | POP SP').has({ SP: 0x4f });
  });

  it('switches register banks at once', () =>
    void ran('MOV R0,#1 | SETB RS1 | MOV R0,#2').has({ 'iram[0]': 1, 'iram[16]': 2 }));

  it('copies a bit through C with opcode A5h, in two cycles', () => {
    ran('SETB 20h.1 | DB 0A5h,01h,0Fh').has({ 'iram[0x21]': 0x80, C: 1, cycles: 3 });
    ran('SETB C | DB 0A5h,01h,90h').has({ P1: 0xfe, C: 0 });
  });

  it('counts time exactly past 2^32 cycles', () => {
    // The timer starts at cycle 3, and the loop ends on odd cycles.
    const end = 2 ** 33 + 1001;
    firmware('MOV TMOD,#1 | SETB TR0 | SJMP $')
      .runTo(end)
      .has({ cycles: end, 'TH0 * 256 + TL0': (end - 3) % 65536 });
  });
});

describe('the chips', () => {
  const stopOf = (source: string, chip: string) => firmware(source, { chip }).machine.run(1000);

  it('has opcode A5h only on the OKI parts', () => {
    for (const chip of ['8051', '8052']) assert.equal(stopOf('DB 0A5h,0,0', chip), 'undefined-opcode');
    for (const chip of ['msm80c154s', 'msm83c154s', 'msm85c154hvs'])
      assert.equal(stopOf('DB 0A5h,0,0 | SJMP $', chip), 'limit');
  });

  it('has 128 bytes of RAM on the 8051', () => {
    const source = 'MOV R0,#80h | MOV @R0,#5 | MOV A,@R0';
    ran(source, { chip: '8051' }).has({ A: 0xff });
    ran(source, { chip: '8052' }).has({ A: 5 });
    assert.equal(stopOf('MOV SP,#7Fh | PUSH ACC', '8051'), 'stack-overflow');
  });

  it('has no timer 2 on the 8051', () => {
    const source = 'MOV IE,#0A0h | MOV T2CON,#80h | NOP | NOP | SJMP done | ORG 2Bh | INC A | done:';
    ran(source, { chip: '8051' }).has({ A: 0 });
    ran(source, { chip: '8052' }).has({ A: 1 });
  });

  it("has none of OKI's bits on the 8052", () => {
    ran('MOV IOCON,#42h | MOV P1,#0 | NOP', { chip: '8052' }).has({ TL0: 0, P1: 0 });
  });

  it('reads reserved bits back as written', () => {
    ran('MOV IE,#40h | MOV IP,#40h | MOV PCON,#10h | MOV IOCON,#80h').has({
      IE: 0x40,
      IP: 0x40,
      PCON: 0x10,
      IOCON: 0x80,
    });
  });

  const ROM_ENDS = { msm83c154s: 0x4000, msm85c154hvs: 0x4000, 8052: 0x2000, 8051: 0x1000 };
  for (const [chip, end] of Object.entries(ROM_ENDS)) {
    it(`hands P0 and P2 to the bus past ${end >> 10} KB on the ${chip}`, () => {
      const source = `MOV P0,#0 | MOV P2,#0 | LJMP inside | ORG ${end - 1} | inside: NOP | outside: LJMP back | ORG 100h | back: NOP`;
      const run = firmware(source, { chip }).runTo('inside').has({ P0: 0, P2: 0 });
      run.runTo('outside').has({ P0: 0xff, P2: end >> 8 });
      run.runTo('back').has({ P2: 0 });
    });
  }

  it('runs everything over the bus on the MSM80C154S', () =>
    void ran('MOV P0,#0 | MOV P2,#55h', { chip: 'msm80c154s' }).has({ P0: 0xff, P2: 0 }));
});
