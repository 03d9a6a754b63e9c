import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { secondsIn } from '../../core/chips/time';
import type { PowerMode } from '../../core/machine/state';
import { formatHertz } from '../../core/text/numbers';
import type { Speed } from '../../debug-adapter/protocol';
import { Icon, IconButton } from './controls/icon-button';
import { act, attempt } from './feed';
import type { Live } from './feed';
import { request } from './host';

const SPEEDS: readonly Speed[] = ['max', 10, 1, 0.1, 0.01, 0.001, 0.0001, 0.00001];
const MEASURE_MS = 1000;
const POWER_MODES: Record<PowerMode, string> = {
  running: 'Awake',
  idle: 'Idle',
  'power-down': 'Power down',
  'hard-power-down': 'Hard power down',
  reset: 'In reset',
};
const STATUS_ICONS = { Running: 'play', Paused: 'debug-pause', Ended: 'debug-stop' };

export function Header({ description: { chip, clock }, frame, attached }: Live & { attached: boolean }): JSX.Element {
  const seconds = secondsIn(frame.cycles, clock);
  const achieved = useAchievedSpeed(seconds, attached && frame.running);
  const whileAttached = frame.running ? 'Running' : 'Paused';
  const status = attached ? whileAttached : 'Ended';
  return (
    <header>
      <div class="line">
        <span class={`status ${status.toLowerCase()}`}>
          <Icon name={STATUS_ICONS[status]} />
          {status}
        </span>
        <span class={`power ${frame.power}`} title="Power mode">
          {POWER_MODES[frame.power]}
        </span>
        <span class="chip dim" title={`${chip.name} at ${formatHertz(clock)}`}>
          {chip.name}
        </span>
      </div>
      <div class="line">
        <span class="time" title={`Simulated time: ${frame.cycles.toLocaleString('en')} machine cycles`}>
          {seconds.toFixed(6)} s
        </span>
        <span class="achieved dim" title="Simulated seconds for each real one">
          {achieved !== undefined && `${Number(achieved.toPrecision(2))}×`}
        </span>
        <SpeedControl speed={frame.speed} />
        <IconButton icon="debug-restart" label="Reset the chip" onClick={() => act({ kind: 'reset' })} />
      </div>
    </header>
  );
}

function useAchievedSpeed(seconds: number, running: boolean): number | undefined {
  const last = useRef<{ seconds: number; time: number; speed?: number } | undefined>(undefined);
  const time = performance.now();
  if (!running) {
    last.current = undefined;
  } else if (!last.current || seconds < last.current.seconds) {
    last.current = { seconds, time };
  } else if (time - last.current.time >= MEASURE_MS) {
    last.current = { seconds, time, speed: (1000 * (seconds - last.current.seconds)) / (time - last.current.time) };
  }
  return last.current?.speed;
}

function speedName(speed: Speed): string {
  if (speed === 'max') return 'Flat out';
  return speed === 1 ? 'Real time' : `${speed}×`;
}

function SpeedControl({ speed }: { speed: Speed }): JSX.Element {
  // Drawing it anew for each frame would undo a choice that is being made in the open list.
  return useMemo(() => {
    const speeds = SPEEDS.includes(speed) ? SPEEDS : [...SPEEDS, speed];
    const choose = (index: number): void => void attempt(request('probe51.setSpeed', { speed: speeds[index] }));
    return (
      <select
        aria-label="Speed"
        title="Speed"
        value={speed}
        onChange={(event) => choose(event.currentTarget.selectedIndex)}
      >
        {speeds.map((choice) => (
          <option value={choice}>{speedName(choice)}</option>
        ))}
      </select>
    );
  }, [speed]);
}
