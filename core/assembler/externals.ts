/** Joins the modules' names: each external one gets the definition that another module has made public. */
import type { Build } from './build';
import { newDefinition } from './model';
import type { Expression, Name } from './model';
import type { Scope } from './scope';
import { whereIs } from './syntax/line';

function collectPublics(scopes: readonly Scope[], { report, incomplete }: Build): Map<string, Name> {
  const publics = new Map<string, Name>();
  for (const scope of scopes) {
    for (const [name, at] of scope.publics) {
      const key = scope.keyOf({ text: name.text, upper: name.text.toUpperCase() });
      const earlier = publics.get(key)?.defined;
      if (!name.defined) {
        if (scope.externals.has(name) || incomplete) continue;
        report.error(at.line, at, `"${name.text}" is declared PUBLIC, but this module does not define it.`);
      } else if (earlier) {
        const message = `"${name.text}" is public in two modules: it is also defined ${whereIs(earlier.line, at.line)}.`;
        report.error(at.line, at, message, { related: { message: 'The other definition is here.', at: earlier } });
      } else {
        publics.set(key, name);
      }
    }
  }
  return publics;
}

/** SDCC's linker gives each area's start and length as `s_NAME` and `l_NAME`. */
function defineAreaMeasure(name: Name, { segments, items, sections: [section], dialect }: Build): void {
  const [, letter, area] = /^([sl])_(.+)/.exec(name.text) ?? [];
  const segment = dialect.asxxxx && segments.get(area);
  if (!segment) return;
  const { line, start, end } = name.mentions[0];
  const expression: Expression = { type: 'segment', start, end, segment, measure: letter === 's' ? 'base' : 'size' };
  name.definition = newDefinition({ line, start, end, row: -1, section, address: 0 }, 'segment', { expression });
  items.push(name.definition);
}

export function linkNames(scopes: readonly Scope[], build: Build): void {
  const publics = collectPublics(scopes, build);
  for (const scope of scopes) {
    for (const [key, name] of scope.names) {
      // To sdas, any name that a module lacks is external.
      const isExternal = scope.externals.has(name) || (build.dialect.asxxxx && !name.builtIn);
      const owner = !name.definition && isExternal ? publics.get(key) : undefined;
      name.owner = owner;
      name.definition ??= owner?.definition;
      if (!name.definition && isExternal && name.mentions.length > 0) defineAreaMeasure(name, build);
    }
  }
}
