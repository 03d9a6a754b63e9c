import { errorsOf } from '../core/assembler/result';
import type { Diagnostic } from '../core/assembler/result';
import { looksLikeHex, readHex } from '../core/program/hex';
import { CODE_SIZE, Image } from '../core/program/image';
import { readObject } from '../core/program/omf/object';
import { looksLikeOmf } from '../core/program/omf/records';
import type { Program } from '../core/program/program';
import { looksLikeCdb } from '../core/program/sdcc/cdb-records';
import { decodeText } from '../core/text/decode';
import { UserError } from '../core/text/errors';
import { beside, describe } from './debug-info';
import type { Described } from './debug-info';
import { diskFiles, readFile } from './files';
import type { Options } from './options';
import { assembleProgram, modulesOf } from './resolve-options';
import { buildWithSdcc } from './sdcc';

export interface Loaded {
  readonly program: Program;
  /** The warnings of the build. */
  readonly diagnostics: readonly Diagnostic[];
  /** What the user should know about the files, such as that debug information is missing. */
  readonly notes: readonly string[];
  /** Those of the notes that matter even when nothing is debugged. */
  readonly warnings: readonly string[];
}

/** A build with errors. The message names the first one. */
export class BuildError extends UserError {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    const [{ message, span }, ...more] = errorsOf({ diagnostics });
    super(more.length > 0 ? `${message} (and ${more.length} more)` : message, span);
  }
}

/** A definition of `main`, which no assembly source has. */
const C_MAIN = /^[ \t]*(?:(?:void|int)\s+)?main\s*\([\w\s]*\)\s*\{/m;

/** Reads or builds the program. What a file holds decides; its extension counts only where that is unclear. */
export async function loadProgram(options: Options): Promise<Loaded> {
  const file = options.program;
  if (!file) throw new UserError('No program is given. Name a file, or set "program" in probe51.json.');
  const bytes = readFile(file);
  // For the clear error if one is missing.
  options.sources.forEach(readFile);
  const { text } = decodeText(bytes);
  if (looksLikeOmf(bytes)) return loaded(describe(readObject(bytes, file).image, file, options, true));
  if (looksLikeHex(text)) return loaded(loadHex(file, options));
  if (looksLikeCdb(text)) return loaded(loadHex(hexBeside(file), { ...options, debugInfo: file }));
  if (/\.(bin|rom)$/i.test(file) || text.includes('\0')) {
    return loaded(describe(readBinary(bytes, options.loadAddress, file), file, options));
  }
  if (modulesOf(options).some((module) => /\.c$/i.test(module)) || C_MAIN.test(text)) return loadC(options);
  return /\.(hex|ihx)$/i.test(file) ? loaded(loadHex(file, options)) : loadAssembly(file, options);
}

function loaded({ program, warnings = [], hints = [] }: Described, diagnostics: readonly Diagnostic[] = []): Loaded {
  return { program, diagnostics, warnings, notes: [...warnings, ...hints] };
}

function loadHex(file: string, options: Options): Described {
  return describe(readHex(decodeText(readFile(file)).text, file), file, options);
}

function hexBeside(file: string): string {
  const hex = beside(file, '.ihx') ?? beside(file, '.hex');
  if (!hex)
    throw new UserError('This is debug information, with no code. The program is the .ihx or .hex file.', { file });
  return hex;
}

async function loadC(options: Options): Promise<Loaded> {
  const { hex, diagnostics } = await buildWithSdcc(options);
  if (!hex) throw new BuildError(diagnostics);
  return loaded(loadHex(hex, { ...options, debugInfo: undefined }), diagnostics);
}

function loadAssembly(file: string, options: Options): Loaded {
  const assembly = assembleProgram(options, diskFiles);
  if (errorsOf(assembly).length > 0) throw new BuildError(assembly.diagnostics);
  if (!assembly.program.image.used.includes(1)) throw new UserError('The program has no code.', { file });
  return loaded(assembly, assembly.diagnostics);
}

function readBinary(bytes: Uint8Array, address: number, file: string): Image {
  if (bytes.length === 0) throw new UserError('The file is empty.', { file });
  if (address + bytes.length > CODE_SIZE)
    throw new UserError(`${bytes.length} bytes at address ${address} do not fit in 64 KB of code memory.`, { file });
  const image = new Image();
  image.write(address, bytes);
  return image;
}
