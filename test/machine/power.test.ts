import assert from 'node:assert/strict';
import { firmware } from '../support/firmware';

/** Every handler counts in R7; the main code counts in A once it is awake again. */
function sleeper(setup: string, pcon: string, stimulus = '', chip?: string) {
  const vectors = [0, 1, 2, 3, 4, 5].map((n) => `ORG ${3 + n * 8} | v${n}: INC R7 | CLR EA | RETI`).join(' | ');
  return firmware(
    `LJMP main | ${vectors} | main: INC 30h | ${setup} | ORL PCON,#${pcon} | next: INC A | INC A | SJMP $`,
    { stimulus, chip },
  );
}
const UART = 'MOV SCON,#90h | MOV SBUF,A';

describe('idle', () => {
  it('stops the CPU, while timers and the UART run', () => {
    const chip = sleeper(`MOV TMOD,#1 | ${UART} | SETB TR0`, '1')
      .runTo(211)
      .has({ A: 0, TL0: 211 - 9, TI: 1 });
    assert.equal(chip.machine.state.power, 'idle');
  });

  const SOURCES = [
    ['SETB IT0', '50cy P3.2 0'],
    ['SETB TR0'],
    ['CLR IT1', '50cy P3.3 0'],
    ['SETB TR1'],
    [UART],
    ['SETB TR2'],
  ];
  for (const [n, [setup, stimulus]] of SOURCES.entries()) {
    it(`ends at the vector of source ${n}, and goes on after the sleep`, () => {
      sleeper(`${setup} | MOV IE,#${0x80 + (1 << n)}`, '1', stimulus)
        .runTo(`v${n}`)
        .has({ IDL: 0, A: 0 })
        .runTo('next')
        .has({ R7: 1 });
    });
  }

  it('takes one cycle to wake, between the poll and the call', () => {
    sleeper('MOV IE,#81h', '1', '50cy P3.2 0')
      .runTo('v0')
      .has({ cycles: 50 + 2 + 1 + 2 });
  });

  it('is not ended by a request that is not enabled', () =>
    void sleeper('NOP', '1', '50cy P3.2 0').runTo(200).has({ A: 0, IDL: 1 }));
});

describe('power down', () => {
  it('stops the timers, while time goes on', () =>
    void sleeper('SETB TR0', '2').runTo(5000).has({ TL0: 2, A: 0, cycles: 5000 }));

  for (const [n, pin] of [
    [0, 'P3.2'],
    [2, 'P3.3'],
  ] as const) {
    it(`is ended by ${pin}, on the OKI parts only`, () => {
      sleeper('MOV IE,#85h', '2', `50cy ${pin} 0`).runTo(`v${n}`).has({ PD: 0 });
      sleeper('MOV IE,#85h', '2', `50cy ${pin} 0`, '8052').runTo(200).has({ PD: 1, R7: 0 });
    });
  }

  it('is ended by a timer that counts its pin, with no reload', () => {
    const setup = 'MOV TMOD,#6 | MOV TH0,#80h | MOV TL0,#254 | SETB TR0 | MOV IE,#82h';
    sleeper(setup, '2', '50cy P3.4 0 | 60cy P3.4 1 | 70cy P3.4 0')
      .runTo(69)
      .has({ PD: 1, TL0: 255 })
      .runTo('v1')
      .has({ TL0: 0 });
  });

  it('is not entered while such a timer is about to overflow', () => {
    sleeper('MOV TMOD,#6 | MOV TL0,#255 | SETB TR0 | MOV IE,#82h', '2').runTo(100).has({ PD: 0, A: 2 });
  });

  for (const pcon of ['1', '2']) {
    it(`is ended by a reset (PCON ${pcon})`, () =>
      void sleeper('NOP', pcon, '50cy RESET 1 | 60cy RESET 0').runTo(100).has({ 'iram[0x30]': 2, A: 0 }));

    it(`goes on at the next address with RPD, also for a request that is not enabled (PCON 2${pcon}h)`, () => {
      sleeper('SETB IT0', `2${pcon}h`, '50cy P3.2 0').runTo(49).has({ A: 0 }).runTo(100).has({ A: 2, R7: 0 });
    });

    it(`takes an enabled request after the next instruction with RPD (PCON 2${pcon}h)`, () => {
      sleeper('MOV IE,#81h', `2${pcon}h`, '50cy P3.2 0').runTo('v0').has({ A: 1 });
    });
  }
});

describe('hard power down', () => {
  const events = '50cy P3.5 0 | 70cy P3.5 1 | 80cy P3.2 0 | 90cy P3.2 1 | 200cy RESET 1 | 210cy RESET 0';

  it('begins when P3.5 falls with HPD, and only a reset ends it', () => {
    const chip = sleeper('MOV IE,#81h | MOV TMOD,#1 | SETB TR0', '40h', events)
      .runTo(150)
      .has({ TL0: 51 - 8, R7: 0 });
    assert.equal(chip.machine.state.power, 'hard-power-down');
    chip.runTo(250).has({ 'iram[0x30]': 2 });
  });

  it('needs HPD and an OKI part', () => {
    sleeper('MOV IE,#81h', '0', events).runTo(150).has({ R7: 1 });
    sleeper('MOV IE,#81h', '40h', events, '8052').runTo(150).has({ R7: 1 });
  });
});
