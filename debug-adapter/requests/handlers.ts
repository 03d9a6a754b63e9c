import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Session } from '../session';

/** Answers one request with its response's body. A `UserError` becomes the error response. */
export type Handler = (args: never, session: Session) => unknown;

/** A group of requests, with the capabilities that they make true. */
export interface Feature {
  readonly capabilities: DebugProtocol.Capabilities;
  readonly handlers: Readonly<Record<string, Handler>>;
  /** Called for each new session. */
  readonly attach?: (session: Session) => void;
}
