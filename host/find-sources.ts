import { remember } from '../core/lookup';
import type { Files } from '../core/text/files';
import { folderOf, isAbsolute, nameOf, normalize, pathKey, resolve } from '../core/text/paths';
import type { Options } from './options';

/** PlatformIO's `.pio/build/<environment>` is the deepest of the usual output folders. */
const MAX_LEVELS_UP = 3;
const MAX_FOLDERS = 2000;
/** What tells a project's folder from a folder of output. */
const PROJECT_MARK = /^(\.git|makefile|cmakelists\.txt|platformio\.ini|probe51\.json)$|\.c$/i;
const NEVER_SEARCHED = /^(\.|node_modules$)|\.[a-z]\w{0,3}$/i;

/** Equal for a file's name and for what SDCC makes of it: `main_x.c` for `main-x.c`, and `.asm` for any assembly. */
function looseKey(name: string): string {
  return pathKey(name)
    .replace(/\.(s|s51|a51|src)$/, '.asm')
    .replace(/[^a-z\d.]+/g, '_');
}

/** Finds the files that a build names, although it ran in another folder or on another system. */
export class SourceFinder {
  /** The output folder and those above it, nearest first. */
  private readonly bases: string[];
  private readonly folders = new Map<string, string | undefined>();
  private readonly trees = new Map<string, string[]>();

  constructor(
    folder: string,
    private readonly options: Pick<Options, 'sourceMap' | 'includePaths' | 'sources'>,
    private readonly files: Files,
  ) {
    this.bases = [folder];
    while (this.bases.length <= MAX_LEVELS_UP) this.bases.push(folderOf(this.bases[this.bases.length - 1]));
  }

  /** Nothing if there is no such file, or if several fit equally well. The folder `near` is tried first. */
  find(recorded: string, near?: string): string | undefined {
    const path = normalize(recorded);
    for (const candidate of [...(near ? [resolve(near, path)] : []), ...this.candidates(path)]) {
      const found = this.onDisk(candidate);
      if (found && this.files.readBytes(found)) return found;
    }
    const { sourceMap, includePaths, sources } = this.options;
    let found = bestFits(path, sources);
    for (const root of [...Object.values(sourceMap), ...this.projectFolders(), ...includePaths]) {
      if (found.length === 0) found = bestFits(path, this.tree(root));
    }
    return found.length === 1 ? resolve(process.cwd(), found[0]) : undefined;
  }

  private candidates(path: string): string[] {
    const mapped = Object.entries(this.options.sourceMap).flatMap(([from, to]) => {
      const prefix = normalize(from).replace(/[^/]$/, '$&/');
      return pathKey(path.slice(0, prefix.length)) === pathKey(prefix) ? [resolve(to, path.slice(prefix.length))] : [];
    });
    if (isAbsolute(path)) return [...mapped, path];
    // A bare name says too little to be looked for outside the project.
    const bases = path.includes('/') ? this.bases : this.projectFolders();
    return [...mapped, ...bases.map((base) => resolve(base, path))];
  }

  /** From the output folder up to the project's. */
  private projectFolders(): string[] {
    const top = this.bases.findIndex((base) => this.files.list(base).some((name) => PROJECT_MARK.test(name)));
    return this.bases.slice(0, top < 0 ? 2 : top + 1);
  }

  /** The path in the letter case that it has on disk. */
  private onDisk(path: string): string | undefined {
    const [folder, name] = [folderOf(path), nameOf(path)];
    if (name === '') return path;
    const parent = this.folderOnDisk(folder);
    const names = parent === undefined ? [] : this.files.list(parent);
    const found = names.includes(name) ? name : names.find((other) => pathKey(other) === pathKey(name));
    return parent === undefined || found === undefined ? undefined : resolve(parent, found);
  }

  /** A short name such as RUNNER~1 is in no list, so such a folder is taken as written if it answers. */
  private folderOnDisk(folder: string): string | undefined {
    return remember(
      this.folders,
      folder,
      () => this.onDisk(folder) ?? (this.files.list(folder).length > 0 ? folder : undefined),
    );
  }

  /** Everything in and below a folder. */
  private tree(root: string): string[] {
    let paths = this.trees.get(root);
    if (paths) return paths;
    this.trees.set(root, (paths = []));
    const folders = [root];
    for (let index = 0; index < Math.min(folders.length, MAX_FOLDERS); index++) {
      for (const name of this.files.list(folders[index])) {
        paths.push(resolve(folders[index], name));
        if (!NEVER_SEARCHED.test(name)) folders.push(resolve(folders[index], name));
      }
    }
    return paths;
  }
}

/** The files of that name whose paths end most like the one that the build gave. */
function bestFits(path: string, files: readonly string[]): string[] {
  const wanted = pathKey(path).split('/').reverse();
  const likeness = (file: string): number => {
    const parts = pathKey(file).split('/').reverse();
    const differs = wanted.findIndex((part, index) => part !== parts[index]);
    return differs < 0 ? wanted.length : differs;
  };
  // Two names in another script would be loosely equal, but SDCC leaves no such letters in a name.
  const isLoose = /^[\w.-]+$/.test(wanted[0]);
  const namesakes = files.filter(
    (file) => likeness(file) > 0 || (isLoose && looseKey(nameOf(file)) === looseKey(wanted[0])),
  );
  const best = Math.max(...namesakes.map(likeness));
  return namesakes.filter((file) => likeness(file) === best);
}
