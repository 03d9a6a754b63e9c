import { UserError } from '../core/text/errors';
import { didYouMean } from '../core/text/nearest';

/** Throws a `UserError` whose text goes on from the name of an option or a key. */
export function refuse(value: unknown, expected: string, candidates: readonly string[] = []): never {
  const hint = typeof value === 'string' ? didYouMean(value, candidates) : '';
  throw new UserError(`must be ${expected}, not ${JSON.stringify(value)}.${hint}`);
}

/** Runs a check, and puts the name of what it checks ahead of its complaint. */
export function naming<T>(name: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    // An error with a place is about another file, and says so itself.
    throw error instanceof UserError && !error.position ? new UserError(`${name} ${error.reason}`) : error;
  }
}
