/** Says why a name has no value, as helpfully as the program allows. */
import { CHIPS } from '../../chips';
import type { Build } from '../build';
import { REGISTERS } from '../instructions/forms';
import { meaningOf } from '../model';
import type { Name, NameUse } from '../model';
import { namesOfChip } from '../predefined';
import { Mistake } from '../report';
import type { Scope } from '../scope';
import { splitFields } from '../syntax/fields';
import { whereIs } from '../syntax/line';
import type { Line } from '../syntax/line';
import { tokenize } from '../syntax/tokens';

function asHexNumber(text: string, use: NameUse): Mistake | undefined {
  if (!/^[a-f][\da-f]{0,3}h$/i.test(text)) return undefined;
  return new Mistake(`"${text}" is read as a name. A hex number begins with a digit: 0${text}.`, use, {
    fixes: [{ text: `0${text}` }],
  });
}

function inOtherModule(name: Name, line: Line, scope: Scope, scopes: readonly Scope[]): string | undefined {
  const key = scope.keyOf({ text: name.text, upper: name.text.toUpperCase() });
  for (const other of scopes) {
    const owner = other.names.get(key);
    if (!owner?.defined) continue;
    const needs = [!other.publics.has(owner) && 'PUBLIC there', !scope.externals.has(name) && 'EXTRN here'];
    return ` It is defined ${whereIs(owner.defined.line, line)}; declare it ${needs.filter(Boolean).join(' and ')}.`;
  }
  return undefined;
}

function asChipName(upper: string, { options: { chip } }: Build): string | undefined {
  if (namesOfChip(chip).has(upper)) return ` $NOMOD51 has taken away the built-in names; include a register file.`;
  const other = CHIPS.findLast((candidate) => namesOfChip(candidate).has(upper));
  return other && ` The ${chip.name} has no ${upper}; the ${other.name} has.`;
}

function pastEnd(upper: string, line: Line, { afterEnd }: Scope, { dialect }: Build): string | undefined {
  const home = afterEnd.find(({ text }) => {
    if (!text.toUpperCase().includes(upper)) return false;
    const { labels, name } = splitFields(tokenize(text, dialect), () => false);
    return [...labels, name].some((token) => token?.upper === upper);
  });
  return home && ` It stands ${whereIs(home, line)}, but that is after END, where reading stops.`;
}

function candidates(scope: Scope): string[] {
  const own = [...scope.names.values()].filter(({ definition }) => definition).map(({ text }) => text);
  return [...own, ...scope.builtIns.keys()];
}

export function missingName(use: NameUse, line: Line, scopes: readonly Scope[], build: Build): Mistake | undefined {
  const { name } = use;
  const text = name.local ? name.text : line.text.slice(use.start, use.end);
  const upper = text.toUpperCase();
  const register = meaningOf(use)?.register ?? (REGISTERS.has(upper) ? upper : undefined);
  if (register) {
    const what = register === upper ? `${upper} is a register` : `"${text}" names the register ${register}`;
    return new Mistake(
      `${what}, so it cannot be part of a value. The assembler works out values before the program runs.`,
      use,
    );
  }
  const number = asHexNumber(text, use);
  if (number || build.incomplete) return number;

  const scope = scopes[name.module];
  const reason =
    inOtherModule(name, line, scope, scopes) ?? pastEnd(upper, line, scope, build) ?? asChipName(upper, build);
  if (!reason && scope.externals.has(name)) {
    const message = `"${text}" is external, and no module defines it. Name the module that does in the sources option.`;
    return new Mistake(message, use, { unresolved: true });
  }
  if (reason) return new Mistake(`"${text}" is not defined.${reason}`, use, { undefinedName: true });
  const { hint, fixes } = build.report.suggest(text, () => candidates(scope));
  const note =
    scope.missingFile && !hint
      ? ` ${scope.missingFile} was not found, and only the standard names stand in for it.`
      : '';
  // To sdas any name may be external: SDCC calls its library without declaring it.
  const unresolved = build.dialect.asxxxx && !name.local;
  return new Mistake(`"${text}" is not defined.${hint}${note}`, use, { fixes, unresolved, undefinedName: true });
}
