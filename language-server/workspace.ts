import type { TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import type { Assembly } from '../core/assembler/result';
import type { Files } from '../core/text/files';
import { normalize, samePath } from '../core/text/paths';
import { diskFiles } from '../host/files';
import { assembleProgram, optionsForFile } from '../host/resolve-options';

export function fileOf(uri: string): string {
  return normalize(URI.parse(uri).fsPath);
}

/** The user's files as the editor has them: unsaved buffers over the disk. */
export class Workspace {
  private readonly files: Files = {
    ...diskFiles,
    readText: (path) => {
      const saved = diskFiles.readText(path);
      const open = this.documents.all().find(({ uri }) => samePath(fileOf(uri), path));
      return open ? { encoding: 'utf-8', ...saved, text: open.getText() } : saved;
    },
  };

  constructor(readonly documents: TextDocuments<TextDocument>) {}

  /** The whole program that a document is part of. */
  assemblyOf(uri: string): Assembly {
    return assembleProgram(optionsForFile(fileOf(uri), this.files), this.files);
  }
}
