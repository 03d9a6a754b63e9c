/** Names in text that was not assembled: renaming has to find them too. */
import type { Line } from '../syntax/line';
import { mention } from '../syntax/line';
import { tokenize } from '../syntax/tokens';
import type { Module } from './module';

function noteNames(line: Line, ownNames: ReadonlySet<string>, { dialect, scope, macros }: Module): void {
  for (const token of tokenize(line.text, dialect)) {
    if (token.kind !== 'name' || ownNames.has(token.upper)) continue;
    const name = scope.find(token);
    if (name && !name.local && (name.defined ?? scope.externals.has(name))) scope.declare(token, line);
    else macros.find(token)?.mentions.push(mention(line, token));
  }
}

/** Goes through the statements that a condition left out, and the macros that were never called. */
export function noteUnreadNames(module: Module): void {
  const uncalled = module.macros.all.filter(({ mentions }) => mentions.length === 0);
  for (const line of module.leftOut) noteNames(line, new Set(), module);
  for (const { parameters, body } of uncalled) {
    const locals = body
      .filter(({ text }) => /^\s*local\b/i.test(text))
      .flatMap(({ text }) => tokenize(text, module.dialect));
    const ownNames = new Set([...parameters, ...locals].map(({ upper }) => upper));
    for (const line of body) noteNames(line, ownNames, module);
  }
}
