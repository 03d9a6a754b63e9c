import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Stopped } from '../core/debugger/stops';
import { THREAD_ID } from './client';

/** Where the protocol has another word. */
const REASONS: Partial<Record<Stopped['reason'], string>> = { 'line breakpoint': 'breakpoint', error: 'exception' };

/**
 * VS Code shows nothing of a stop that has no source, unless it is at an instruction breakpoint: then
 * it opens the Disassembly view. `toDisassembly` asks for that, and the description stays true.
 */
export function stoppedEvent(
  { reason, breakpoints, check, explanation }: Stopped,
  toDisassembly: boolean,
): DebugProtocol.StoppedEvent['body'] {
  const word = REASONS[reason] ?? reason;
  return {
    reason: toDisassembly ? 'instruction breakpoint' : word,
    description: check?.label ?? (reason === 'pause' ? 'Paused' : `Paused on ${word}`),
    text: explanation,
    threadId: THREAD_ID,
    allThreadsStopped: true,
    hitBreakpointIds: breakpoints && [...breakpoints],
  };
}
