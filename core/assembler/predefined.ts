import type { Chip } from '../chips/chip';
import { predefinedNames } from '../chips/names';
import { plainMeaning } from './model';
import type { Meaning } from './model';

/** Names that a program may use without defining them, in upper case. */
export type BuiltIns = ReadonlyMap<string, Meaning>;

const cache = new WeakMap<Chip, BuiltIns>();

export function namesOfChip(chip: Chip): BuiltIns {
  const names =
    cache.get(chip) ??
    new Map(
      predefinedNames(chip).map(({ name, space, value }) => [
        name,
        plainMeaning(value, space === 'sfr' ? 'data' : space),
      ]),
    );
  cache.set(chip, names);
  return names;
}
