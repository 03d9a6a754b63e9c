import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Breakpoint } from '../../core/debugger/breakpoints';
import type { Client } from '../client';
import type { Session } from '../session';
import type { Feature } from './handlers';

type Body = DebugProtocol.SetBreakpointsResponse['body'];

function describe(all: readonly Breakpoint[], client: Client): Body {
  return {
    breakpoints: all.map(({ id, line, problem }) => ({
      id,
      verified: !problem,
      line: line && client.lineOut(line),
      message: problem,
    })),
  };
}

export const breakpoints: Feature = {
  capabilities: { supportsInstructionBreakpoints: true },
  handlers: {
    setBreakpoints(
      { source, breakpoints = [] }: DebugProtocol.SetBreakpointsArguments,
      { target, client, args }: Session,
    ): Body {
      const lines = args.noDebug ? [] : breakpoints.map(({ line }) => client.lineIn(line));
      return describe(target.breakpoints.setLines(client.sourceIn(source), lines), client);
    },
    setInstructionBreakpoints(
      { breakpoints }: DebugProtocol.SetInstructionBreakpointsArguments,
      { target, client }: Session,
    ): Body {
      const addresses = breakpoints.map(
        ({ instructionReference, offset = 0 }) => Number(instructionReference) + offset,
      );
      return describe(target.breakpoints.setInstructions(addresses), client);
    },
    setExceptionBreakpoints: (): void => undefined,
  },
};
