import { assemble } from '../assembler';
import { errorsOf } from '../assembler/result';
import type { Assembly } from '../assembler/result';
import { splitLines } from '../text/decode';
import type { Files } from '../text/files';
import { samePath } from '../text/paths';
import type { Build, Edit } from './source';

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const lines = splitLines(text);
  for (const { span, text } of edits.toSorted((a, b) => b.span.column - a.span.column)) {
    const line = lines[span.line - 1];
    lines[span.line - 1] = line.slice(0, span.column - 1) + text + line.slice(span.endColumn - 1);
  }
  return lines.join('\n');
}

/** Assembles the program as edits would leave it, to see that they change no byte and add no error. */
export function areHarmless({ modules, options, files, assembly }: Build, edits: readonly Edit[]): boolean {
  const edited: Files = {
    ...files,
    readText(path) {
      const saved = files.readText(path);
      const its = edits.filter(({ span }) => samePath(span.file, path));
      return saved && { ...saved, text: applyEdits(saved.text, its) };
    },
  };
  const after = assemble(modules, options, edited);
  return errorsOf(after).length <= errorsOf(assembly).length && bytesOf(after) === bytesOf(assembly);
}

function bytesOf({ statements }: Assembly): string {
  return statements.map(({ address, bytes }) => `${address}:${bytes.join()}`).join(' ');
}
