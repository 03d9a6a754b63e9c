import { formatDiagnostic } from '../core/assembler/result';
import type { Diagnostic } from '../core/assembler/result';
import { Debugger } from '../core/debugger/debugger';
import { UserError } from '../core/text/errors';
import { nearest } from '../core/text/nearest';
import { resolve } from '../core/text/paths';
import { createBoard } from '../host/board/create';
import { diskFiles } from '../host/files';
import { BuildError, loadProgram } from '../host/load-program';
import { isOption, OPTIONS, parseOption } from '../host/options';
import type { Options } from '../host/options';
import { naming, refuse } from '../host/refuse';
import { resolveOptions } from '../host/resolve-options';
import type { Client } from './client';
import { Session } from './session';

/** The options, and beside them whatever the editor adds. */
export interface LaunchArguments {
  readonly [key: string]: unknown;
  /** What relative paths start from. */
  readonly cwd?: string;
  readonly stopOnEntry?: boolean;
  readonly noDebug?: boolean;
  /** Set by the extension; see `stoppedEvent`. */
  readonly __disassembly?: boolean;
}

const LAUNCH_KEYS = ['type', 'request', 'name', 'cwd', 'stopOnEntry', 'noDebug'];

function optionsOf(args: LaunchArguments): Options {
  const folder = resolve(process.cwd(), args.cwd ?? '');
  const { stopOnEntry = false } = args;
  if (typeof stopOnEntry !== 'boolean') naming('"stopOnEntry"', () => refuse(stopOnEntry, 'true or false'));
  const given: Partial<Options> = {};
  for (const [key, value] of Object.entries(args)) {
    if (isOption(key)) Object.assign(given, parseOption(key, value, folder));
    else if (!LAUNCH_KEYS.includes(key)) {
      // Editors add keys of their own, so only a near miss is a mistake.
      const meant = nearest(key, [...Object.keys(OPTIONS), 'stopOnEntry']);
      if (meant) throw new UserError(`"${key}" is not an option. Did you mean "${meant}"?`);
    }
  }
  return resolveOptions(given, folder, diskFiles);
}

function report(diagnostics: readonly Diagnostic[], client: Client): void {
  for (const diagnostic of diagnostics) client.say(formatDiagnostic(diagnostic), 'stderr');
  client.sendCustom('probe51.diagnostics', { diagnostics });
}

/** Builds the program and puts it in a chip, which waits for `configurationDone`. */
export async function launch(args: LaunchArguments, client: Client): Promise<Session> {
  const options = optionsOf(args);
  const { program, diagnostics, notes } = await loadProgram(options).catch((error: unknown) => {
    if (error instanceof BuildError) report(error.diagnostics, client);
    throw error;
  });
  report(diagnostics, client);
  for (const note of notes) client.say(note);
  return new Session(client, args, options, new Debugger(createBoard(program, options), program));
}
