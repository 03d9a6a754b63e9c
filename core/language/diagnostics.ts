import type { Diagnostic } from '../assembler/result';
import type { Build } from './source';
import { warningsOf } from './warnings';

/** The assembler's diagnostics, and the editor's own. A module that is out of sight may define any external name. */
export function diagnosticsOf({ assembly, options, partial }: Build): Diagnostic[] {
  const certain = assembly.diagnostics.filter(({ unresolved }) => !(partial && unresolved));
  return [...certain, ...warningsOf(assembly, options.chip)];
}
