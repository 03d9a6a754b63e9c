import { getNodeValue, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { ParseError } from 'jsonc-parser';
import { splitLines } from '../core/text/decode';
import { UserError } from '../core/text/errors';
import type { Files } from '../core/text/files';
import { folderOf, resolve } from '../core/text/paths';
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

export function readProjectFile(file: string, files: Files): Partial<Options> {
  const text = files.readText(file)?.text ?? '';
  const fail = (reason: string, offset: number): never => {
    const before = splitLines(text.slice(0, offset));
    throw new UserError(reason, { file, line: before.length, column: before[before.length - 1].length + 1 });
  };
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) fail(describeJsonError(errors[0], text), errors[0].offset);
  if (root && root.type !== 'object') fail('The file must hold one object, such as { "chip": "8052" }.', root.offset);

  const options: Partial<Options> = {};
  for (const { children: [key, value] = [] } of root?.children ?? []) {
    const name = key.value as string;
    if (name === '$schema') continue;
    if (Object.hasOwn(options, name)) fail(`"${name}" is given twice.`, key.offset);
    try {
      Object.assign(options, parseOption(name, getNodeValue(value), folderOf(file)));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      fail(error.reason, key.offset);
    }
  }
  return options;
}

function describeJsonError({ error, offset }: ParseError, text: string): string {
  const code = printParseErrorCode(error);
  if (code === 'InvalidEscapeCharacter' || code === 'InvalidUnicode')
    return 'In JSON a backslash is written twice; a path may use / instead.';
  if (/['“”‘’]/.test(text[offset] ?? '')) return 'JSON takes straight double quotes.';
  return `This is not valid JSON: ${code.replace(/\B[A-Z]/g, ' $&').toLowerCase()}.`;
}
