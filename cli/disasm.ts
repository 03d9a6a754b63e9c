import type { Command, OptionValues } from 'commander';
import { sourceText } from '../core/program/source-text';
import { load, optionsFrom, withOptions } from './options';

export function addDisasm(probe51: Command): void {
  const command = probe51
    .command('disasm')
    .description('print a program as source that assembles to the same bytes')
    .argument('[program]', 'source, HEX, binary or OMF-51 object (default: from probe51.json)');
  withOptions(command).action(async (file: string | undefined, flags: OptionValues) => {
    const options = optionsFrom([file], flags);
    process.stdout.write(sourceText(await load(options), options.chip));
  });
}
