import assert from 'node:assert/strict';
import { firmware } from '../support/firmware';
import { seeded } from '../support/random';
import type { Random } from '../support/random';
import { NaiveTimers } from './naive-timers';

const PINS = ['P3.2', 'P3.3', 'P3.4', 'P3.5', 'P1.0', 'P1.1'];
const TIMER_SFRS = Object.keys(new NaiveTimers().r);
const CYCLES = 3000;
const SEEDS = 120;

const times = <T>(count: number, make: () => T) => Array.from({ length: count }, make);

/** Counts near the top, so that overflows come often. */
function valueFor(sfr: string, { below }: Random) {
  if (/^(T[LH]|RCAP)/.test(sfr)) return below(4) ? 255 - below(sfr.includes('H') ? 2 : 40) : below(256);
  if (sfr === 'IOCON') return below(3) ? 0 : 0x40;
  return below(256) | (sfr === 'TCON' && below(2) ? 0x50 : 0);
}

function pinEvents(random: Random, pins = PINS) {
  return times(400, () => ({ cycle: random.below(CYCLES), pin: random.pick(pins), level: random.below(2) }));
}
const asStimulus = (events: ReturnType<typeof pinEvents>) =>
  events.map(({ cycle, pin, level }) => `${cycle}cy ${pin} ${level}`);

/** Firmware that sets peripherals up at random, takes interrupts, waits in loops and sleeps. */
function randomFirmware(random: Random) {
  const { below, pick } = random;
  const write = (sfr: string) => `MOV ${sfr},#${valueFor(sfr, random)}`;
  const action = () =>
    pick([
      write(pick(TIMER_SFRS)),
      write(pick(TIMER_SFRS)),
      write(pick(['IE', 'IP', 'SCON', 'SBUF', 'P1', 'P3'])),
      `ADD A,${pick([...TIMER_SFRS, 'SBUF', 'SCON', 'P3'])}`,
      `MOV R6,#${below(60)} | DJNZ R6,$`,
      'MUL AB',
      below(3) ? 'SETB EA' : `${pick(['JB', 'JNB'])} ${pick(['TF0', 'TF1', 'TF2', 'TI', 'RI', 'IE0', ...PINS])},$`,
      below(4) ? 'NOP' : `MOV PCON,#${pick([1, 1, 1, 2, 0x21, 0x22, 0x40, 0x80])}`,
    ]);
  const handlers = ['IE0', 'TF0', 'IE1', 'TI', 'RI', 'TF2'].map(
    (flag, n) => `ORG ${3 + n * 8} | ADD A,TL0 | CLR ${flag} | INC ${0x30 + n} | RETI`,
  );
  const setup = [...TIMER_SFRS, 'SCON', 'IE'].map(write);
  const source = [
    'LJMP main',
    ...handlers,
    'main: NOP',
    ...setup,
    'again: NOP',
    ...times(30, action),
    pick(['LJMP again', 'LJMP again', 'SJMP $']),
  ];
  const reset = below(CYCLES * 3);
  const others = [`${below(CYCLES)}cy uart "hello"`, `${reset}cy RESET 1`, `${reset + below(9)}cy RESET 0`];
  const stimulus = [...asStimulus(pinEvents(random, [...PINS, 'P3.0']).slice(below(400))), ...others].join('\n');
  const setupOf = { stimulus, chip: pick(['msm83c154s', 'msm80c154s', '8052']) };
  const typed = below(2);
  return () => {
    const { machine } = firmware(source.join(' | '), setupOf);
    machine.execution.setFaults([]);
    if (typed) machine.input({ kind: 'uart', bytes: [1, 2, 3], flowControl: true });
    return machine;
  };
}

describe('properties of the machine', () => {
  it('ends in the same state in one go, step by step, and through a snapshot', () => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      const random = seeded(seed);
      const create = randomFirmware(random);
      const whole = create();
      whole.run(CYCLES);
      const expected = whole.snapshot();

      const stepped = create();
      while (stepped.state.cycles < CYCLES) stepped.step();
      assert.deepEqual(stepped.snapshot(), expected, `seed ${seed}, step by step`);

      const restored = create();
      restored.run(random.below(CYCLES));
      const middle = restored.snapshot();
      restored.run(CYCLES * 2);
      restored.restore(middle);
      restored.run(CYCLES);
      assert.deepEqual(restored.snapshot(), expected, `seed ${seed}, restored`);
    }
  });

  it('has timers that agree with a cycle-by-cycle model', () => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      const random = seeded(seed);
      const writes = times(60, () => random.pick(TIMER_SFRS)).map((sfr) => ({
        sfr,
        value: valueFor(sfr, random),
        rounds: 1 + random.below(40),
      }));
      const events = pinEvents(random);
      const source = writes.map(
        ({ sfr, value, rounds }, n) => `MOV R7,#${rounds} | DJNZ R7,$ | at${n}: MOV ${sfr},#${value}`,
      );
      const chip = firmware(source.join(' | '), { stimulus: asStimulus(events).join('\n') });

      const model = new NaiveTimers();
      let now = 0;
      const advance = (cycles: number) => {
        for (const end = now + cycles; now < end; now++) {
          for (const { cycle, pin, level } of events) if (cycle === now) model.pins[pin] = level;
          model.tick();
        }
      };
      // The low half of TCON belongs to the external interrupts.
      const seen = (read: (sfr: string) => number) =>
        TIMER_SFRS.map((sfr) => `${sfr}=${read(sfr) & (sfr === 'TCON' ? 0xf0 : 0xff)}`).join(' ');
      for (const [n, { sfr, value, rounds }] of writes.entries()) {
        advance(1 + 2 * rounds);
        assert.equal(
          seen(chip.runTo(`at${n}`).get),
          seen((name) => model.r[name]),
          `seed ${seed}, cycle ${now}`,
        );
        advance(2);
        model.r[sfr] = value;
      }
    }
  });
});
