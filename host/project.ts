import { applyEdits, getNodeValue, modify } from 'jsonc-parser';
import { UserError } from '../core/text/errors';
import type { Files } from '../core/text/files';
import { folderOf, resolve } from '../core/text/paths';
import { parseJson } from './json';
import type { Json } from './json';
import { parseOption } from './options';
import type { Options } from './options';

export const PROJECT_FILE = 'probe51.json';

/** The nearest `probe51.json` in or above an absolute folder. */
export function findProjectFile(folder: string, files: Files): string | undefined {
  const file = resolve(folder, PROJECT_FILE);
  if (files.readText(file)) return file;
  const parent = folderOf(folder);
  return parent === folder || parent === '' ? undefined : findProjectFile(parent, files);
}

/** Is told of a mistake in `probe51.json`. If it returns, the reading goes on without that part. */
export type OnMistake = (error: UserError) => void;

function refuse(error: UserError): void {
  throw error;
}

export function readProjectFile(file: string, files: Files, onMistake: OnMistake = refuse): Partial<Options> {
  const options: Partial<Options> = {};
  attempt(onMistake, () => {
    const { root, fail } = parseProject(files.readText(file)?.text ?? '', file);
    for (const { children: [key, value] = [] } of root?.children ?? []) {
      const name = key.value as string;
      if (name === '$schema') continue;
      attempt(onMistake, () => {
        if (Object.hasOwn(options, name)) fail(`"${name}" is given twice.`, key.offset);
        try {
          Object.assign(options, parseOption(name, getNodeValue(value), folderOf(file)));
        } catch (error) {
          // An option that names another file, such as `board`, gives its own place.
          if (!(error instanceof UserError) || error.position) throw error;
          fail(error.reason, key.offset);
        }
      });
    }
  });
  return options;
}

/** The text of a project file with one option set. Its comments and layout stay. */
export function withOption(text: string, file: string, key: string, value: string): string {
  const start = parseProject(text, file).root ? text : `${text.trim()}\n{}\n`.trimStart();
  return applyEdits(start, modify(start, [key], value, { formattingOptions: { insertSpaces: true, tabSize: 2 } }));
}

function parseProject(text: string, file: string): Json {
  const json = parseJson(text, file);
  if (json.root && json.root.type !== 'object') {
    json.fail('The file must hold one object, such as { "chip": "8052" }.', json.root.offset);
  }
  return json;
}

function attempt(onMistake: OnMistake, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    onMistake(error);
  }
}
