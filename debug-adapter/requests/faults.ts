import type { DebugProtocol } from '@vscode/debugprotocol';
import { CHECKS, DEFAULT_CHECKS } from '../../core/debugger/faults';
import { UserError } from '../../core/text/errors';
import type { Session } from '../session';
import type { Feature } from './handlers';

/** The fault checks, as exception breakpoints. */
export const faults: Feature = {
  capabilities: {
    supportsExceptionInfoRequest: true,
    exceptionBreakpointFilters: CHECKS.map((check) => ({
      filter: check.id,
      label: check.label,
      description: check.description,
      default: DEFAULT_CHECKS.includes(check),
    })),
  },
  handlers: {
    setExceptionBreakpoints(
      { filters }: DebugProtocol.SetExceptionBreakpointsArguments,
      session: Session,
    ): DebugProtocol.SetExceptionBreakpointsResponse['body'] {
      session.setChecks(CHECKS.filter(({ id }) => filters.includes(id)));
      return {
        breakpoints: filters.map((filter) =>
          CHECKS.some(({ id }) => id === filter)
            ? { verified: true }
            : { verified: false, message: `"${filter}" is not a fault check.` },
        ),
      };
    },

    exceptionInfo(_: unknown, { target }: Session): DebugProtocol.ExceptionInfoResponse['body'] {
      const { reason, check, explanation } = target.stopped ?? {};
      if (reason !== 'exception' && reason !== 'error') throw new UserError('Execution has not stopped at a fault.');
      return { exceptionId: check?.label ?? 'Internal error', description: explanation, breakMode: 'always' };
    },
  },
};
