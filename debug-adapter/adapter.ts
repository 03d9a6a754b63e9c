import { DebugSession, Event, Response } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { messageOf, UserError } from '../core/text/errors';
import { Client, THREAD_ID } from './client';
import { launch } from './launch';
import type { LaunchArguments } from './launch';
import { breakpoints } from './requests/breakpoints';
import { dataBreakpoints } from './requests/data-breakpoints';
import { execution } from './requests/execution';
import { faults } from './requests/faults';
import type { Feature, Handler } from './requests/handlers';
import { memory } from './requests/memory';
import { panel } from './requests/panel';
import { stack } from './requests/stack';
import { variables } from './requests/variables';
import type { Session } from './session';

const FEATURES: readonly Feature[] = [breakpoints, dataBreakpoints, faults, execution, stack, variables, memory, panel];
const HANDLERS = new Map<string, Handler>(FEATURES.flatMap(({ handlers }) => Object.entries(handlers)));

const CAPABILITIES: DebugProtocol.Capabilities = Object.assign(
  { supportsRestartRequest: true, supportsTerminateRequest: true },
  ...FEATURES.map(({ capabilities }) => capabilities),
);

/** Editors show the errors of other requests where they belong, or expect them to fail often. */
const SHOWN_ERRORS = ['launch', 'restart', 'restartFrame', 'goto'];

/** The connection: it begins and ends sessions, and hands every other request to its handler. */
export class Adapter extends DebugSession {
  private readonly client = new Client((event, body) => this.sendEvent(new Event(event, body)));
  private session?: Session;

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    void this.answer(request);
  }

  private async answer(request: DebugProtocol.Request): Promise<void> {
    const { command } = request;
    const response: DebugProtocol.Response = new Response(request);
    try {
      response.body = await this.handle(command, request.arguments ?? {});
    } catch (error) {
      const message = error instanceof UserError ? error.message : `Probe51 failed: ${messageOf(error)}`;
      // The text goes in as a variable, so that braces in it stay text.
      const detail = {
        id: 1,
        format: '{_text}',
        variables: { _text: message },
        showUser: SHOWN_ERRORS.includes(command),
      };
      Object.assign(response, { success: false, message, body: { error: detail } });
    }
    this.sendResponse(response);
    if (command === 'launch' && response.success) this.client.send('initialized');
    if (command === 'terminate') this.client.send('terminated');
    if (command === 'disconnect') this.shutdown();
  }

  private async handle(command: string, args: unknown): Promise<unknown> {
    switch (command) {
      case 'initialize':
        this.client.features = args as DebugProtocol.InitializeRequestArguments;
        return CAPABILITIES;
      case 'launch':
        return this.use(await launch(args as LaunchArguments, this.client));
      case 'restart':
        return this.restart(args as { arguments?: LaunchArguments });
      case 'terminate':
      case 'disconnect':
        return this.use(undefined);
    }
    const handler = HANDLERS.get(command);
    if (!handler) throw new UserError(`The request "${command}" is not supported.`);
    return handler(args as never, this.launched);
  }

  private get launched(): Session {
    if (!this.session) throw new UserError('No program has been launched.');
    return this.session;
  }

  private use(session: Session | undefined): void {
    this.session?.close();
    this.session = session;
    if (session) for (const { attach } of FEATURES) attach?.(session);
  }

  /** If the build fails, the old session goes on. */
  private async restart({ arguments: args }: { arguments?: LaunchArguments }): Promise<void> {
    const session = await launch(args ?? this.launched.args, this.client);
    session.takeOver(this.launched);
    this.use(session);
    this.client.send('continued', { threadId: THREAD_ID, allThreadsContinued: true });
    session.begin();
  }
}
