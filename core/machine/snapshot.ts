/** A copy of all state, the board's included. It fits only the machine that it came from. */
export interface Snapshot {
  readonly cycles: number;
  readonly states: readonly object[];
}

/** Arrays of bytes from this size up are worth comparing, a word at a time, to save a copy. */
const SHARED_FROM = 4096;

function isUnchanged(value: unknown, saved: unknown): boolean {
  if (!(value instanceof Uint8Array && saved instanceof Uint8Array) || value.length < SHARED_FROM) return false;
  const [now, then] = [value, saved].map(({ buffer }) => new Int32Array(buffer));
  for (let index = 0; index < now.length; index++) if (now[index] !== then[index]) return false;
  return true;
}

/** A copy to keep. It shares with an `earlier` one the large arrays that are the same, as XRAM mostly is. */
export function saveState(state: object, earlier: object = {}): object {
  const saved: Record<string, unknown> = { ...earlier };
  const fields = Object.entries(state) as [string, unknown][];
  return Object.fromEntries(
    fields.map(([key, value]) => [key, isUnchanged(value, saved[key]) ? saved[key] : copyOf(value)]),
  );
}

function copyOf(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return (value as Uint8Array).slice();
  return typeof value === 'object' ? structuredClone(value) : value;
}

/** Puts a saved copy back in place, so that whoever holds the state or one of its typed arrays sees it. */
export function restoreState(state: object, saved: object): void {
  const fields = state as Record<string, unknown>;
  for (const key of Object.keys(fields)) if (!(key in saved)) fields[key] = undefined;
  for (const [key, value] of Object.entries(saved) as [string, unknown][]) {
    if (ArrayBuffer.isView(value)) (fields[key] as Uint8Array).set(value as Uint8Array);
    else fields[key] = copyOf(value);
  }
}
