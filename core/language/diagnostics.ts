import { errorsOf } from '../assembler/result';
import type { Diagnostic } from '../assembler/result';
import type { Build } from './source';
import { warningsOf } from './warnings';

/** The assembler's diagnostics, and the editor's own. */
export function diagnosticsOf({ assembly, options }: Build): Diagnostic[] {
  // A line with an error makes no bytes, so the addresses that the warnings go by cannot be trusted.
  return [...assembly.diagnostics, ...(errorsOf(assembly).length > 0 ? [] : warningsOf(assembly, options.chip))];
}
