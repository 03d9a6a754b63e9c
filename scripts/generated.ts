import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { OPTIONS } from '../host/options';
import { instructionsPage } from './instructions-page';

export const ROOT = join(__dirname, '..');

const read = (file: string): string => readFileSync(join(ROOT, file), 'utf8');

const properties = Object.fromEntries(
  Object.entries(OPTIONS).map(([key, { description, fallback, schema }]) => [
    key,
    { description: `${description}. Default: ${fallback}.`, ...schema },
  ]),
);

const LAUNCH_ONLY = {
  stopOnEntry: { description: 'Stop before the first instruction; in C, at main.', type: 'boolean', default: false },
  cwd: { description: 'The folder that relative paths start from. Default: the workspace folder.', type: 'string' },
};

function manifest(): string {
  const json = JSON.parse(read('package.json'));
  json.contributes.debuggers[0].configurationAttributes = { launch: { properties: { ...properties, ...LAUNCH_ONLY } } };
  return JSON.stringify(json, undefined, 2);
}

function projectSchema(): string {
  return JSON.stringify({
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Probe51 project',
    type: 'object',
    allowTrailingCommas: true,
    additionalProperties: false,
    properties: { $schema: { type: 'string' }, ...properties },
  });
}

/** A page with its first table replaced. */
function withTable(file: string, rows: string[][]): string {
  const table = [rows[0], rows[0].map(() => '-'), ...rows.slice(1)].map((row) => `| ${row.join(' | ')} |\n`).join('');
  return read(file).replace(/(^\|.*\n)+/m, () => table);
}

function optionsPage(): string {
  const rows = Object.entries(OPTIONS).map(([key, { description, fallback }]) => [`\`${key}\``, description, fallback]);
  return withTable('docs/options.md', [['Key', 'Meaning', 'Default'], ...rows]);
}

/** Each file that is made from the code's tables, wholly or in part. */
const MAKERS: Record<string, () => string> = {
  'package.json': manifest,
  'schemas/probe51.schema.json': projectSchema,
  'docs/options.md': optionsPage,
  'docs/instructions.md': instructionsPage,
};

export const GENERATED_FILES = Object.keys(MAKERS);

export async function generate(file: string): Promise<string> {
  const filepath = join(ROOT, file);
  return format(MAKERS[file](), { ...(await resolveConfig(filepath)), filepath });
}
