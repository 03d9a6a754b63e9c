import { bin, installDependencies, node } from './tools.mjs';

installDependencies();
node([bin('prettier'), '--check', '--log-level', 'warn', '.']);
node([bin('eslint'), '--max-warnings', '0', '.']);
node([bin('typescript', 'tsc')]);
node(['scripts/build.mjs']);
node([bin('mocha'), '--forbid-only', '--reporter', './test/support/reporter.cjs', 'test/**/*.test.ts']);
