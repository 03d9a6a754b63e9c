import { lineAt } from '../../program/program';
import type { SourceLine } from '../../program/program';
import { UserError } from '../../text/errors';
import { ALWAYS, anyWatch } from '../actions';
import type { Action, Watch } from '../actions';
import type { Context } from '../context';
import { afterPrologue } from '../source-lines';
import { describeAction } from '../wording';
import { bindAddress, bindLine, bindName } from './binding';
import type { Site } from './binding';
import { DataWatch } from './data';
import type { DataTarget } from './data';
import { parseRules } from './rules';
import type { Rules, RuleTexts } from './rules';

export type Target =
  | { readonly kind: 'line'; readonly file: string; readonly line: number }
  | { readonly kind: 'function'; readonly name: string }
  | { readonly kind: 'instruction'; readonly address: number }
  | ({ readonly kind: 'data' } & DataTarget);

export type Request = Target & RuleTexts;

/** A breakpoint that is in force. */
export interface Breakpoint {
  readonly id: number;
  readonly request: Request;
  readonly rules: Rules;
  readonly sites: readonly Site[];
  readonly data?: DataWatch;
  /** Where it has bound. */
  readonly line?: SourceLine;
  /** The hits that lie behind the present, counted from when it was set. Further back it is negative. */
  hits: number;
}

/** A breakpoint whose place has been reached, and whose condition holds or has failed. */
export interface Hit {
  readonly breakpoint: Breakpoint;
  readonly macroDepth?: number;
  /** A logpoint's line. */
  readonly message?: string;
  /** What the access was, or why the condition failed. */
  readonly explanation?: string;
}

/** Whether a hit stops or logs, when so many lie before it. Both ways, the first is the nearest to where it was set. */
export function acts({ breakpoint }: Hit, earlier: number = breakpoint.hits): boolean {
  return breakpoint.rules.actsAt(earlier >= 0 ? earlier + 1 : -earlier);
}

/** The user's breakpoints. */
export class Breakpoints {
  /** Picks the actions that may hit one. There is none while none is set. */
  watches: readonly Watch[] = [];
  private readonly byId = new Map<number, Breakpoint>();
  private atAddress = new Map<number, { breakpoint: Breakpoint; site: Site }[]>();
  private onData: Breakpoint[] = [];

  constructor(private readonly context: Context) {}

  /** Throws a `UserError` that says why, if it cannot bind. */
  add(id: number, request: Request): Breakpoint {
    const breakpoint = { id, request, rules: parseRules(request), hits: 0, ...this.bind(request) };
    this.byId.set(id, breakpoint);
    this.index();
    return breakpoint;
  }

  remove(id: number): void {
    if (this.byId.delete(id)) this.index();
  }

  /** The hits on the instruction that is about to run. */
  hitsAhead({ address }: Action): Hit[] {
    const here = this.atAddress.get(address) ?? [];
    return here.flatMap(({ breakpoint, site }) => this.hitOf({ breakpoint, macroDepth: site.macroDepth }));
  }

  /** Calls `take` for the next action, and gives its hits on data. Their conditions see what it has done. */
  hitsDuring(action: Action, take: () => void): Hit[] {
    const observed = this.onData.map(({ data }) => data?.observe(action));
    const who = observed.some(Boolean) ? describeAction(this.context, action) : '';
    take();
    return this.onData.flatMap((breakpoint, index) => {
      const deed = observed[index];
      return deed ? this.hitOf({ breakpoint, explanation: `${who} ${deed()}` }) : [];
    });
  }

  private hitOf(hit: Hit): Hit[] {
    const { rules, request } = hit.breakpoint;
    try {
      return rules.holds(this.context) ? [{ ...hit, message: rules.message?.(this.context) }] : [];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return [{ ...hit, explanation: `The breakpoint's condition "${request.condition}" fails: ${error.message}` }];
    }
  }

  private bind(target: Target): Pick<Breakpoint, 'sites' | 'data' | 'line'> {
    const { machine, program } = this.context;
    if (target.kind === 'data') return { sites: [], data: new DataWatch(machine, target) };
    if (target.kind === 'line') {
      const { line, sites } = bindLine(program, target.file, target.line);
      return { sites, line: { file: target.file, line } };
    }
    const addresses =
      target.kind === 'function'
        ? bindName(program, target.name.trim()).map((entry) => afterPrologue(program, entry))
        : [bindAddress(target.address)];
    return { sites: addresses.map((address) => ({ address })), line: lineAt(program, addresses[0]) };
  }

  private index(): void {
    const all = [...this.byId.values()];
    const atAddress: typeof this.atAddress = new Map();
    for (const breakpoint of all) {
      for (const site of breakpoint.sites) {
        atAddress.set(site.address, [...(atAddress.get(site.address) ?? []), { breakpoint, site }]);
      }
    }
    this.atAddress = atAddress;
    this.onData = all.filter(({ data }) => data);
    const onCode: Watch = ({ address }) => (atAddress.has(address) ? ALWAYS : undefined);
    this.watches = all.length > 0 ? [anyWatch([onCode, ...all.flatMap(({ data }) => data?.watch ?? [])])] : [];
  }
}
