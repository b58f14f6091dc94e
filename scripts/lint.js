// npm run lint
import { join } from 'node:path';
import { buildPackage } from './build/package.js';
import { GEOMETRY } from './build/wasm.js';
import { run, runTool } from './run.js';
import { ensureCondaPackages } from './setup/conda.js';

// The demo's and the package's types come from the build, which also checks those of pkg/src.
const { env, wasmFlags, ensureLinters } = await buildPackage();
ensureLinters();
run(['cargo', 'fmt', '--all', '--check'], env);
for (const target of [[], wasmFlags, [...wasmFlags, '--features=checks']]) {
  run(['cargo', 'clippy', '--locked', '--all-targets', ...target, '--', '--deny', 'warnings'], env);
}
run(['cargo', 'clippy', '--locked', '--package', GEOMETRY.crate, ...wasmFlags, '--', '--deny', 'warnings'], env);
const bindings = ['--package', 'webgl-viewport-array-bindings', '--all-targets', '--all-features'];
run(['cargo', 'clippy', '--locked', ...bindings, ...wasmFlags, '--', '--deny', 'warnings'], env);
run(['rustfmt', '--check', '--edition=2024', 'tests/rust/app/lib.rs'], env);
const fuzzTarget = ['--manifest-path', 'fuzz/Cargo.toml'];
run(['cargo', 'fmt', '--check', ...fuzzTarget], env);
run(['cargo', 'clippy', '--locked', '--no-default-features', ...fuzzTarget, '--', '--deny', 'warnings'], env);
runTool('prettier/bin/prettier.cjs', '--check', '.');
runTool('eslint/bin/eslint.js', '--max-warnings', '0');
for (const project of ['scripts', 'www', 'bench', 'emscripten']) runTool('typescript/bin/tsc', '--project', project);

const python = ensureCondaPackages(['ruff=0.16', 'mypy=2.3'], 'The linters install ruff and mypy with conda');
run([join(python, 'ruff'), 'format', '--check', '--no-cache', 'emscripten']);
run([join(python, 'ruff'), 'check', '--no-cache', 'emscripten']);
run([join(python, 'mypy'), '--strict', '--ignore-missing-imports', '--cache-dir=target/mypy', 'emscripten']);
