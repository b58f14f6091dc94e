import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder of pkg/src, and the others that it may import. None imports an entry. */
const LAYERS = {
  common: [],
  bridge: ['common', '../generated'],
  api: ['common', 'bridge'],
  hooks: ['common', 'bridge'],
  geometry: ['common', 'bridge', '../generated'],
  three: ['common'],
};
const oneWayImports = Object.entries(LAYERS).map(([folder, allowed]) => {
  const regex = `^\\.\\./${allowed.map((other) => `(?!${other}/)`).join('')}`;
  const message = `${folder} may import only: ${[folder, ...allowed].join(', ')}.`;
  return {
    files: [`pkg/src/${folder}/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
  };
});

export default defineConfig(
  globalIgnores(['target', 'fuzz', 'pkg/dist', 'pkg/generated', 'www/dist']),
  js.configs.recommended,
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  oneWayImports,
  {
    files: ['pkg/src/three/views/*.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex: '^\\.\\./\\.\\./(?!common/)' }] }] },
  },
  {
    files: ['pkg/src/**/hooks/*.ts', 'pkg/src/api/extension.ts', 'pkg/src/bridge/steps.ts'],
    // Hot hooks pass their arguments on without gathering them. A label marks the checking mode's calls.
    rules: { 'prefer-rest-params': 'off', 'prefer-spread': 'off', 'no-unused-labels': 'off' },
  },
  // The type checker knows its globals.
  { files: ['emscripten/*.js'], rules: { 'no-undef': 'off' } },
  { files: ['*.js', 'scripts/**', 'tests/**/*.js'], languageOptions: { globals: globals.node } },
  { files: ['tests/**/*.js'], languageOptions: { globals: globals.browser } },
);
