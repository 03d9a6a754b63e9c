import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until there is a result. */
export async function until<T>(probe: () => T | PromiseLike<T>, patience = 45_000): Promise<NonNullable<T>> {
  for (const end = Date.now() + patience; Date.now() < end; await sleep(50)) {
    const result = await probe();
    if (result) return result;
  }
  throw new Error(`Gave up waiting for ${probe}`);
}
