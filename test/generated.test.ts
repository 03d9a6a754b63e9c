import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate, GENERATED_FILES, ROOT } from '../scripts/generated';

describe('files made by `npm run generate`', () => {
  for (const file of GENERATED_FILES) {
    it(`${file} is up to date`, async () => assert.equal(readFileSync(join(ROOT, file), 'utf8'), await generate(file)));
  }
});
