import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** What each part of the core may import besides `text`. */
const CORE_LAYERS = {
  text: [],
  chips: [],
  isa: ['chips'],
  program: ['isa', 'chips'],
  assembler: ['program', 'isa', 'chips'],
  language: ['assembler', 'program', 'isa', 'chips'],
  machine: ['isa', 'chips'],
  board: ['machine', 'chips'],
  debugger: ['board', 'machine', 'program', 'isa', 'chips'],
  panel: ['debugger', 'board', 'machine', 'program', 'isa', 'chips'],
};
const FRONT_ENDS = ['debug-adapter', 'language-server', 'extension', 'cli'];

function forbid(files, folders, packages) {
  const patterns = [
    { regex: `^(\\.\\./)+(${folders.join('|')})(/|$)`, message: 'Imports run one way; see docs/architecture.md.' },
    { regex: `^(${packages.join('|')})`, message: 'This layer must not depend on its host or on a protocol.' },
  ];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['{core,host,debug-adapter,language-server,extension,cli}/**/*.{ts,tsx}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/prefer-literal-enum-member': ['error', { allowBitwiseExpressions: true }],
      '@typescript-eslint/no-duplicate-enum-values': 'off',
    },
  },
  { files: ['test/**', 'bench/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['core/**'],
    rules: { 'no-restricted-globals': ['error', 'Date', 'performance', 'process', 'Buffer', 'setTimeout', 'console'] },
  },
  Object.entries(CORE_LAYERS).map(([layer, allowed]) => {
    const others = Object.keys(CORE_LAYERS).filter((other) => ![layer, 'text', ...allowed].includes(other));
    return forbid(`core/${layer}/**`, [...others, 'host', ...FRONT_ENDS], ['node:', 'vscode', '@vscode/']);
  }),
  forbid('host/**', FRONT_ENDS, ['vscode', '@vscode/']),
  forbid('debug-adapter/**', ['language-server', 'extension', 'cli'], ['vscode$']),
  forbid('language-server/**', ['debug-adapter', 'extension', 'cli'], ['vscode$']),
);
