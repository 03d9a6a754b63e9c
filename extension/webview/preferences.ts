import type { MemoryAddress } from '../../core/panel/memory';
import { host } from './host';
import type { Base } from './sfrs/bases';
import { Store } from './store';

/** The user's choices in the panel. VS Code keeps them with the workspace. */
export interface Preferences {
  /** The titles of the sections and groups that are folded. */
  readonly folded: readonly string[];
  readonly base: Base;
  /** SFRs by name. */
  readonly pinned: readonly string[];
  readonly watches: readonly string[];
  /** Without a choice, the waveform shows the pins that change. */
  readonly waveformPins?: readonly number[];
  /** The selected byte of the memory view. */
  readonly memory: MemoryAddress;
}

export const preferences = new Store<Preferences>({
  folded: [],
  base: 'hex',
  pinned: [],
  watches: [],
  memory: { space: 'iram', address: 0 },
  ...host.getState(),
});
preferences.subscribe((value) => host.setState(value));

/** The list without the item if it has it, and otherwise with it. */
export function toggled<T>(list: readonly T[], item: T): T[] {
  return list.includes(item) ? list.filter((other) => other !== item) : [...list, item];
}

export function addWatch(expression: string): void {
  const { watches, folded } = preferences.value;
  preferences.update({
    watches: [...new Set([...watches, expression])],
    folded: folded.filter((title) => title !== 'Watch'),
  });
}
