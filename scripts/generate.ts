import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate, GENERATED_FILES, ROOT } from './generated';

for (const file of GENERATED_FILES) void generate(file).then((text) => writeFileSync(join(ROOT, file), text));
