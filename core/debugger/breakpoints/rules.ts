import { UserError } from '../../text/errors';
import { parseInteger } from '../../text/numbers';
import type { Context } from '../context';
import { evaluate, numberOf } from '../expressions/evaluate';
import { parseExpression } from '../expressions/parse';

/** When a breakpoint acts, and how, as the user wrote it. */
export interface RuleTexts {
  readonly condition?: string;
  readonly hitCondition?: string;
  /** With this it logs instead of stopping. Expressions stand in braces. */
  readonly logMessage?: string;
}

export interface Rules {
  readonly holds: (context: Context) => boolean;
  /** Whether the breakpoint acts at its nth hit. */
  readonly actsAt: (hit: number) => boolean;
  readonly message?: (context: Context) => string;
}

const COMPARISONS: Record<string, (hit: number, count: number) => boolean> = {
  '': (hit, count) => hit === count,
  '=': (hit, count) => hit === count,
  '==': (hit, count) => hit === count,
  '>': (hit, count) => hit > count,
  '>=': (hit, count) => hit >= count,
  '<': (hit, count) => hit < count,
  '<=': (hit, count) => hit <= count,
  '%': (hit, count) => hit % count === 0,
};

function parseCondition(text: string): Rules['holds'] {
  if (text.trim() === '') return () => true;
  const expression = parseExpression(text);
  return (context) => numberOf(evaluate(expression, context)) !== 0;
}

function parseHitCondition(text: string): Rules['actsAt'] {
  if (text.trim() === '') return () => true;
  const [, operator = '', digits = ''] = /^([<>=]=?|%|)\s*(\w+)$/.exec(text.trim()) ?? [];
  const count = parseInteger(digits);
  if (count === undefined || (count === 0 && !operator.startsWith('>'))) {
    throw new UserError(
      `"${text}" is not a hit count. Write 5 for the fifth hit, >= 5 from then on, or % 5 for every fifth.`,
    );
  }
  return (hit) => COMPARISONS[operator](hit, count);
}

/** An expression that fails leaves its complaint in the line, and the rest is still logged. */
function parseField(text: string): (context: Context) => string {
  const expression = parseExpression(text);
  return (context) => {
    try {
      return evaluate(expression, context).text;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return `<${error.message}>`;
    }
  };
}

function parseMessage(text: string): Rules['message'] {
  const parts = text.split(/\{([^{}]+)\}/).map((part, index) => (index % 2 === 1 ? parseField(part) : () => part));
  return (context) => parts.map((part) => part(context)).join('');
}

/** Throws a `UserError` for a rule that cannot be read. Editors send an unused one as empty text or null. */
export function parseRules({ condition, hitCondition, logMessage }: RuleTexts): Rules {
  return {
    holds: parseCondition(condition ?? ''),
    actsAt: parseHitCondition(hitCondition ?? ''),
    message: logMessage ? parseMessage(logMessage) : undefined,
  };
}
