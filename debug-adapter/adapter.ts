import { DebugSession, Event, Response } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { messageOf, UserError } from '../core/text/errors';
import { Client } from './client';
import { launch } from './launch';
import type { LaunchArguments } from './launch';
import { breakpoints } from './requests/breakpoints';
import { execution } from './requests/execution';
import type { Feature, Handler } from './requests/handlers';
import { memory } from './requests/memory';
import { panel } from './requests/panel';
import { state } from './requests/state';
import type { Session } from './session';

const FEATURES: readonly Feature[] = [breakpoints, execution, state, memory, panel];
const HANDLERS = new Map<string, Handler>(FEATURES.flatMap(({ handlers }) => Object.entries(handlers)));

/** The connection: it begins and ends the session, and hands every other request to its handler. */
export class Adapter extends DebugSession {
  private readonly client = new Client((event, body) => this.sendEvent(new Event(event, body)));
  private session?: Session;

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    void this.answer(request);
  }

  private async answer(request: DebugProtocol.Request): Promise<void> {
    const response: DebugProtocol.Response = new Response(request);
    try {
      response.body = await this.handle(request);
    } catch (error) {
      const message = error instanceof UserError ? error.message : `Probe51 failed: ${messageOf(error)}`;
      // The text goes in as a variable, so that braces in it stay text.
      const detail = {
        id: 1,
        format: '{_text}',
        variables: { _text: message },
        showUser: request.command === 'launch',
      };
      Object.assign(response, { success: false, message, body: { error: detail } });
    }
    this.sendResponse(response);
    if (request.command === 'launch' && response.success) this.client.send('initialized');
    if (request.command === 'disconnect') this.shutdown();
  }

  private async handle({ command, arguments: args = {} }: DebugProtocol.Request): Promise<unknown> {
    switch (command) {
      case 'initialize':
        this.client.features = args as DebugProtocol.InitializeRequestArguments;
        return Object.assign({}, ...FEATURES.map(({ capabilities }) => capabilities));
      case 'launch':
        this.session = await launch(args as LaunchArguments, this.client);
        for (const { attach } of FEATURES) attach?.(this.session);
        return undefined;
      case 'disconnect':
        return this.session?.close();
    }
    const handler = HANDLERS.get(command);
    if (!handler) throw new UserError(`The request "${command}" is not supported.`);
    if (!this.session) throw new UserError('No program has been launched.');
    return handler(args as never, this.session);
  }
}
