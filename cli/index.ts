#!/usr/bin/env node
import { Command } from 'commander';
import { formatDiagnostic } from '../core/assembler/result';
import { formatPosition, UserError } from '../core/text/errors';
import { BuildError } from '../host/load-program';
import { description, version } from '../package.json';
import { addAsm } from './asm';
import { addDisasm } from './disasm';
import { addRun } from './run';

const EXAMPLES = `
Examples:
  probe51 asm blink.asm                        assemble to blink.hex
  probe51 run basic.hex < program.bas          run, with the UART on stdin and stdout
  probe51 run test.asm --until done --state state.json
  probe51 disasm firmware.hex > firmware.asm

Options come from the nearest probe51.json; flags override it.
Exit status: 0 done, 1 bad input or usage, 2 firmware fault, 3 --until was not reached.`;

function describe(error: UserError): string {
  if (error instanceof BuildError) return error.diagnostics.map(formatDiagnostic).join('\n');
  return `${error.position ? formatPosition(error.position) : 'probe51'}: error: ${error.reason}`;
}

const probe51 = new Command('probe51').description(description).version(version).addHelpText('after', EXAMPLES);
probe51.configureOutput({ outputError: (text, write) => write(`probe51: ${text}`) });
addAsm(probe51);
addRun(probe51);
addDisasm(probe51);
probe51
  .command('dap')
  .description('serve the Debug Adapter Protocol on stdin and stdout')
  .action(async () => (await import('../debug-adapter')).serveDap());
probe51
  .command('lsp')
  .description('serve the Language Server Protocol on stdin and stdout')
  .option('--stdio', 'accepted because editors add it')
  .action(async () => (await import('../language-server')).serveLsp());

process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, is no error.
  if (code === 'EPIPE' || code === 'ECONNRESET' || process.exitCode === 1) return;
  console.error(`probe51: error: Cannot write to stdout: ${message}.`);
  process.exitCode = 1;
});
probe51.parseAsync().catch((error: unknown) => {
  if (!(error instanceof UserError)) throw error;
  console.error(describe(error));
  process.exitCode = 1;
});
