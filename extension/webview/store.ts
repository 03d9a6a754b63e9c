import { useLayoutEffect, useState } from 'preact/hooks';

/** A value that components can follow. */
export class Store<T extends object> {
  private readonly listeners = new Set<(value: T) => void>();

  constructor(public value: T) {}

  update(change: Partial<T>): void {
    this.value = { ...this.value, ...change };
    for (const listener of this.listeners) listener(this.value);
  }

  /** Returns a function that ends this. */
  subscribe(listener: (value: T) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}

export function useStore<T extends object>(store: Store<T>): T {
  const [, setValue] = useState(store.value);
  useLayoutEffect(() => store.subscribe(setValue), [store]);
  return store.value;
}
