interface Memory<Key, Result> {
  has(key: Key): boolean;
  get(key: Key): Result | undefined;
  set(key: Key, result: Result): unknown;
}

/** What a map holds for a key. It is made and put there if the key is new. */
export function remember<Key, Result>(memory: Memory<Key, Result>, key: Key, make: () => Result): Result {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key) as Result;
}

/** Keeps each answer for as long as its argument lives, so the answer must depend on nothing that changes. */
export function memoize<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => remember(results, key, () => compute(key));
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) remember(groups, keyOf(item), () => []).push(item);
  return groups;
}
