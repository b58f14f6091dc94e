import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['target', 'fuzz', 'pkg/dist', 'pkg/generated']),
  js.configs.recommended,
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // Hot hooks pass their arguments on without gathering them.
  { files: ['pkg/src/hooks/*.ts'], rules: { 'prefer-rest-params': 'off', 'prefer-spread': 'off' } },
  { files: ['*.js', 'scripts/**', 'tests/**/*.js'], languageOptions: { globals: globals.node } },
  { files: ['tests/browser/**/*.js'], languageOptions: { globals: globals.browser } },
);
