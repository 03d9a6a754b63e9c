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

/** Stands for the program that is followed now, so that late answers about another are dropped. */
let program: { description?: Description; stops: LiveFrame[] } | undefined;
let query: FrameQuery = {};
let wanted = false;
let fetching = false;

export function setAttached(attached: boolean): void {
  program = attached ? { stops: [] } : undefined;
  feed.update({ attached, notice: undefined });
  refresh();
}

export function refresh(): void {
  wanted = true;
  if (!fetching) void fetchWhileWanted();
}

async function fetchWhileWanted(): Promise<void> {
  fetching = true;
  while (wanted && program) {
    const followed = program;
    const pause = new Promise((done) => setTimeout(done, FRAME_MS));
    wanted = false;
    try {
      const description = (followed.description ??= await request('probe51.describe', {}));
      const frame = await request('probe51.frame', query);
      if (followed === program) publish(description, frame, followed.stops);
      wanted ||= frame.running;
    } catch (error) {
      setTimeout(() => followed === program && feed.update({ notice: messageOf(error) }), GRACE_MS);
    }
    await pause;
  }
  fetching = false;
}

/** `stops` holds the latest stop and the one before it. */
function publish(description: Description, frame: LiveFrame, stops: LiveFrame[]): void {
  const { live } = feed.value;
  const previous = live?.description === description ? live.frame : frame;
  if (!frame.running && frame.cycles !== stops.at(0)?.cycles) stops.splice(0, 2, frame, stops.at(0) ?? previous);
  else if (!frame.running) stops[0] = frame;
  feed.update({ live: { description, frame, before: frame.running ? previous : stops[1] } });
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
