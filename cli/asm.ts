import type { Command } from 'commander';
import { chooseDialect } from '../core/assembler/detect-dialect';
import { DIALECTS } from '../core/assembler/dialects';
import { errorsOf } from '../core/assembler/result';
import { writeHex } from '../core/program/hex';
import { UserError } from '../core/text/errors';
import { counted } from '../core/text/numbers';
import { diskFiles, writeFile } from '../host/files';
import { assembleProgram, modulesOf } from '../host/resolve-options';
import { load, optionsFrom, withOptions } from './options';
import { checkOutputs } from './outputs';

interface Flags {
  readonly output?: string;
  readonly listing?: string;
  readonly verbose?: boolean;
}

export function addAsm(probe51: Command): void {
  const command = probe51
    .command('asm')
    .description('assemble and link sources')
    .argument('[files...]', 'the modules, in link order (default: from probe51.json)')
    .option('-o, --output <file>', 'Intel HEX, or binary if it ends in .bin (default: the first file with .hex)')
    .option('--listing <file>', 'write the source with addresses, bytes, cycles and a table of symbols')
    .option('--verbose', 'say which dialect is used and why, and what is written');
  withOptions(command).action(asm);
}

async function asm(files: string[], flags: Flags): Promise<void> {
  const options = optionsFrom(files, flags);
  const modules = modulesOf(options);
  if (flags.verbose) {
    const { id, reason } = chooseDialect(modules, options.dialect, diskFiles);
    console.error(`Dialect: ${id} (${DIALECTS[id].name}), because ${reason}.`);
  }
  const { image } = await load(options);
  const output = flags.output ?? modules[0].replace(/(\.[^./]*)?$/, '.hex');
  // The includes are known only by assembling again, which an ordinary build need not pay for.
  const assembly = flags.listing || !/\.(hex|ihx|bin)$/i.test(output) ? assembleProgram(options, diskFiles) : undefined;
  checkOutputs({ '-o': output, '--listing': flags.listing }, options, assembly?.files);
  if (flags.listing && assembly) {
    // The program has been loaded, so errors mean that it is not assembly source.
    if (errorsOf(assembly).length > 0) throw new UserError('Only assembly source has a listing. Use probe51 disasm.');
    writeFile(flags.listing, assembly.listing());
  }
  writeFile(output, /\.bin$/i.test(output) ? image.toBinary() : writeHex(image));
  if (flags.verbose ?? process.stderr.isTTY) {
    const size = image.blocks().reduce((sum, { bytes }) => sum + bytes.length, 0);
    console.error(`Wrote ${output}: ${counted(size, 'byte')} of code.`);
  }
}
