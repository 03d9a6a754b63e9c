import assert from 'node:assert/strict';
import { firmware } from '../support/firmware';

const NOPS = ' | NOP'.repeat(40);
const FLAGS = ['IE0', 'TF0', 'IE1', 'TF1', 'RI', 'TF2'];

/** Handlers that log their number at 40h onwards, clear their flag, run `extra`, and log it again plus 10h. */
function logged(main: string, extra: Record<number, string> = {}, setup = {}) {
  const vectors = FLAGS.map((_, n) => `ORG ${3 + n * 8} | LJMP serve${n}`);
  const handlers = FLAGS.map(
    (flag, n) =>
      `serve${n}: MOV @R0,#${n + 1} | INC R0 | CLR ${flag} | ${extra[n] ?? 'NOP'} | NOP | NOP | MOV @R0,#${n + 0x11} | INC R0 | RETI`,
  );
  const source = ['LJMP main', ...vectors, ...handlers, `main: MOV R0,#40h | MOV TCON,#5 | ${main} | SJMP $`].join(
    ' | ',
  );
  const { machine, get } = firmware(source, setup).runTo(500);
  return [...machine.state.memory.subarray(0x40, get('R0'))]
    .map((entry) => `${entry > 0x10 ? '/' : ''}${FLAGS[(entry & 15) - 1]}`)
    .join(' ');
}

describe('interrupts', () => {
  const ALL = 'ORL TCON,#0AAh | SETB RI | SETB TF2';
  const entered = (log: string) => log.replace(/ \/\w+/g, '');

  it('serves one level in the order INT0, T0, INT1, T1, serial, T2', () => {
    assert.equal(entered(logged(`${ALL} | MOV IE,#0BFh`)), 'IE0 TF0 IE1 TF1 RI TF2');
  });

  it('serves the high level first', () =>
    assert.equal(entered(logged(`${ALL} | MOV IP,#28h | MOV IE,#0BFh`)), 'TF1 TF2 IE0 TF0 IE1 RI'));

  it('serves nothing without EA or without its own enable bit', () => {
    assert.equal(logged(`${ALL} | MOV IE,#3Fh`), '');
    assert.equal(logged(`${ALL} | MOV IE,#84h`), 'IE1 /IE1');
  });

  it('lets only a higher level interrupt a handler', () => {
    const nested = (ip: string) => logged(`MOV IP,#${ip} | MOV IE,#0BFh | SETB TF1`, { 3: 'SETB TF0' });
    assert.equal(nested('02h'), 'TF1 TF0 /TF0 /TF1');
    assert.equal(nested('00h'), 'TF1 /TF1 TF0 /TF0');
    assert.equal(nested('0Ah'), 'TF1 /TF1 TF0 /TF0');
  });

  it('lets any request interrupt any handler with PCT, on the OKI parts only', () => {
    const nested = (chip: string) => logged('MOV IP,#88h | MOV IE,#0BFh | SETB TF1', { 3: 'SETB TF0' }, { chip });
    assert.equal(nested('msm83c154s'), 'TF1 TF0 /TF0 /TF1');
    assert.equal(nested('8052'), 'TF1 /TF1 TF0 /TF0');
  });

  for (const [n, flag] of [...FLAGS.entries(), [4, 'TI'], [5, 'EXF2']] as [number, string][]) {
    it(`${n < 4 ? 'clears' : 'leaves'} ${flag} on the way to its vector`, () => {
      const source = `LJMP main | ORG ${3 + n * 8} | vector: SJMP $ | main: MOV TCON,#5 | MOV IE,#0BFh | SETB ${flag} | SJMP $`;
      firmware(source)
        .runTo('vector')
        .has({ [flag]: n < 4 ? 0 : 1, SP: 9 });
    });
  }

  describe('latency', () => {
    /** The main code starts at cycle 5. */
    const int0 = (main: string, stimulus: string, mode = 'SETB IT0') =>
      firmware(`LJMP main | vector: INC R7 | RETI | main: ${mode} | MOV IE,#81h | ${main} | SJMP $`, { stimulus });

    it('is a sample, a poll and a call of two cycles', () =>
      void int0(NOPS.slice(3), '10cy P3.2 0').runTo('vector').has({ cycles: 14 }));

    it('waits for the last cycle of an instruction', () => {
      // MUL runs from 5 to 9 and from 9 to 13.
      int0('MUL AB | MUL AB | NOP', '7cy P3.2 0').runTo('vector').has({ cycles: 11 });
      int0('MUL AB | MUL AB | NOP', '8cy P3.2 0').runTo('vector').has({ cycles: 15 });
    });

    it('is a poll and a call after a timer overflows', () => {
      // The timer starts at 9 and overflows at 9 + 6.
      const source = `LJMP main | ORG 0Bh | vector: RETI | main: MOV TMOD,#2 | MOV TL0,#250 | MOV IE,#82h | SETB TR0${NOPS}`;
      firmware(source).runTo('vector').has({ cycles: 18, TL0: 3 });
    });

    for (const write of ['MOV IE,#81h', 'SETB EA', 'MOV IP,#0', 'CLR PT0']) {
      it(`lets one more instruction run after ${write}`, () => {
        int0(`${write} | ${write} | ${write} | INC A | INC A`, '4cy P3.2 0').runTo('vector').has({ A: 1 });
      });
    }

    it('runs one instruction between RETI and the next call', () => {
      const chip = int0('INC A | INC A | INC A | INC A', '0cy P3.2 0', 'CLR IT0');
      for (const count of [1, 2, 3]) chip.runTo('vector').has({ A: count });
    });
  });

  it('remembers an edge, but not a level', () => {
    const pulse = { stimulus: '60cy P3.3 0 | 65cy P3.3 1' };
    const later = 'MOV R7,#50 | DJNZ R7,$ | MOV IE,#84h';
    assert.equal(logged(later, {}, pulse), 'IE1 /IE1');
    assert.equal(logged(`CLR IT1 | ${later}`, {}, pulse), '');
  });

  it('takes an edge once, however long the pin stays low', () => {
    assert.equal(logged('MOV IE,#81h', {}, { stimulus: '60cy P3.2 0' }), 'IE0 /IE0');
  });
});
