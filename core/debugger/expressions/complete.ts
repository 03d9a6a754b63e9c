import type { Context } from '../context';
import { tryValueOf } from './edit';
import { knownNames } from './names';

export interface Completions {
  readonly names: readonly string[];
  /** The part of a name that has been typed. */
  readonly typed: string;
  readonly areMembers: boolean;
}

const NAME = /[\p{L}\w$]*$/u;
/** A variable, perhaps with members and indexes, and then `.` or `->`. */
const OWNER = /([\p{L}_$](?:[\p{L}\w$.]|->|\[[^[\]]*\])*)(\.|->)$/u;

/** What may stand at the end of a partly typed expression. */
export function complete(text: string, context: Context): Completions {
  const typed = NAME.exec(text)?.[0] ?? '';
  const [, owner, operator] = OWNER.exec(text.slice(0, text.length - typed.length)) ?? [];
  const members = (): string[] =>
    (tryValueOf(operator === '.' ? owner : `*${owner}`, context)?.members?.() ?? []).map(({ name }) => name);
  const candidates = owner ? members() : knownNames(context);
  const names = candidates.filter((name) => name.toUpperCase().startsWith(typed.toUpperCase()));
  return { names, typed, areMembers: Boolean(owner) };
}
