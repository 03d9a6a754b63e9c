import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { diskFiles } from '../../host/files';
import { readProjectFile } from '../../host/project';
import { firmware } from '../support/firmware';
import { folderWith, probe51, ROOT } from '../support/tools';

/** Runs an example as its probe51.json has it, for some simulated seconds. It must draw no warning. */
function example(name: string, seconds: number, { stimulus = [''], input = '', clock = 11_059_200 } = {}) {
  const scratch = folderWith({ stimulus: stimulus.join('\n') });
  const cycles = String(Math.round((seconds * clock) / 12));
  const flags = ['--max-cycles', cycles, '--stimulus', join(scratch, 'stimulus'), '--state', join(scratch, 'state')];
  const { status, stdout, stderr } = probe51(['run', ...flags], join(ROOT, 'examples', name), input);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
  return { stdout, ...JSON.parse(readFileSync(join(scratch, 'state'), 'utf8')) };
}

/** Holds each for 30 ms, one every 100 ms. */
function presses(labels: string[], start = 100) {
  return labels.flatMap((label, index) => [
    `${start + index * 100}ms press "${label}"`,
    `${start + index * 100 + 30}ms release "${label}"`,
  ]);
}

describe('the examples', () => {
  it('blink: the LED changes every half second', () => {
    assert.deepEqual(
      [0.49, 0.51, 0.99, 1.01].map((time) => example('blink', time).board[0].lit[0]),
      [true, false, false, true],
    );
  });

  it('uart-echo: greets, and gives back a long paste in capitals', () => {
    const { stdout } = example('uart-echo', 10, { input: 'Hello `az{ 51\r'.repeat(30) });
    assert.equal(stdout, `Type something, and I will shout it back.\r\n${'HELLO `AZ{ 51\r\n'.repeat(30)}`);
  });

  it('counter: counts tenths, holds and clears', () => {
    const shown = (seconds: number, stimulus: string[] = []) => {
      const [display, , , led] = example('counter', seconds, { stimulus, clock: 12e6 }).board;
      return [display.text, led.lit[0]];
    };
    assert.deepEqual(shown(12.35), ['012.3', false]);
    assert.deepEqual(shown(3, presses(['Hold'], 1050)), ['001.0', true]);
    assert.deepEqual(shown(3, presses(['Clear'], 2250)), ['000.7', false]);
  });

  it('keypad-lcd: shows every key, and * starts again', () => {
    const [lcd] = example('keypad-lcd', 2, { stimulus: presses([...'77*123A456B789C0#D']) }).board;
    assert.deepEqual(lcd.lines, ['Probe51 ⓪ 8051  ', '123A456B789C0#D ']);
  });

  it('power-down: sleeps after five seconds, and wakes at the button', () => {
    const asleep = example('power-down', 20);
    assert.deepEqual([asleep.reason, asleep.sfr.PCON & 2], ['halted', 2]);
    assert.ok(Math.abs(asleep.cycles - 5 * 921_600) < 50, `${asleep.cycles} cycles`);

    const woken = example('power-down', 8, { stimulus: presses(['Wake'], 7000) });
    assert.deepEqual([woken.sfr.PCON & 2, woken.iram.slice(0x60, 0x62)], [0, '01']);
    // One second on, the timer holds FFB9B000h + 921,600 = FFC7C000h.
    assert.equal(woken.board[0].lit.map(Number).join(''), (0xc7).toString(2));
  });
});

describe("the examples' devices", () => {
  for (const [name, labels] of Object.entries({ counter: ['Clear', 'Hold'], 'keypad-lcd': ['5', '#'] })) {
    it(`${name}: come out the same after going back, however often they were looked at`, () => {
      const { program, board } = readProjectFile(join(ROOT, 'examples', name, 'probe51.json'), diskFiles);
      const chip = firmware(readFileSync(program!, 'utf8'), { board, stimulus: presses(labels).join('\n') });
      // In the middle of the first press.
      const middle = chip.runTo(110_000).machine.snapshot();
      const end = chip.runTo(210_000).machine.snapshot();
      chip.machine.restore(middle);
      for (let cycle = 111_000; cycle <= 210_000; cycle += 1000) chip.runTo(cycle).board.devices.views();
      assert.deepEqual(chip.machine.snapshot(), end);
    });
  }
});
