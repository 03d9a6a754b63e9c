import assert from 'node:assert/strict';
import { Board } from '../../core/board/board';
import { DEFAULT_CHIP } from '../../core/chips';
import { Sfr } from '../../core/chips/sfr';
import { nextAction } from '../../core/debugger/actions';
import { Image } from '../../core/program/image';
import { seeded } from '../support/random';
import { debugging, TICKING } from './debugging';

/** The instructions, among some lines, that a data breakpoint stops after. */
function users(expression: string, access: 'read' | 'write' | 'readWrite', lines: string) {
  const chip = debugging(`${lines} | SJMP $ | table: DB 1,2,3`);
  const found: string[] = [];
  chip.watch(expression, access);
  for (let stop; found.length < 9 && (stop = chip.go(1000));) found.push(stop.explanation!.replace(/ at main.*/, ''));
  return found;
}

describe('data breakpoints', () => {
  it('tell reads from writes, however the byte is reached', () => {
    const lines =
      'MOV 30h,#1 | MOV 31h,#1 | MOV A,30h | MOV R1,#30h | INC @R1 | INC R1 | DEC @R1 | MOV SP,#2Fh | PUSH B | POP B';
    assert.deepEqual(users('iram[30h]', 'write', lines), ['MOV 30h,#01h', 'INC @R1', 'PUSH B']);
    assert.deepEqual(users('iram[30h]', 'read', lines), ['MOV A,30h', 'INC @R1', 'POP B']);
    assert.equal(users('iram[30h]', 'readWrite', lines).length, 5);
  });

  it('keep upper RAM apart from the SFRs', () => {
    const lines = 'MOV R0,#90h | MOV @R0,#1 | MOV P1,#2';
    assert.deepEqual(users('iram[90h]', 'write', lines), ['MOV @R0,#01h']);
    assert.deepEqual(users('P1', 'write', lines), ['MOV P1,#02h']);
  });

  it('watch XRAM and code', () => {
    const lines = 'MOV DPTR,#1234h | MOVX @DPTR,A | MOV R0,#34h | MOVX @R0,A | MOV P2,#12h | MOVX A,@R0';
    assert.deepEqual(users('xram[1234h]', 'readWrite', lines), ['MOVX @DPTR,A', 'MOVX A,@R0']);
    const reads = 'MOV DPTR,#table | MOVC A,@A+DPTR | MOVC A,@A+DPTR | MOV A,#3 | MOVC A,@A+PC';
    assert.deepEqual(users('table[1]', 'read', reads), ['MOVC A,@A+DPTR', 'MOVC A,@A+PC']);
  });

  it('watch a bit, which a write to its byte also writes', () => {
    const lines = 'SETB 20h.1 | SETB 20h.2 | MOV 20h,#0 | JBC 20h.2,$ | MOV TMOD,#1';
    assert.deepEqual(users('bit[2]', 'write', lines), ['SETB 20h.2', 'MOV 20h,#00h']);
    assert.deepEqual(users('TMOD.0', 'write', lines), ['MOV TMOD,#01h']);
    assert.deepEqual(users('C', 'write', 'DEC A | ADD A,#1 | SETB F0 | RRC A | CJNE A,#80h,$'), [
      'ADD A,#01h',
      'RRC A',
      'CJNE A,#80h,0006h',
    ]);
  });

  it('watch A, B, DPTR and a register of the bank in use', () => {
    const lines = 'MUL AB | MOV R3,A | INC DPTR | MOV DPH,#1 | SETB RS0 | INC R3 | INC 3 | XCH A,B';
    assert.deepEqual(users('A', 'write', lines), ['MUL AB', 'XCH A,B']);
    assert.deepEqual(users('B', 'read', lines), ['MUL AB', 'XCH A,B']);
    assert.deepEqual(users('DPTR', 'write', lines), ['INC DPTR', 'MOV DPH,#01h']);
    assert.deepEqual(users('R3', 'write', lines), ['MOV R3,A', 'INC 03h']);
  });

  it("see an interrupt's push, from sleep too", () => {
    for (const wait of ['SJMP $', 'ORL PCON,#1']) {
      const chip = debugging(`${TICKING} ${wait}`);
      chip.watch('iram[8]');
      assert.match(chip.go()!.explanation!, /^The timer 0 interrupt wrote iram\[8\]/);
      chip.has({ PC: 0x0b });
    }
  });

  it('test their condition on the new value, also in a loop that the machine would skip', () => {
    const chip = debugging('MOV R7,#200 | DJNZ R7,$ | SJMP $');
    chip.watch('R7', 'write', { condition: 'R7 == 50' });
    assert.equal(chip.go()!.explanation, 'DJNZ R7,0002h at main.asm:2 wrote R7: 0x33 → 0x32');
    chip.has({ R7: 50, cycles: 1 + 150 * 2 });
  });

  it('know of everything that each opcode changes, and of everything that its result depends on', () => {
    const { below } = seeded(6);
    const SFRS = [Sfr.ACC, Sfr.B, Sfr.PSW, Sfr.SP, Sfr.DPL, Sfr.DPH];
    const { machine } = new Board({ chip: DEFAULT_CHIP, image: new Image(), clock: 12e6 });
    const { memory, xram } = machine.state;
    const cellOf = (space: string, address: number) => (space === 'sfr' ? 0x100 + address : address);
    const cells = [...Array(256).keys(), ...SFRS.map((address) => cellOf('sfr', address))];
    const PSW = cellOf('sfr', Sfr.PSW);
    const operand = () => (below(3) ? below(0x80) : [Sfr.ACC, Sfr.B][below(2)]);

    for (let round = 0; round < 256 * 4; round++) {
      machine.input({ kind: 'write', space: 'code', address: 0, bytes: [round & 0xff, operand(), operand()] });
      const start = cells.map(() => below(256));
      const runFrom = (values: number[]) => {
        cells.forEach((cell, index) => (memory[cell] = values[index]));
        machine.input({ kind: 'jump', pc: 0 });
        const used = { read: new Uint8Array(0x200), written: new Uint8Array(0x200) };
        const outside: number[] = [];
        for (const { space, locate, mask, writes } of nextAction(machine).accesses) {
          if (space === 'xram' && writes) outside.push(locate(memory));
          if (space === 'iram' || space === 'sfr')
            used[writes ? 'written' : 'read'][cellOf(space, locate(memory))] |= mask;
        }
        machine.step();
        const results = cells.map((cell) => memory[cell] & used.written[cell]);
        return { ...used, results: [...results, machine.state.pc, ...outside.map((address) => xram[address])] };
      };

      const { read, written, results } = runFrom(start);
      // P follows A by itself, and the bank bits choose the registers without being read.
      written[PSW] |= 0x01;
      read[PSW] |= 0x18;
      const unforeseen = cells.filter((cell, index) => (memory[cell] ^ start[index]) & ~written[cell]);
      assert.deepEqual(unforeseen, [], `opcode ${round & 0xff} writes`);
      const scrambled = cells.map((cell, index) => start[index] ^ (below(256) & ~read[cell]));
      assert.deepEqual(runFrom(scrambled).results, results, `opcode ${round & 0xff} reads`);
    }
  });
});
