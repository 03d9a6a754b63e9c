import { isMnemonic } from '../assembler/syntax/fields';
import { findKeyword } from '../assembler/syntax/keywords';
import { UserError } from '../text/errors';
import { areHarmless } from './edits';
import { symbolAt, usagesOf } from './navigation';
import { REGISTER_OPERANDS } from './operands';
import type { Cursor, Edit, Occurrence, Source } from './source';

const NAME = /^([\p{L}_?][\p{L}\d_?]*|\d+\$)$/u;

/** The name at the cursor, or a `UserError` that says why it cannot be renamed. */
export function renameTarget(source: Source, cursor: Cursor): Occurrence {
  const target = symbolAt(source, cursor);
  if (!target) throw new UserError('There is no symbol here to rename.');
  if (!target.symbol.definition) throw new UserError(`"${target.symbol.name}" is not defined by this program.`);
  return target;
}

export function rename(source: Source, cursor: Cursor, name: string): Edit[] {
  const { symbol } = renameTarget(source, cursor);
  const upper = name.toUpperCase();
  if (!NAME.test(name)) throw new UserError('A name is letters, digits, _ and ?, and does not begin with a digit.');
  if (isMnemonic(upper) || findKeyword(upper) || REGISTER_OPERANDS.has(upper)) {
    throw new UserError(`"${name}" is a word of the assembly language.`);
  }
  if (upper !== symbol.name.toUpperCase() && source.names.has(upper))
    throw new UserError(`"${name}" is already in use.`);

  const edits = usagesOf(source, symbol).map(({ span }) => ({ span, text: name }));
  if (!areHarmless(source.build, edits)) {
    throw new UserError(
      `Renaming "${symbol.name}" would change the program. A macro may build that name, or use it as text.`,
    );
  }
  return edits;
}
