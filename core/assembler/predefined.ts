import type { Chip } from '../chips/chip';
import { predefinedNames } from '../chips/names';
import { memoize } from '../lookup';
import { plainMeaning } from './model';
import type { Meaning } from './model';

/** Names that a program may use without defining them, in upper case. */
export type BuiltIns = ReadonlyMap<string, Meaning>;

export const namesOfChip = memoize((chip: Chip): BuiltIns => {
  const names = predefinedNames(chip);
  return new Map(names.map(({ name, space, value }) => [name, plainMeaning(value, space === 'sfr' ? 'data' : space)]));
});
