import type { DebugProtocol } from '@vscode/debugprotocol';
import { linesOf } from '../core/debugger/source-lines';
import type { Program, SourceLine } from '../core/program/program';
import { UserError } from '../core/text/errors';
import { nameOf, pathKey } from '../core/text/paths';
import { BuiltFile, identityOf } from './built-file';
import type { Client } from './client';

export interface EditorLine {
  readonly source: DebugProtocol.Source;
  readonly line: number;
}

/**
 * Translates between the program's lines and the editor's. They differ in how a path is spelt, and
 * once a file has been edited. A line that is no longer on disk is shown in a copy of what was built.
 */
export class Sources {
  /** A file's `sourceReference` is its index plus 1. */
  private readonly files: readonly BuiltFile[];

  constructor(
    program: Program,
    private readonly client: Client,
  ) {
    const paths = new Set(program.lines.flatMap((record) => linesOf(record).map(({ file }) => file)));
    this.files = [...paths].map((path) => new BuiltFile(path));
  }

  get all(): DebugProtocol.Source[] {
    return this.files.map(({ editorPath }) => this.client.sourceOut(editorPath));
  }

  toEditor({ file: path, line }: SourceLine): EditorLine {
    const { client, files } = this;
    const index = files.findIndex((file) => file.path === path);
    const now = files[index].lineNow(line);
    if (now !== undefined) return { source: client.sourceOut(files[index].editorPath), line: client.lineOut(now) };
    return {
      source: { name: nameOf(path), sourceReference: index + 1, origin: 'as built' },
      line: client.lineOut(line),
    };
  }

  /** The number that a line has in a source which the editor has named. */
  lineIn(source: DebugProtocol.Source, line: number): number | undefined {
    const now = source.sourceReference ? line : this.find(source)?.lineNow(line);
    return now && this.client.lineOut(now);
  }

  toProgram(source: DebugProtocol.Source, editorLine: number): SourceLine {
    const file = this.find(source);
    const wanted = this.client.lineIn(editorLine);
    if (!file || source.sourceReference) return { file: file?.path ?? this.client.sourceIn(source), line: wanted };
    const line = file.lineBuilt(wanted);
    if (line === undefined)
      throw new UserError('This line has changed since the program was built. Restart to build it again.');
    return { file: file.path, line };
  }

  /** The program's path for a source, if the program was built from it. */
  pathOf(source: DebugProtocol.Source): string | undefined {
    return this.find(source)?.path;
  }

  textOf({ file, line }: SourceLine): string {
    return this.files.find(({ path }) => path === file)?.lines?.[line - 1] ?? '';
  }

  builtText(source: DebugProtocol.Source): string {
    const lines = this.find(source)?.lines;
    if (!lines) throw new UserError('This source was not found when the program was loaded. Set "sourceMap".');
    return lines.join('\n');
  }

  private find(source: DebugProtocol.Source): BuiltFile | undefined {
    if (source.sourceReference) return this.files[source.sourceReference - 1];
    const path = this.client.sourceIn(source);
    const identity = identityOf(path);
    const file = this.files.find((file) => file.identity === identity || pathKey(file.path) === pathKey(path));
    // Through a link, the editor would take the program's spelling for a second file.
    if (file && pathKey(file.path) !== pathKey(path)) file.editorPath = path;
    return file;
  }
}
