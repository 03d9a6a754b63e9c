import type { Diagnostic } from '../assembler/result';
import type { Build } from './source';
import { warningsOf } from './warnings';

/** The assembler's diagnostics, and the editor's own. What a file out of sight may define is not missed. */
export function diagnosticsOf(build: Build): Diagnostic[] {
  const { modules, assembly, partial } = build;
  const lacksParent = /\.inc$/i.test(modules[0]);
  const isCertain = ({ unresolved, undefinedName }: Diagnostic): boolean =>
    !(partial && unresolved) && !(lacksParent && undefinedName);
  return [...assembly.diagnostics.filter(isCertain), ...warningsOf(build)];
}
