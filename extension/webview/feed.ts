// Fetches frames from the debug adapter: one after another while the firmware runs, and else on demand.
import { useEffect } from 'preact/hooks';
import type { Action } from '../../core/panel/actions';
import type { Description } from '../../core/panel/description';
import type { FrameQuery } from '../../core/panel/frame';
import { messageOf } from '../../core/text/errors';
import type { LiveFrame } from '../../debug-adapter/protocol';
import { request } from './host';
import { Store } from './store';

const FRAME_MS = 33;
/** A request that fails because the session is ending is no fault, and the news of that comes soon after. */
const GRACE_MS = 1000;

/** What every section draws from. */
export interface Live {
  readonly description: Description;
  readonly frame: LiveFrame;
  /** What changes are measured against: the frame before while running, and else the stop before. */
  readonly before: LiveFrame;
}

interface Feed {
  /** It stays after the session has ended. */
  readonly live?: Live;
  readonly attached: boolean;
  /** Why the user's last action failed. */
  readonly notice?: string;
}

export const feed = new Store<Feed>({ attached: false });

/** A loaded program. Late answers about any but the one that is followed now are dropped. */
interface Followed {
  description?: Promise<Description>;
  /** The latest stop, and the one before it. */
  stop?: LiveFrame;
  stopBefore?: LiveFrame;
}

let followed: Followed | undefined;
let query: FrameQuery = {};
let wanted = false;
let fetching = false;

export function setAttached(attached: boolean): void {
  followed = attached ? {} : undefined;
  feed.update({ attached, notice: undefined });
  refresh();
}

export function refresh(): void {
  wanted = true;
  if (!fetching) void fetchWhileWanted();
}

/** Two requests may be under way, so that a slow line to the adapter does not halve the rate. */
async function fetchWhileWanted(): Promise<void> {
  fetching = true;
  for (let latest: Promise<void> | undefined; wanted && followed;) {
    const earlier = latest;
    wanted = false;
    latest = fetchFrame(followed);
    await Promise.all([earlier, new Promise((done) => setTimeout(done, FRAME_MS))]);
    wanted ||= feed.value.live?.frame.running ?? false;
  }
  fetching = false;
}

async function fetchFrame(program: Followed): Promise<void> {
  try {
    program.description ??= request('probe51.describe', {});
    const [description, frame] = await Promise.all([program.description, request('probe51.frame', query)]);
    if (program !== followed) return;
    feed.update({ live: { description, frame, before: baseline(program, description, frame) } });
    if (frame.running) refresh();
  } catch (error) {
    setTimeout(() => program === followed && feed.update({ notice: messageOf(error) }), GRACE_MS);
  }
}

function baseline(program: Followed, description: Description, frame: LiveFrame): LiveFrame {
  const { live } = feed.value;
  const previous = live?.description === description ? live.frame : frame;
  if (frame.running) return previous;
  if (frame.cycles !== program.stop?.cycles) program.stopBefore = program.stop;
  program.stop = frame;
  return (program.stopBefore ??= previous);
}

/** Adds a part to every frame for as long as the component is shown. */
export function useQuery<Part extends keyof FrameQuery>(part: Part, value: FrameQuery[Part]): void {
  useEffect(() => {
    query = { ...query, [part]: value };
    refresh();
    return () => (query = { ...query, [part]: undefined });
  }, [JSON.stringify(value)]);
}

/** Waits for a request that the user made, and shows its failure or its effect. */
export async function attempt<T>(pending: Promise<T>): Promise<T | undefined> {
  try {
    const body = await pending;
    feed.update({ notice: undefined });
    refresh();
    return body;
  } catch (error) {
    feed.update({ notice: messageOf(error) });
    return undefined;
  }
}

export function act(action: Action): void {
  void attempt(request('probe51.act', action));
}
