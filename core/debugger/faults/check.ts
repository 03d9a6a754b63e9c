import type { Action, Watch } from '../actions';
import type { Context } from '../context';

/** A check at work on one machine. */
export interface Inspector {
  /** Picks the actions that it has to see. The machine finds its own faults without one. */
  readonly watch?: Watch;
  /** What is wrong with the next action, in plain words and with where to look; or nothing. */
  explain(action: Action): string | undefined;
  /** Remembers an action that is about to be taken. What it keeps must be attached to the machine. */
  note?(action: Action): void;
}

/** One kind of mistake to stop at. */
export interface Check {
  /** Its name in `--faults` and in the protocol. */
  readonly id: string;
  readonly label: string;
  readonly description: string;
  /** The stop comes when the action has been taken, instead of ahead of it. */
  readonly stopsAfter?: boolean;
  inspector(context: Context): Inspector;
}
