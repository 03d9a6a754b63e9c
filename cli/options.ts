import type { Command, OptionValues } from 'commander';
import { formatDiagnostic } from '../core/assembler/result';
import type { Program } from '../core/program/program';
import { normalize } from '../core/text/paths';
import { diskFiles } from '../host/files';
import { loadProgram } from '../host/load-program';
import { isOption, OPTIONS, parseOption } from '../host/options';
import type { Options } from '../host/options';
import { resolveOptions } from '../host/resolve-options';

const SHORT_FLAGS: Partial<Record<keyof Options, string>> = { includePaths: '-I, ', defines: '-D, ' };

function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

/** Gives a command a flag for each option but the program. */
export function withOptions(command: Command): Command {
  for (const key of Object.keys(OPTIONS).filter(isOption)) {
    if (key === 'program') continue;
    const { placeholder, description, fallback } = OPTIONS[key];
    const flags = `${SHORT_FLAGS[key] ?? ''}${flagOf(key)} <${placeholder.replace('...', '')}>`;
    const help = `${description}${fallback === 'none' ? '' : ` (default: ${fallback})`}`;
    if (!placeholder.endsWith('...')) command.option(flags, help);
    else
      command.option(flags, `${help}; may be repeated`, (value: string, earlier: string[] = []) => [...earlier, value]);
  }
  return command;
}

/** The options that flags and the nearest `probe51.json` give. Files after the first are further modules. */
export function optionsFrom([program, ...modules]: readonly (string | undefined)[], flags: OptionValues): Options {
  const sources: unknown[] = [...modules, ...((flags.sources as unknown[] | undefined) ?? [])];
  const given: Partial<Options> = {};
  for (const [key, value] of Object.entries({ ...flags, program, sources: sources.length > 0 ? sources : undefined })) {
    if (isOption(key) && value !== undefined) Object.assign(given, parseOption(key, value, '', flagOf(key)));
  }
  return resolveOptions(given, normalize(process.cwd()), diskFiles);
}

/** Loads the program, with its warnings on stderr. */
export async function load(options: Options): Promise<Program> {
  const { program, diagnostics, warnings } = await loadProgram(options);
  for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic));
  for (const warning of warnings) console.error(`probe51: warning: ${warning}`);
  return program;
}
