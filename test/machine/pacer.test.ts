import assert from 'node:assert/strict';
import { Pacer } from '../../host/pacer';

/** Runs a pacer against a made-up clock whose rests are always late, for so many milliseconds. */
function cyclesAfter(milliseconds: number, speed: number, stall = 0) {
  let now = 0;
  const state = { cycles: 0 };
  const pacer = new Pacer(12e6, () => now);
  const run = (until: number) => {
    now += (until - state.cycles) / 1e5;
    // An instruction may end past the goal.
    state.cycles = until + 1;
    return true;
  };
  pacer.start(0, speed);
  for (now += stall; now < milliseconds;) now += pacer.work(state, run) * 1.3 + 0.01;
  return state.cycles;
}

describe('pacing', () => {
  for (const speed of [1, 0.01, 10]) {
    it(`does not drift over ten minutes at speed ${speed}`, () => {
      assert.ok(Math.abs(cyclesAfter(600_000, speed) / (1000 * speed) - 600_000) < 30);
    });
  }

  it('makes up half a second of a stall, and no more', () =>
    assert.ok(Math.abs(cyclesAfter(20_000, 1, 10_000) / 1000 - 10_500) < 30));
});
