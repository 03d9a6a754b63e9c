import { UserError } from '../../text/errors';
import { didYouMean } from '../../text/nearest';
import type { Action, Watch } from '../actions';
import type { Context } from '../context';
import type { Check, Inspector } from './check';
import { undefinedOpcode, unprogrammed } from './execution';
import { handlerRegisters, handlerRet, interruptEntry } from './interrupts';
import { missingAddress, sbufOverrun, uninitializedRead } from './memory';
import { stackIntoVariables, stackOverflow } from './stack';

/** What correct firmware never does. The machine itself stops at these, at no cost. */
const MACHINE_CHECKS = [stackOverflow, unprogrammed, undefinedOpcode] as const;

export const DEFAULT_CHECKS: readonly Check[] = MACHINE_CHECKS;

export const CHECKS: readonly Check[] = [
  ...DEFAULT_CHECKS,
  stackIntoVariables,
  handlerRegisters,
  handlerRet,
  uninitializedRead,
  missingAddress,
  sbufOverrun,
  interruptEntry,
];

function findCheck(id: string): Check {
  const check = CHECKS.find((check) => check.id === id);
  if (check) return check;
  const ids = CHECKS.map(({ id }) => id);
  throw new UserError(`"${id}" is not a fault check.${didYouMean(id, ids) || ` There are: ${ids.join(', ')}.`}`);
}

function without(checks: readonly Check[], unwanted: Check): Check[] {
  return checks.filter((check) => check !== unwanted);
}

/** Changes the default checks by a list such as `handler-ret,no-unprogrammed`; `all` and `none` start afresh. */
export function parseChecks(list: string): readonly Check[] {
  let checks = DEFAULT_CHECKS;
  for (const item of list.split(',').map((item) => item.trim())) {
    if (item === 'none') checks = [];
    // Entering an interrupt is no mistake.
    else if (item === 'all') checks = without(CHECKS, interruptEntry);
    else if (item.startsWith('no-')) checks = without(checks, findCheck(item.slice('no-'.length)));
    else checks = [...checks, findCheck(item)];
  }
  return checks;
}

export interface Finding {
  readonly check: Check;
  readonly explanation: string;
}

/** The checks on one machine, and which of them are on. It must be made before the first snapshot. */
export class FaultChecks {
  watches: readonly Watch[] = [];
  private readonly all: { check: Check; inspector: Inspector }[];
  private enabled: typeof this.all = [];

  constructor(private readonly context: Context) {
    this.all = CHECKS.map((check) => ({ check, inspector: check.inspector(context) }));
    this.enable(DEFAULT_CHECKS);
  }

  /** Those that are on and depend on having seen everything since power-on. */
  get remembering(): Check[] {
    return this.enabled.filter(({ inspector }) => inspector.note).map(({ check }) => check);
  }

  /** Turns these on, and all others off. */
  enable(checks: readonly Check[]): void {
    this.enabled = this.all.filter(({ check }) => checks.includes(check));
    this.watches = this.enabled.flatMap(({ inspector }) => inspector.watch ?? []);
    this.context.machine.execution.setFaults(
      MACHINE_CHECKS.filter((check) => checks.includes(check)).map(({ id }) => id),
    );
  }

  /** What is wrong with the next action. */
  inspect(action: Action): Finding | undefined {
    for (const { check, inspector } of this.enabled) {
      const explanation = inspector.explain(action);
      if (explanation) return { check, explanation };
    }
    return undefined;
  }

  note(action: Action): void {
    for (const { inspector } of this.enabled) inspector.note?.(action);
  }
}
