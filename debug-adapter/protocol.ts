import type { Diagnostic } from '../core/assembler/result';

/** The events that Probe51 adds to DAP, with their bodies. The extension shares these types. */
export interface CustomEvents {
  /** What the build had to say, sent at each launch. */
  'probe51.diagnostics': { readonly diagnostics: readonly Diagnostic[] };
}
