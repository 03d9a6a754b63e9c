import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Breakpoint, Request } from '../core/debugger/breakpoints';
import { UserError } from '../core/text/errors';
import { cHex } from '../core/text/numbers';
import type { Session } from './session';

/** A breakpoint as the editor has asked for it. It can be worked out again for a new build. */
export interface Wish {
  /** For a breakpoint on a line. */
  readonly source?: DebugProtocol.Source;
  readonly request: (session: Session) => Request;
}

interface Entry {
  readonly id: number;
  readonly wish: Wish;
  readonly bound?: Breakpoint;
  readonly problem?: string;
}

/** The editor's breakpoints, bound or not. Each request replaces a group: a file's lines, or all of another kind. */
export class BreakpointTable {
  private readonly groups = new Map<string, Entry[]>();
  private lastId = 0;

  constructor(private readonly session: Session) {}

  replace(group: string, wishes: readonly Wish[]): DebugProtocol.Breakpoint[] {
    const old = new Set(this.groups.get(group));
    const entries = wishes.map((wish) => this.enter(wish, old));
    for (const { id } of old) this.session.target.breakpoints.remove(id);
    this.groups.set(group, entries);
    return entries.map((entry) => this.describe(entry));
  }

  /** Binds the breakpoints of the session before a restart, and tells the editor where they are now. */
  takeOver({ groups, lastId }: BreakpointTable): void {
    this.lastId = lastId;
    for (const [group, old] of groups) {
      const entries = old.map(({ wish, id }) => this.enter(wish, new Set(), id));
      this.groups.set(group, entries);
      for (const entry of entries) {
        this.session.client.send('breakpoint', { reason: 'changed', breakpoint: this.describe(entry) });
      }
    }
  }

  /** One that is among `old` already is taken out of there, and keeps its id and its count of hits. */
  private enter(wish: Wish, old: Set<Entry>, id = ++this.lastId): Entry {
    const { session } = this;
    try {
      if (session.args.noDebug) throw new UserError('The program runs without debugging.');
      const request = wish.request(session);
      const same = [...old].find(({ bound }) => JSON.stringify(bound?.request) === JSON.stringify(request));
      if (!same) return { id, wish, bound: session.target.breakpoints.add(id, request) };
      old.delete(same);
      return { ...same, wish };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return { id, wish, problem: error.message };
    }
  }

  private describe({ id, wish, bound, problem }: Entry): DebugProtocol.Breakpoint {
    if (!bound) return { id, verified: false, message: problem, reason: 'failed' };
    const { sources } = this.session;
    const { line, sites } = bound;
    const place = line && (wish.source ? { line: sources.lineIn(wish.source, line.line) } : sources.toEditor(line));
    const instructionReference = sites.length > 0 ? cHex(sites[0].address, 4) : undefined;
    return { id, verified: true, ...place, instructionReference };
  }
}
