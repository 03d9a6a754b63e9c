import assert from 'node:assert/strict';
import type { Input } from '../../core/machine/inputs';
import { seeded } from '../support/random';
import type { Random } from '../support/random';
import { debugging, TICKING } from './debugging';

const UART = 'MOV TMOD,#22h | MOV TH1,#-1 | MOV PCON,#80h | SETB TR1 | MOV SCON,#50h';

/** Echoes the UART into XRAM, under nested interrupts from a timer and a pin, with calls and sleep between. */
const BUSY = `LJMP start
  ORG 03h | INC 41h | ADD A,TL0 | RETI
  ORG 0Bh | LJMP tick
  ORG 23h | LJMP serial
  tick: PUSH PSW | SETB RS0 | INC R0 | ACALL mix | POP PSW | RETI
  serial: CLR TI | JNB RI,leave | CLR RI | MOV SBUF,SBUF | MOV 42h,SBUF | leave: RETI
  mix: XRL 43h,A | CPL P1.1 | RET
  start: MOV SP,#60h | ${UART} | MOV TH0,#-71 | SETB IT0 | SETB PX0 | MOV IE,#93h | SETB TR0
  loop: ADD A,P1 | ADD A,42h | MOVX @DPTR,A | INC DPTR | ACALL mix | MOV R7,#9 | DJNZ R7,$ | JB ACC.0,loop
  ORL PCON,#1 | SJMP loop`;

function randomInput({ below, pick }: Random): Input {
  const pins = pick([1 << 26, 1 << 8, 1 << 9]);
  return pick<Input>([
    { kind: 'pins', pins, low: pins, high: 0 },
    { kind: 'pins', pins, low: 0, high: 0 },
    { kind: 'uart', bytes: [below(256), below(256)], flowControl: below(2) === 0 },
    { kind: 'write', space: pick(['iram', 'xram'] as const), address: 0x42, bytes: [below(256)] },
    { kind: 'write', space: 'sfr', address: pick([0x8a, 0x90, 0xe0]), bytes: [below(256)] },
    { kind: 'write', space: 'code', address: 4, bytes: [0x40 + below(4)] },
    { kind: 'reset', level: below(8) === 0 },
  ]);
}

describe('history', () => {
  it('comes to the same states when it goes back and forward again, whatever came in', () => {
    for (let seed = 1; seed <= 10; seed++) {
      const random = seeded(seed);
      const chip = debugging(BUSY, { stimulus: '500cy P3.2 0 | 900cy P3.2 z | 1500cy uart "abc"', faults: 'none' });
      const { machine, target } = chip;
      const pauseAt = (cycle: number) => {
        chip.go(cycle - machine.state.cycles);
        target.stop({ reason: 'pause' });
      };
      const seen = Array.from({ length: 25 }, () => {
        pauseAt(machine.state.cycles + 1 + random.below(random.below(12) ? 400 : 20_000));
        for (let count = random.below(4); count > 0; count--) machine.input(randomInput(random));
        return machine.snapshot();
      });
      const output = [...chip.output];

      for (let round = 0; round < 6; round++) {
        const { id } = random.pick([
          () => chip.breakAt('mix: XRL 43h,A', { hitCondition: String(1 + random.below(200)) }),
          () => chip.watch('iram[42h]'),
          () => chip.watch('xram[1]'),
        ])();
        chip.goBack();
        target.breakpoints.remove(id);
        chip.steps(random.pick(['back', 'back! back!', 'back back! back']));
        const later = seen.filter(({ cycles }) => cycles > machine.state.cycles);
        for (const expected of [random.pick(later), seen.at(-1)!].filter((state) => later.includes(state))) {
          pauseAt(expected.cycles);
          assert.deepEqual(machine.snapshot(), expected, `seed ${seed}, cycle ${expected.cycles}`);
        }
      }
      assert.deepEqual(chip.output, output, `seed ${seed}: nothing is sent twice`);
    }
  });

  it('undoes each step exactly, through interrupts and sleep', () => {
    for (const [forth, back] of [
      ['in!', 'back!'],
      ['over', 'back'],
    ]) {
      const chip = debugging(BUSY, { stimulus: '300cy P3.2 0 | 100cy uart "x"' }).to('loop: ADD A,P1');
      const states = Array.from({ length: 150 }, () => {
        const state = chip.machine.snapshot();
        chip.steps(forth);
        return state;
      });
      for (const state of states.reverse()) {
        chip.steps(back);
        assert.deepEqual(chip.machine.snapshot(), state, `${back} to cycle ${state.cycles}`);
      }
    }
  });

  it('goes back over a long call by line, and into its end by instruction', () => {
    const source = 'NOP | ACALL wait | INC R0 | SJMP $ | wait: MOV R5,#9 | a: DJNZ R7,$ | DJNZ R6,a | DJNZ R5,a | RET';
    const chip = debugging(source).to('INC R0');
    assert.deepEqual(chip.steps('back! back over over back'), ['RET', 'DJNZ R5,a', 'RET', 'INC R0', 'ACALL wait']);
    chip.has({ cycles: 1 });
    assert.deepEqual(chip.steps('back back'), ['NOP', 'NOP']);
    assert.match(chip.target.stopped!.explanation!, /power-on/);
  });

  it('goes back from the start of a subroutine to its call, and from a handler to what ran before it', () => {
    assert.deepEqual(debugging('NOP | ACALL sub | sub: RET').steps('in in back'), [
      'ACALL sub',
      'sub: RET',
      'ACALL sub',
    ]);
    const chip = debugging(`${TICKING} NOP | SJMP $`).to('tick: INC 40h');
    assert.deepEqual(chip.steps('back back'), ['LJMP tick', 'SJMP $']);
  });

  it('finds who wrote a byte, a million cycles ago', () => {
    const chip = debugging(`${TICKING} MOV R0,#30h | MOV @R0,#7 | wait: INC DPTR | SJMP wait`);
    chip.go(1.1e6);
    chip.watch('iram[30h]');
    assert.equal(chip.goBack()!.explanation, 'MOV @R0,#07h at main.asm:12 wrote iram[30h]: 0x00 → 0x07');
    assert.equal(chip.here(), 'MOV @R0,#7');
    chip.has({ 'iram[30h]': 0 });
    assert.equal(chip.goBack()!.reason, 'entry');
    chip.has({ cycles: 0, TMOD: 0 });
  });

  it('still reaches every moment when snapshots have been thinned out', () => {
    const chip = debugging('loop: INC DPTR | a: DJNZ R7,$ | DJNZ R6,a | SJMP loop');
    const round = 2 + 256 * (512 + 2) + 2;
    chip.go(2.5e8);
    chip.breakAt('loop: INC DPTR', { condition: 'DPTR == 100' });
    chip.goBack();
    chip.has({ cycles: 100 * round });
  });

  it('counts hits along the timeline, so that a hit count means one moment both ways', () => {
    const chip = debugging('NOP | loop: INC R0 | SJMP loop');
    chip.breakAt('loop: INC R0', { hitCondition: '% 5' });
    const stops = [chip.go, chip.go, chip.go, chip.goBack, chip.goBack, chip.go].map(
      (move) => move() && chip.get('R0'),
    );
    assert.deepEqual(stops, [4, 9, 14, 9, 4, 9]);
  });

  it('counts backwards from where a breakpoint was set', () => {
    const chip = debugging('loop: INC R0 | CJNE R0,#20,loop | SJMP $').to('SJMP $');
    chip.breakAt('loop: INC R0', { hitCondition: '3' });
    chip.goBack();
    chip.has({ R0: 17 });
  });

  it('logs on the way back, the latest first', () => {
    const chip = debugging('loop: INC R0 | CJNE R0,#3,loop | SJMP $').to('SJMP $');
    chip.breakAt('loop: INC R0', { logMessage: 'at {cycles}' });
    chip.goBack();
    assert.deepEqual(chip.log, ['at 6', 'at 3', 'at 0']);
  });

  it('sends output once, and again only in a new future', () => {
    const send = 'JNB TI,$ | CLR TI';
    const chip = debugging(`${UART} | MOV A,#'a' | MOV SBUF,A | ${send} | INC A | MOV SBUF,ACC | ${send} | SJMP $`);
    const text = () => String.fromCharCode(...chip.output);
    chip.to('SJMP $').goBack();
    chip.to('SJMP $');
    assert.equal(text(), 'ab');
    chip.breakAt('INC A');
    chip.goBack();
    chip.machine.input({ kind: 'write', space: 'sfr', address: 0xe0, bytes: [0x77] });
    chip.to('SJMP $');
    assert.equal(text(), 'abx');
  });

  it('keeps an edit as part of history, until one before it starts a new future', () => {
    const chip = debugging('NOP | INC R0 | INC R1 | SJMP $');
    const set = (address: number) => chip.machine.input({ kind: 'write', space: 'iram', address, bytes: [9] });
    chip.to('INC R1');
    set(1);
    chip.goBack();
    chip.has({ R1: 0 });
    chip.to('SJMP $').has({ R0: 1, R1: 10 });
    chip.steps('back back');
    set(0);
    chip.to('SJMP $').has({ R0: 10, R1: 1 });
  });

  it('stays at the present between the slices of a search, so that it can be given up', () => {
    const { target, machine, ...chip } = debugging(`${TICKING} INC DPTR | SJMP main`);
    chip.go(1e5);
    const present = machine.snapshot();
    const replaying = new Set<boolean>();
    target.reverse();
    for (let slice = 0; slice < 8; slice++) {
      target.travel(() => !replaying.add(target.replaying));
      assert.deepEqual([machine.snapshot(), target.replaying], [present, false]);
    }
    assert.deepEqual([...replaying], [true]);
    assert.ok(target.travelling! > 0);
    target.stop({ reason: 'pause' });
    assert.equal(target.travelling, undefined);
  });
});
