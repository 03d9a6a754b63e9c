import { PIN_COUNT } from '../../core/chips/pins';
import { memoize } from '../../core/lookup';
import { perform, within } from '../../core/panel/actions';
import { describe } from '../../core/panel/description';
import { frameOf } from '../../core/panel/frame';
import { locate } from '../../core/panel/memory';
import { PinRecorder } from '../../core/panel/pin-recorder';
import { vcdOf } from '../../core/panel/waveform';
import { parseSpeed } from '../../host/options';
import { naming, refuse } from '../../host/refuse';
import { ContactQueue } from '../contact-queue';
import type { ArgumentsOf, BodyOf, EditorArguments, RequestName } from '../protocol';
import type { Session } from '../session';
import type { Feature } from './handlers';

type Handlers = {
  readonly [Name in RequestName]: (args: ArgumentsOf<Name>, session: Session) => BodyOf<Name> | Promise<BodyOf<Name>>;
};

interface PanelState {
  readonly recorder: PinRecorder;
  readonly contacts: ContactQueue;
}

/** Made at first need, so that a client without a panel has none. */
const stateOf = memoize((session: Session): PanelState => {
  const state = { recorder: new PinRecorder(session.target), contacts: new ContactQueue(session) };
  session.on('stopped', () => state.recorder.align());
  return state;
});

const handlers: Handlers = {
  'probe51.describe': (_, { target }) => describe(target.board, target.program),
  'probe51.frame'(query, session) {
    const { target, runner } = session;
    const speed = runner.speed === Infinity ? 'max' : runner.speed;
    return { ...frameOf(target, stateOf(session).recorder, query), running: runner.running, speed };
  },
  async 'probe51.act'(action, session) {
    const { target, runner } = session;
    if (action.kind === 'contact') await stateOf(session).contacts.add(() => perform(action, target));
    else perform(action, target);
    // The editor's current line is out of date now.
    if (action.kind === 'reset' && !runner.running) runner.halt({ reason: 'entry' });
  },
  'probe51.locate': ({ text, space }, { target }) => locate(text, space, target.context()),
  'probe51.setSpeed': ({ speed }, { runner }) => runner.setSpeed(naming('"speed"', () => parseSpeed(speed))),
  'probe51.recordPins': ({ on }, session) => stateOf(session).recorder.setRecording(on),
  'probe51.vcd'({ pins }, session) {
    const { machine, board } = session.target;
    for (const pin of pins) within('pin', pin, [0, PIN_COUNT]);
    return { text: vcdOf(stateOf(session).recorder, pins, machine.state.cycles, board.clock) };
  },
  'probe51.sendSerial'({ text }, { target }) {
    if (typeof text !== 'string') naming('"text"', () => refuse(text, 'a string'));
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
    if (recordPins) stateOf(session).recorder.setRecording(true);
  },
};
