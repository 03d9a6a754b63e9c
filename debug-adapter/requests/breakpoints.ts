import type { DebugProtocol } from '@vscode/debugprotocol';
import { codeByLine } from '../../core/debugger/breakpoints/binding';
import type { RuleTexts } from '../../core/debugger/breakpoints/rules';
import { pathKey } from '../../core/text/paths';
import type { Wish } from '../breakpoint-table';
import type { Session } from '../session';
import type { Feature } from './handlers';

export type BreakpointsBody = DebugProtocol.SetBreakpointsResponse['body'];

export function rulesOf({ condition, hitCondition, logMessage }: RuleTexts): RuleTexts {
  return { condition, hitCondition, logMessage };
}

export const breakpoints: Feature = {
  capabilities: {
    supportsFunctionBreakpoints: true,
    supportsInstructionBreakpoints: true,
    supportsConditionalBreakpoints: true,
    supportsHitConditionalBreakpoints: true,
    supportsLogPoints: true,
    supportsBreakpointLocationsRequest: true,
  },
  handlers: {
    setBreakpoints(args: DebugProtocol.SetBreakpointsArguments, session: Session): BreakpointsBody {
      const { source, lines = [], breakpoints = lines.map((line) => ({ line })) } = args;
      const wishes = breakpoints.map((wanted: DebugProtocol.SourceBreakpoint): Wish => ({
        source,
        request: ({ sources }) => ({ kind: 'line', ...sources.toProgram(source, wanted.line), ...rulesOf(wanted) }),
      }));
      const group = `source ${source.sourceReference || pathKey(session.client.sourceIn(source))}`;
      return { breakpoints: session.breakpoints.replace(group, wishes) };
    },

    setFunctionBreakpoints(args: DebugProtocol.SetFunctionBreakpointsArguments, session: Session): BreakpointsBody {
      const wishes = args.breakpoints.map((wanted): Wish => ({
        request: () => ({ kind: 'function', name: wanted.name, ...rulesOf(wanted) }),
      }));
      return { breakpoints: session.breakpoints.replace('functions', wishes) };
    },

    setInstructionBreakpoints(
      args: DebugProtocol.SetInstructionBreakpointsArguments,
      session: Session,
    ): BreakpointsBody {
      const wishes = args.breakpoints.map((wanted): Wish => {
        const address = Number(wanted.instructionReference) + (wanted.offset ?? 0);
        return { request: () => ({ kind: 'instruction', address, ...rulesOf(wanted) }) };
      });
      return { breakpoints: session.breakpoints.replace('instructions', wishes) };
    },

    breakpointLocations(
      { source, line: first, endLine: last = first }: DebugProtocol.BreakpointLocationsArguments,
      { sources, target }: Session,
    ): DebugProtocol.BreakpointLocationsResponse['body'] {
      const withCode = [...codeByLine(target.program, sources.pathOf(source) ?? '').keys()];
      const lines = withCode
        .flatMap((line) => sources.lineIn(source, line) ?? [])
        .filter((line) => line >= first && line <= last);
      return { breakpoints: lines.sort((a, b) => a - b).map((line) => ({ line })) };
    },
  },
};
