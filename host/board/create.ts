import { Board } from '../../core/board/board';
import { readStimulus } from '../../core/board/stimulus';
import type { Program } from '../../core/program/program';
import { decodeText } from '../../core/text/decode';
import { readFile } from '../files';
import type { Options } from '../options';

/** A chip with the program in it, wired as the options say. */
export function createBoard({ image }: Program, options: Options): Board {
  const file = options.stimulus;
  const stimulus = file ? readStimulus(decodeText(readFile(file)), file, options.clock, options.board) : [];
  return new Board({ ...options, image, stimulus });
}
