/** Paths as text, in either platform's spelling: projects move between Windows and the rest. */

export function isAbsolute(path: string): boolean {
  return /^([a-z]:)?[\\/]/i.test(path);
}

/** Forward slashes, with `.` and `..` worked out. */
export function normalize(path: string): string {
  const slashed = path.replaceAll('\\', '/');
  const root = /^([a-z]:\/|\/{1,2})?/i.exec(slashed)?.[0] ?? '';
  const parts: string[] = [];
  for (const part of slashed.slice(root.length).split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return root + parts.join('/');
}

export function resolve(folder: string, path: string): string {
  return normalize(isAbsolute(path) || folder === '' ? path : `${folder.replace(/[\\/]$/, '')}/${path}`) || '.';
}

export function folderOf(path: string): string {
  return normalize(path.replace(/[^\\/]*$/, ''));
}

export function nameOf(path: string): string {
  return path.replace(/^.*[\\/]/, '');
}

/** Equal for two spellings of one file. Letter case is ignored, as it was where these projects began. */
export function pathKey(path: string): string {
  return normalize(path).normalize('NFC').toLowerCase();
}

export function samePath(a: string, b: string): boolean {
  return pathKey(a) === pathKey(b);
}
