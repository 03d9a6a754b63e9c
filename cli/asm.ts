import type { Command } from 'commander';
import { writeHex } from '../core/program/hex';
import { UserError } from '../core/text/errors';
import { resolve, samePath } from '../core/text/paths';
import { writeFile } from '../host/files';
import { modulesOf } from '../host/resolve-options';
import { load, optionsFrom, withOptions } from './options';

export function addAsm(probe51: Command): void {
  const command = probe51
    .command('asm')
    .description('assemble and link sources')
    .argument('[files...]', 'the modules, in link order (default: from probe51.json)')
    .option('-o, --output <file>', 'Intel HEX, or binary if it ends in .bin (default: the first file with .hex)');
  withOptions(command).action(async (files: string[], flags: { output?: string }) => {
    const options = optionsFrom(files, flags);
    const { image } = await load(options);
    const modules = modulesOf(options);
    const output = flags.output ?? modules[0].replace(/(\.[^./]*)?$/, '.hex');
    if (modules.some((module) => samePath(resolve(process.cwd(), module), resolve(process.cwd(), output)))) {
      throw new UserError('The output would overwrite a source. Name another file with -o.', { file: output });
    }
    writeFile(output, /\.bin$/i.test(output) ? image.toBinary() : writeHex(image));
  });
}
