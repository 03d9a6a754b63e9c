import { Pin } from '../../chips/pins';
import type { Alarm } from '../clock';
import type { Hardware } from '../hardware';
import type { Ports } from './ports';

const P3_INPUTS = Pin.INT0 | Pin.INT1 | Pin.T0 | Pin.T1;

export interface InputPinUsers {
  /** Those of T2 and T2EX that matter now. Following the others would only cost time. */
  timer2Pins(): number;
  /** A sample differs from the one before. */
  sampled(levels: number, fallen: number): void;
  /** One cycle after a sample showed a fall, a counter counts it. */
  counted(fallen: number): void;
}

/** The chip looks at its interrupt and timer pins once in each cycle, so a shorter pulse is lost. */
export class InputPins {
  readonly state = { sampled: -1, fallen: 0 };
  private readonly alarm: Alarm;

  constructor(hardware: Hardware, ports: Ports, users: InputPinUsers) {
    const { state } = this;
    const { clock } = hardware;
    this.alarm = clock.addAlarm(() => {
      if (state.fallen) users.counted(state.fallen);
      const levels = ports.state.levels | ~(P3_INPUTS | Pin.T2 | Pin.T2EX);
      const changed = levels ^ state.sampled;
      state.sampled = levels;
      state.fallen = changed & ~levels;
      if (changed) users.sampled(levels, state.fallen);
      if (state.fallen) this.alarm.set(clock.now + 1);
    });
    ports.listen(P3_INPUTS | Pin.T2 | Pin.T2EX, (levels, changed) => {
      const watched = P3_INPUTS | users.timer2Pins();
      const unwatched = (Pin.T2 | Pin.T2EX) & ~watched;
      state.sampled = (state.sampled & ~unwatched) | (levels & unwatched);
      if (changed & watched) this.alarm.set(Math.min(this.alarm.due, clock.now + 1));
    });
  }
}
