import type { DebugProtocol } from '@vscode/debugprotocol';
import { cHex } from '../../core/text/numbers';
import { THREAD_ID } from '../client';
import type { Session } from '../session';
import type { Feature } from './handlers';

/** Where execution stands, and the sources that show it. */
export const stack: Feature = {
  capabilities: { supportsDelayedStackTraceLoading: true, supportsLoadedSourcesRequest: true },
  handlers: {
    threads(_: unknown, { target }: Session): DebugProtocol.ThreadsResponse['body'] {
      return { threads: [{ id: THREAD_ID, name: target.machine.chip.name }] };
    },

    stackTrace(
      { startFrame = 0, levels }: DebugProtocol.StackTraceArguments,
      { frames, sources, client }: Session,
    ): DebugProtocol.StackTraceResponse['body'] {
      const wanted = frames.slice(startFrame, levels ? startFrame + levels : undefined);
      const stackFrames = wanted.map(({ name, address, line, call }, index) => ({
        id: startFrame + index + 1,
        name,
        ...(line ? { ...sources.toEditor(line), column: client.firstColumn } : { line: 0, column: 0 }),
        instructionPointerReference: cHex(address, 4),
        canRestart: call !== undefined,
      }));
      return { stackFrames, totalFrames: frames.length };
    },

    loadedSources(_: unknown, { sources }: Session): DebugProtocol.LoadedSourcesResponse['body'] {
      return { sources: sources.all };
    },

    source(
      { sourceReference, source = { sourceReference } }: DebugProtocol.SourceArguments,
      { sources }: Session,
    ): DebugProtocol.SourceResponse['body'] {
      return { content: sources.builtText(source) };
    },
  },
};
