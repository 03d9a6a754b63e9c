import assert from 'node:assert/strict';
import { debugging, TICKING } from './debugging';

const CALLS = `main: ACALL outer | INC R0 | SJMP $
  outer: INC R1 | LCALL inner | RET
  inner: INC R2 | RET ; inner`;

/** `print` takes the text that follows its call, and goes on behind that. */
const printing = (back: string) => `main: ACALL print | DB 'hi',0 | INC R0 | SJMP $
  print: POP DPH | POP DPL | next: CLR A | MOVC A,@A+DPTR | INC DPTR | JZ done | ACALL put | SJMP next
  done: ${back}
  put: MOV P1,A | RET ; put`;

const MACROS = `BUMP MACRO | INC R1 | INC R2 | ENDM
  TWICE MACRO | BUMP ; first | INC R3 | BUMP ; second | ENDM
  main: NOP | TWICE | BUMP ; alone | SJMP $`;

describe('stepping', () => {
  it('goes into, over and out of calls', () => {
    assert.deepEqual(debugging(CALLS).steps('over'), ['INC R0']);
    assert.deepEqual(debugging(CALLS).steps('in in in out out'), [
      'outer: INC R1',
      'LCALL inner',
      'inner: INC R2',
      'RET',
      'INC R0',
    ]);
    assert.deepEqual(debugging(CALLS).steps('in over over over'), ['outer: INC R1', 'LCALL inner', 'RET', 'INC R0']);
    assert.deepEqual(debugging(CALLS).steps('in! over! over! out!'), ['outer: INC R1', 'LCALL inner', 'RET', 'INC R0']);
  });

  it('steps over, when there is nothing to step out of', () => {
    assert.deepEqual(debugging(CALLS).steps('out'), ['INC R0']);
  });

  it('comes back from a recursive call at the same depth', () => {
    const chip = debugging(
      'MOV R7,#4 | ACALL down | SJMP $ | down: DJNZ R7,deeper | RET | deeper: ACALL down | INC R0 | RET',
    );
    assert.deepEqual(chip.to('deeper: ACALL down').steps('over'), ['INC R0']);
    chip.has({ SP: 9, R0: 2 });
  });

  it('finishes a loop on one line by line, and takes one round of it by instruction', () => {
    const chip = debugging('MOV R7,#100 | DJNZ R7,$ | SJMP $');
    assert.deepEqual(chip.steps('over over!'), ['DJNZ R7,$', 'DJNZ R7,$']);
    chip.has({ R7: 99 });
    assert.deepEqual(chip.steps('over over'), ['SJMP $', 'SJMP $']);
    chip.has({ cycles: 1 + 200 + 2 });
  });

  for (const step of ['in', 'over', 'in!', 'over!']) {
    it(`lets interrupts run, but stays out of them: ${step}`, () => {
      const chip = debugging(`${TICKING} NOP | a: INC R0 | SJMP a`).to('a: INC R0');
      assert.deepEqual(chip.steps(Array(60).fill(step).join(' ')), Array(30).fill(['SJMP a', 'a: INC R0']).flat());
      chip.has({ R0: 30 });
      assert.ok(chip.get('iram[40h]') >= 5);
    });
  }

  it('stops in an interrupt at a breakpoint, and steps out to what it interrupted', () => {
    const chip = debugging(`${TICKING} MOV R7,#50 | DJNZ R7,$ | SJMP $`).to('DJNZ R7,$');
    chip.breakAt('tick: INC 40h');
    assert.deepEqual(chip.steps('over out'), ['tick: INC 40h', 'DJNZ R7,$']);
  });

  it('steps across idle to the line after it', () => {
    const chip = debugging(`${TICKING} NOP | ORL PCON,#1 | INC R0 | SJMP $`).to('ORL PCON,#1');
    assert.deepEqual(chip.steps('in'), ['INC R0']);
    chip.has({ 'iram[40h]': 1, R0: 0 });
  });

  it('runs the instruction that it shows, after a pause in sleep', () => {
    const chip = debugging(`${TICKING} ORL PCON,#1 | INC R0 | SJMP $`);
    chip.go(16);
    chip.target.stop({ reason: 'pause' });
    assert.equal(chip.machine.state.power, 'idle');
    assert.deepEqual(chip.steps('in!'), ['SJMP $']);
    chip.has({ R0: 1 });
  });

  for (const back of ['CLR A | JMP @A+DPTR', 'PUSH DPL | PUSH DPH | RET']) {
    it(`steps over and out of a routine that takes the data after its call: ${back}`, () => {
      assert.deepEqual(debugging(printing(back)).steps('over'), ['INC R0']);
      assert.deepEqual(debugging(printing(back)).steps('in out'), ['print: POP DPH', 'INC R0']);
      assert.deepEqual(debugging(printing(back)).steps('in over over'), ['print: POP DPH', 'POP DPL', 'next: CLR A']);
    });
  }

  it('ends a step over a routine that throws its caller away', () => {
    const source = (exit: string) => `main: ACALL work | SJMP $ | work: NOP | ${exit} | fail: INC R0 | SJMP fail`;
    assert.deepEqual(debugging(source('POP ACC | POP ACC | LJMP fail')).steps('over'), ['fail: INC R0']);
    assert.deepEqual(debugging(source('MOV SP,#7')).steps('over'), ['fail: INC R0']);
    assert.deepEqual(debugging(source('MOV SP,#60h')).steps('over'), ['fail: INC R0']);
  });

  it('passes through a switch helper without source, which jumps through the table after its call', () => {
    const helper = ['switch: POP DPH', 'POP DPL', 'JMP @A+DPTR'].map((line) => `${line} ; library`).join(' | ');
    const source = `MOV A,#2 | LCALL switch | SJMP one ; library | SJMP two ; library | one: NOP | two: INC R0 | ${helper}`;
    for (const step of ['in', 'over']) {
      assert.deepEqual(debugging(source).steps(`over ${step} back`), ['LCALL switch', 'two: INC R0', 'LCALL switch']);
    }
  });

  it('goes over a macro, or into it and out again', () => {
    assert.deepEqual(debugging(MACROS).steps('over over over'), ['TWICE', 'BUMP ; alone', 'SJMP $']);
    const chip = debugging(MACROS);
    assert.deepEqual(chip.steps('in in in'), ['TWICE', 'BUMP ; first', 'INC R1']);
    assert.deepEqual(chip.stack(), ['BUMP (macro)', 'TWICE (macro)', 'main']);
    chip.has({ cycles: 1 });
    assert.deepEqual(chip.steps('over over over'), ['INC R2', 'INC R3', 'BUMP ; second']);
    assert.deepEqual(chip.steps('back back out'), ['INC R3', 'BUMP ; first', 'BUMP ; alone']);
    assert.deepEqual(chip.steps('back in in out'), ['TWICE', 'BUMP ; first', 'INC R1', 'INC R3']);
  });

  it('binds a line of a macro in every expansion, and a call once', () => {
    const chip = debugging(MACROS);
    chip.breakAt('INC R1');
    chip.breakAt('BUMP ; second');
    const stops = [1, 2, 3].map(() => chip.go() && [chip.get('PC'), chip.stack().length]);
    assert.deepEqual(stops, [
      [1, 3],
      [4, 3],
      [6, 2],
    ]);
    assert.equal(chip.go(100), undefined);
  });

  it('stays in a macro whose loop goes back to its first line', () => {
    const chip = debugging('WAIT MACRO | LOCAL again | again: NOP | DJNZ R7,again | ENDM | WAIT | SJMP $');
    assert.deepEqual(chip.steps('in over over'), ['again: NOP', 'DJNZ R7,again', 'again: NOP']);
  });
});

describe('the call stack', () => {
  it('names calls by label, and an interrupt by its handler and vector', () => {
    const chip = debugging(`${TICKING} ACALL wait | wait: NOP | again: SJMP again`).to('tick: INC 40h');
    assert.deepEqual(chip.stack(), ['tick (timer 0 interrupt, 0x000B)', 'wait', 'main']);
  });

  it('takes a pushed address and RET for a jump', () => {
    const source = 'main: ACALL go | go: MOV DPTR,#there | PUSH DPL | PUSH DPH | RET | there: SJMP $';
    assert.deepEqual(debugging(source).to('RET').stack(), ['go', 'main']);
    assert.deepEqual(debugging(source).to('there: SJMP $').stack(), ['go', 'main']);
  });

  it('drops a frame whose return address is popped, even if the same bytes are pushed again', () => {
    const chip = debugging('main: ACALL one | one: ACALL two | two: POP DPH | POP DPL | PUSH DPL | PUSH DPH | SJMP $');
    assert.deepEqual(chip.to('SJMP $').stack(), ['one', 'main']);
  });

  it('begins anew when SP is loaded, and has the old frames again when it is put back', () => {
    const chip = debugging('main: ACALL one | one: MOV R0,SP | MOV SP,#60h | ACALL two | two: MOV SP,R0 | SJMP $');
    assert.deepEqual(chip.to('two: MOV SP,R0').stack(), ['two', 'one']);
    assert.deepEqual(chip.to('SJMP $').stack(), ['one', 'main']);
  });
});
