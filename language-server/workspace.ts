import type { Location, Position, TextDocuments, WorkspaceEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { assemble } from '../core/assembler';
import type { Span } from '../core/assembler/result';
import { isForeign } from '../core/language/foreign';
import { Source } from '../core/language/source';
import type { Build, Edit } from '../core/language/source';
import { remember } from '../core/lookup';
import type { DecodedText } from '../core/text/decode';
import type { UserError } from '../core/text/errors';
import type { Files } from '../core/text/files';
import { normalize, pathKey } from '../core/text/paths';
import { rangeOf, textEditOf } from './convert';
import { Disk } from './disk';
import { alone, findMembership, tiesOf } from './membership';
import type { Membership } from './membership';

const DISK_POLL_MS = 500;
const TYPING_PAUSE_MS = 100;
const UNDECODED = '\ufffd';

/** A document that is not saved anywhere goes by its name. */
function fileOf(uri: string): string {
  return normalize(URI.parse(uri).fsPath);
}

/** The user's programs as the editor has them: unsaved buffers over the disk. They are assembled on demand. */
export class Workspace {
  private readonly files: Files;
  private readonly disk = new Disk();
  private readonly listeners: (() => void)[] = [];
  private pause?: NodeJS.Timeout;
  /** By the key of their path. */
  private readonly buffers = new Map<string, TextDocument>();
  /** Finding a file's program reads its neighbours, so this outlasts the edits that cannot bear on it. */
  private readonly memberships = new Map<string, Membership>();
  private readonly ties = new Map<string, string>();
  private readonly builds = new Map<string, Build>();
  private readonly sources = new Map<string, Source | undefined>();

  constructor(private readonly documents: TextDocuments<TextDocument>) {
    const { disk } = this;
    this.files = {
      readBytes: disk.readBytes,
      readText: (path) => this.readText(path),
      list: (path) => disk.list(path),
    };
    documents.onDidChangeContent(({ document }) => {
      const ties = tiesOf(document.getText());
      const tiesChanged = ties !== this.ties.get(document.uri);
      this.ties.set(document.uri, ties);
      this.buffers.set(pathKey(fileOf(document.uri)), document);
      this.forget(tiesChanged);
    });
    documents.onDidClose(({ document }) => {
      this.ties.delete(document.uri);
      this.buffers.delete(pathKey(fileOf(document.uri)));
      this.forget(true);
    });
    setInterval(() => this.checkDisk(), DISK_POLL_MS).unref();
  }

  /** Calls back when typing pauses, and after a change to a file that a program has read. */
  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  checkDisk(): void {
    if (this.disk.refresh()) this.forget(true);
  }

  get openUris(): string[] {
    return this.documents.keys();
  }

  /** A document within its program; nothing if that is evidently for another processor. */
  sourceOf(uri: string): Source | undefined {
    return remember(this.sources, uri, () => {
      const build = this.buildOf(this.membershipOf(uri));
      return isForeign(build) ? undefined : new Source(fileOf(uri), build);
    });
  }

  mistakesOf(uri: string): readonly UserError[] {
    return this.membershipOf(uri).mistakes;
  }

  /** Where the editor first shows a character that it could not decode, though the file on disk has none. */
  garbledAt(uri: string): Position | undefined {
    const document = this.documents.get(uri);
    const offset = document?.getText().indexOf(UNDECODED) ?? -1;
    const isSoundOnDisk = offset >= 0 && this.disk.readText(fileOf(uri))?.text.includes(UNDECODED) === false;
    return isSoundOnDisk ? document?.positionAt(offset) : undefined;
  }

  /** An open file keeps the editor's own spelling. */
  uriOf(file: string): string {
    return this.bufferOf(file)?.uri ?? URI.file(file).toString();
  }

  locationOf(span: Span): Location {
    return { uri: this.uriOf(span.file), range: rangeOf(span) };
  }

  workspaceEditOf(edits: readonly Edit[]): WorkspaceEdit {
    const changes: NonNullable<WorkspaceEdit['changes']> = {};
    for (const edit of edits) (changes[this.uriOf(edit.span.file)] ??= []).push(textEditOf(edit));
    return { changes };
  }

  private forget(memberships: boolean): void {
    if (memberships) this.memberships.clear();
    this.builds.clear();
    this.sources.clear();
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.listeners.forEach((listener) => listener()), TYPING_PAUSE_MS);
  }

  private bufferOf(file: string): TextDocument | undefined {
    return this.buffers.get(pathKey(file));
  }

  private readText(path: string): DecodedText | undefined {
    const saved = this.disk.readText(path);
    const buffer = this.bufferOf(path);
    return buffer ? { encoding: 'utf-8', ...saved, text: buffer.getText() } : saved;
  }

  private membershipOf(uri: string): Membership {
    const isSaved = URI.parse(uri).scheme === 'file';
    return remember(this.memberships, uri, () =>
      isSaved ? findMembership(fileOf(uri), this.files) : alone(fileOf(uri)),
    );
  }

  private buildOf({ modules, options, partial }: Membership): Build {
    const { files } = this;
    const make = (): Build => ({ modules, options, partial, files, assembly: assemble(modules, options, files) });
    return remember(this.builds, modules.map(pathKey).join('\n'), make);
  }
}
