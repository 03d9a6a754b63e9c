import { PIN_COUNT } from '../../core/chips/pins';
import { perform, within } from '../../core/panel/actions';
import { describe } from '../../core/panel/description';
import { frameOf } from '../../core/panel/frame';
import { locate } from '../../core/panel/memory';
import { PinRecorder } from '../../core/panel/pin-recorder';
import { vcdOf } from '../../core/panel/waveform';
import { parseSpeed } from '../../host/options';
import { naming } from '../../host/refuse';
import type { ArgumentsOf, BodyOf, EditorArguments, RequestName } from '../protocol';
import type { Session } from '../session';
import type { Feature } from './handlers';

type Handlers = { readonly [Name in RequestName]: (args: ArgumentsOf<Name>, session: Session) => BodyOf<Name> };

const recorders = new WeakMap<Session, PinRecorder>();

/** Made at first need, so that a client without a panel has none. */
function recorderOf(session: Session): PinRecorder {
  const known = recorders.get(session);
  if (known) return known;
  const recorder = new PinRecorder(session.target);
  recorders.set(session, recorder);
  session.on('stopped', () => recorder.align());
  return recorder;
}

const handlers: Handlers = {
  'probe51.describe': (_, { target }) => describe(target.board, target.program),
  'probe51.frame'(query, session) {
    const { target, runner } = session;
    const speed = runner.speed === Infinity ? 'max' : runner.speed;
    return { ...frameOf(target, recorderOf(session), query), running: runner.running, speed };
  },
  'probe51.act'(action, session) {
    const { target, runner, client } = session;
    perform(action, target);
    if (runner.running) return;
    // The editor's own views are out of date now, and after a reset so is its current line.
    if (action.kind === 'reset') runner.halt({ reason: 'entry' });
    else if (client.features.supportsInvalidatedEvent) client.send('invalidated', { areas: ['variables'] });
  },
  'probe51.locate': ({ text, space }, { target }) => locate(text, space, target.context()),
  'probe51.setSpeed': ({ speed }, { runner }) => runner.setSpeed(naming('"speed"', () => parseSpeed(speed))),
  'probe51.recordPins': ({ on }, session) => recorderOf(session).setRecording(on),
  'probe51.vcd'({ pins }, session) {
    const { machine, board } = session.target;
    for (const pin of pins) within('pin', pin, [0, PIN_COUNT]);
    return { text: vcdOf(recorderOf(session), pins, machine.state.cycles, board.clock) };
  },
  'probe51.sendSerial'({ text }, { target }) {
    target.machine.input({ kind: 'uart', bytes: Buffer.from(text), flowControl: true });
  },
};

export const panel: Feature = {
  capabilities: {},
  handlers,
  attach(session: Session): void {
    const { target, client, runner, serial, args } = session;
    const { terminal = false, recordPins = false } = (args as EditorArguments).__probe51 ?? {};
    serial.toTerminal = terminal;
    runner.isHeld = () => serial.full;
    target.board.devices.onWarning = (message) => client.say(message, 'stderr');
    if (recordPins) recorderOf(session).setRecording(true);
  },
};
