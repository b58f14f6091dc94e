import { join } from 'node:path';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder of pkg/src, and what its files may import at any depth, by paths from pkg/src. None imports an entry. */
const LAYERS = {
  common: [],
  bridge: ['common', '../generated'],
  api: ['common', 'bridge'],
  hooks: ['common', 'bridge'],
  geometry: ['common', '../generated', 'bridge/boundary.ts', 'bridge/stage.ts', 'bridge/wasm-text.ts'],
  three: ['common'],
  babylon: ['common'],
};
const zones = Object.entries(LAYERS).map(([folder, allowed]) => ({
  target: `pkg/src/${folder}`,
  from: '.',
  except: ['node_modules', ...[folder, ...allowed].map((path) => join('pkg/src', path))],
  message: `${folder} may import only: ${[folder, ...allowed].join(', ')}.`,
}));

const importRules = {
  plugins: { 'import-x': importX },
  languageOptions: { parserOptions: { tsconfigRootDir: import.meta.dirname } },
  settings: {
    'import-x/extensions': ['.js', '.ts'],
    'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
    // TypeScript files import each other by the names of their compiled files.
    'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    // Built files are not searched for circles, which would only cost time.
    'import-x/ignore': ['/node_modules/', '/pkg/(dist|generated)/'],
  },
  rules: {
    'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
    'import-x/no-cycle': ['error', { includeTypes: true }],
    'import-x/no-self-import': 'error',
  },
};

export default defineConfig(
  globalIgnores(['target', 'fuzz', 'pkg/dist', 'pkg/generated', 'www/dist']),
  js.configs.recommended,
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  importRules,
  {
    files: ['**/*.ts'],
    // A file of global types would become a module by an import statement.
    ignores: ['**/*.d.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'TSImportType', message: 'Use `import type`, so that the rules for imports see it.' },
      ],
    },
  },
  {
    files: ['pkg/src/hooks/*.ts', 'pkg/src/api/extension.ts', 'pkg/src/bridge/steps.ts'],
    // Hot hooks pass their arguments on without gathering them. A label marks the checking mode's calls.
    rules: { 'prefer-rest-params': 'off', 'prefer-spread': 'off', 'no-unused-labels': 'off' },
  },
  // These files share one scope, which the type checker knows.
  {
    files: ['emscripten/**/*.js'],
    rules: {
      'no-undef': 'off',
      'no-unused-vars': ['error', { varsIgnorePattern: '^viewportArray' }],
    },
  },
  { files: ['*.js', 'scripts/**', 'tests/**/*.js'], languageOptions: { globals: globals.node } },
  { files: ['tests/**/*.{js,jsx}'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
);
