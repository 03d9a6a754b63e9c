import { errorsOf } from '../core/assembler/result';
import type { Diagnostic } from '../core/assembler/result';
import { Board } from '../core/board/board';
import { readStimulus } from '../core/board/stimulus';
import { looksLikeHex, readHex } from '../core/program/hex';
import { CODE_SIZE, Image } from '../core/program/image';
import { bareProgram } from '../core/program/program';
import type { Program } from '../core/program/program';
import { decodeText } from '../core/text/decode';
import { UserError } from '../core/text/errors';
import { withDebugInfo } from './debug-info';
import { diskFiles, readFile } from './files';
import type { Options } from './options';
import { assembleProgram } from './resolve-options';
import { buildWithSdcc } from './sdcc';

export interface Loaded {
  readonly program: Program;
  /** The warnings of the build. */
  readonly diagnostics: readonly Diagnostic[];
  /** What the user should know about the files, such as that debug information is missing. */
  readonly notes: readonly string[];
}

/** A build with errors. The message names the first one. */
export class BuildError extends UserError {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    const [{ message, span }, ...more] = errorsOf({ diagnostics });
    super(more.length > 0 ? `${message} (and ${more.length} more)` : message, span);
  }
}

/** Reads or builds the program, whatever kind of file it is. */
export async function loadProgram(options: Options): Promise<Loaded> {
  const file = options.program;
  if (!file) throw new UserError('No program is given. Name a file, or set "program" in probe51.json.');
  const bytes = readFile(file);
  const { text } = decodeText(bytes);
  const bare = (image: Image): Loaded => ({ program: bareProgram(image), diagnostics: [], notes: [] });
  if (looksLikeHex(text) || /\.(hex|ihx)$/i.test(file)) {
    return { ...withDebugInfo(readHex(text, file), file, options), diagnostics: [] };
  }
  if (/\.c$/i.test(file)) {
    const { hex, diagnostics } = await buildWithSdcc(options);
    if (!hex) throw new BuildError(diagnostics);
    return { ...withDebugInfo(readHex(decodeText(readFile(hex)).text, hex), hex, options), diagnostics };
  }
  if (/\.(bin|rom)$/i.test(file) || text.includes('\0')) return bare(readBinary(bytes, options.loadAddress, file));

  const assembly = assembleProgram(options, diskFiles);
  if (errorsOf(assembly).length > 0) throw new BuildError(assembly.diagnostics);
  if (!assembly.program.image.used.includes(1)) throw new UserError('The program has no code.', { file });
  return { program: assembly.program, diagnostics: assembly.diagnostics, notes: [] };
}

function readBinary(bytes: Uint8Array, address: number, file: string): Image {
  if (bytes.length === 0) throw new UserError('The file is empty.', { file });
  if (address + bytes.length > CODE_SIZE)
    throw new UserError(`${bytes.length} bytes at address ${address} do not fit in 64 KB of code memory.`, { file });
  const image = new Image();
  image.write(address, bytes);
  return image;
}

/** A chip with the program in it, wired as the options say. */
export function createBoard({ image }: Program, options: Options): Board {
  const file = options.stimulus;
  const stimulus = file ? readStimulus(decodeText(readFile(file)), file, options.clock) : [];
  return new Board({ ...options, image, stimulus });
}
