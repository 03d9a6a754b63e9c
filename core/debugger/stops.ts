import type { Hit, Target } from './breakpoints';
import type { Finding } from './faults';
import type { Check } from './faults/check';

/** Why execution has stopped. */
export interface Stopped {
  /** `error` is a failure of the debugger's own. */
  readonly reason:
    'entry' | 'step' | 'pause' | 'goto' | 'restart' | 'exception' | 'error' | `${Target['kind']} breakpoint`;
  readonly breakpoints?: readonly number[];
  readonly check?: Check;
  readonly explanation?: string;
  /** The macro depth at which to show the place, if not the natural one. */
  readonly macroDepth?: number;
}

/** The stop for a finding, or else for those of the acting hits that do not merely log. */
export function stopFor(acting: readonly Hit[], finding?: Finding): Stopped | undefined {
  if (finding) return { reason: 'exception', ...finding };
  const hits = acting.filter(({ message }) => message === undefined);
  if (hits.length === 0) return undefined;
  return {
    reason: `${hits[0].breakpoint.request.kind} breakpoint`,
    breakpoints: hits.map(({ breakpoint }) => breakpoint.id),
    explanation: hits.flatMap(({ explanation }) => explanation ?? []).join('\n') || undefined,
    macroDepth: hits[0].macroDepth,
  };
}
