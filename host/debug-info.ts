import { statSync } from 'node:fs';
import type { Image } from '../core/program/image';
import { bareProgram } from '../core/program/program';
import type { Program } from '../core/program/program';
import { readCdb } from '../core/program/sdcc/cdb';
import { readMapLabels } from '../core/program/sdcc/map';
import { decodeText } from '../core/text/decode';
import { folderOf, nameOf, pathKey, resolve } from '../core/text/paths';
import { diskFiles, readFile } from './files';
import { SourceFinder } from './find-sources';
import type { Options } from './options';

export interface Described {
  readonly program: Program;
  readonly notes: readonly string[];
}

function beside(file: string, extension: string): string | undefined {
  const wanted = pathKey(nameOf(file).replace(/\.[^.]*$/, '') + extension);
  const name = diskFiles.list(folderOf(file)).find((name) => pathKey(name) === wanted);
  return name && resolve(folderOf(file), name);
}

export function withDebugInfo(image: Image, hex: string, options: Options): Described {
  const cdb = options.debugInfo ?? beside(hex, '.cdb');
  if (!cdb) return { program: bareProgram(image), notes: [] };
  const finder = new SourceFinder(folderOf(resolve(process.cwd(), cdb)), options, diskFiles);
  const textOf = (file?: string): string | undefined => file && diskFiles.readText(file)?.text;
  const listing = (name: string): string | undefined => textOf(finder.find(`${name}.asm`));
  const program = readCdb(decodeText(readFile(cdb)).text, cdb, image, { listing });
  const symbols = [...program.symbols, ...readMapLabels(textOf(beside(cdb, '.map')) ?? '')];
  const paths = new Map([...new Set(program.lines.map(({ file }) => file))].map((name) => [name, finder.find(name)]));
  const lines = program.lines.flatMap((line) => {
    const file = paths.get(line.file);
    return file ? [{ ...line, file }] : [];
  });
  const newer = [...paths.values()].filter((file) => file && statSync(file).mtimeMs > statSync(cdb).mtimeMs + 2000);
  return { program: { ...program, symbols, lines }, notes: newer.map((file) => `${file} is newer than the build.`) };
}
