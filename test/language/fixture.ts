import { assemble } from '../../core/assembler';
import type { AssemblerOptions, Span } from '../../core/assembler/result';
import { findChip } from '../../core/chips';
import { Source } from '../../core/language/source';
import { memoryFiles } from '../support/firmware';
import { lines } from '../support/text';

export interface Setup extends Omit<Partial<AssemblerOptions>, 'chip'> {
  chip?: string;
  /** Beside `main.asm`. */
  files?: Record<string, string>;
  modules?: string[];
}

/**
 * A program whose `main.asm` is `text`, at 12 MHz. ` | ` stands for a line break, and `‸` for the cursor.
 * The source is that of the file with the cursor in it.
 */
export function fixture(
  text: string,
  { chip = 'msm80c154s', files: more, modules = ['main.asm'], ...rest }: Setup = {},
) {
  const marked = Object.entries({ 'main.asm': text, ...more }).map(([name, text]) => [name, lines(text)]);
  const [file, own] = marked.find(([, text]) => text.includes('‸')) ?? marked[0];
  const before = own.split('‸')[0].split('\n');
  const cursor = { line: before.length, column: before.at(-1)!.length + 1 };

  const files = memoryFiles(Object.fromEntries(marked.map(([name, text]) => [name, text.replace('‸', '')])));
  const options = { ...rest, chip: findChip(chip)!, clock: 12e6 };
  const build = { modules, partial: false, options, files, assembly: assemble(modules, options, files) };
  return { source: new Source(file, build), cursor, build };
}

export function placeOf({ file, line, column }: Span) {
  return `${file}:${line}:${column}`;
}
