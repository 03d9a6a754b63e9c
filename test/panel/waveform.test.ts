import assert from 'node:assert/strict';
import fc from 'fast-check';
import { PinRecorder } from '../../core/panel/pin-recorder';
import { Signal, Trace, TRACE_CAPACITY } from '../../core/panel/trace';
import { vcdOf, waveformOf } from '../../core/panel/waveform';
import type { WaveformQuery } from '../../core/panel/waveform';
import { firmware } from '../support/firmware';

const P1_0 = 8;
const { Low, High, Floating, Unknown, Dense } = Signal;
/** P1.0 falls at cycles 1, 11, 21 and so on, and rises 3 cycles later. */
const PULSES = 'loop: CLR P1.0 | NOP | NOP | SETB P1.0 | MUL AB | SJMP loop';

function recorded(source: string) {
  const chip = firmware(source);
  const target = { machine: chip.machine, replaying: false };
  const recorder = new PinRecorder(target);
  recorder.setRecording(true);
  const view = (query: Partial<WaveformQuery> = {}) =>
    waveformOf(recorder, chip.machine.state.cycles, { span: 100, width: 1000, ...query });
  const changes = () => {
    const [{ times, signals }] = view({ pins: [P1_0] }).lanes;
    return times.map((time, index) => [time, signals[index]]);
  };
  return Object.assign(chip, { target, recorder, view, changes });
}

describe('the waveform', () => {
  it('has each edge at its cycle, for the pins that change', () => {
    const { lanes } = recorded('CLR P1.0 | CLR P0.7 | SETB P1.0 | SETB P0.7 | SJMP $').runTo(10).view();
    assert.deepEqual(
      lanes.map(({ pin, times, signals }) => ({ pin, times, signals })),
      [
        { pin: 7, times: [0, 2, 4], signals: [Floating, Low, Floating] },
        { pin: P1_0, times: [0, 1, 3], signals: [High, Low, High] },
      ],
    );
  });

  it('measures the last period, until the pin has gone still', () => {
    const [{ period, steady }] = recorded(PULSES).runTo(50).view().lanes;
    assert.deepEqual({ period, steady }, { period: { start: 31, length: 10, high: 7 }, steady: true });
    const twice = recorded('CLR P1.0 | SETB P1.0 | CLR P1.0 | SJMP $');
    assert.equal(twice.runTo(50).view().lanes[0].steady, false);
    assert.equal(twice.runTo(500).view().lanes[0].period, undefined);
  });

  it('keeps only the latest changes of a pin that toggles flat out, and all of a slow one', () => {
    const chip = recorded('CLR P1.1 | loop: CPL P1.0 | SJMP loop').runTo(1e6);
    const [fast, slow] = chip.view({ span: 1e6 }).lanes;
    assert.equal(chip.recorder.traces[P1_0].length, TRACE_CAPACITY);
    assert.deepEqual(fast.signals.slice(0, 2), [Unknown, Dense]);
    // The last change is at cycle 999,998, and they are three cycles apart.
    assert.equal(fast.times[1], 999_998 - 3 * (TRACE_CAPACITY - 1));
    assert.deepEqual(slow.times, [0, 1]);
  });

  it('leaves a gap for the time in which it was off', () => {
    const chip = recorded(PULSES).runTo(10);
    chip.recorder.setRecording(false);
    chip.runTo(22).recorder.setRecording(true);
    assert.deepEqual(chip.runTo(30).changes(), [
      [0, High],
      [1, Low],
      [4, High],
      [10, Unknown],
      [22, Low],
      [24, High],
    ]);
  });

  it('ignores a replay, and drops the future that an edit in the past replaces', () => {
    const chip = recorded(PULSES);
    const start = chip.machine.snapshot();
    chip.runTo(60).target.replaying = true;
    chip.machine.restore(start);
    chip.runTo(12).target.replaying = false;
    chip.recorder.align();
    chip.machine.input({ kind: 'pins', pins: 1 << P1_0, low: 1 << P1_0, high: 0 });
    assert.deepEqual(chip.runTo(80).changes(), [
      [0, High],
      [1, Low],
      [4, High],
      [11, Low],
    ]);
  });

  it('draws any trace in a bounded size, and rightly wherever it is not dense', () => {
    const gaps = fc.array(fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 90 })), { size: 'large' });
    const property = fc.property(gaps, fc.nat(500), fc.integer({ min: 1, max: 60 }), (lengths, from, grain) => {
      const levels = lengths.flatMap((length, index) => Array<Signal>(length).fill(index % 2));
      const trace = new Trace();
      levels.forEach((level, time) => trace.add(time, level));
      const { times, signals } = trace.picture(from, from + 1000, grain);
      assert.ok(times.length <= 4 + (4 * 1000) / grain);
      for (let time = from; time <= from + 1000 && time < levels.length; time++) {
        const signal = signals[times.findLastIndex((start) => start <= time)];
        const changesNearby = new Set(levels.slice(Math.max(0, time - grain - 1), time + grain + 1)).size > 1;
        assert.ok(signal === levels[time] || (signal === Dense && changesNearby), `at ${time}`);
      }
    });
    fc.assert(property, { seed: 51, numRuns: 60 });
  });

  it('exports the chosen pins as VCD', () => {
    const { recorder } = recorded('CLR P1.0 | CLR P1.1 | CLR P0.0 | SETB P1.0 | SJMP $').runTo(10);
    const [head, body] = vcdOf(recorder, [0, P1_0], 10, 12e6).split('$enddefinitions $end\n');
    assert.deepEqual(head.match(/\w P\d_\d/g), ['A P0_0', 'I P1_0']);
    assert.equal(body.replaceAll('\n', ' '), '#0 zA 1I #1000 0I #3000 0A #4000 1I #10000 ');
  });
});
