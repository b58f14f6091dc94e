// npm run lint
import { buildPackage } from './build/package.js';
import { GEOMETRY } from './build/wasm.js';
import { run, runTool } from './run.js';

// The demo's and the package's types come from the build, which also checks those of pkg/src.
const { env, wasmFlags, ensureLinters } = await buildPackage();
ensureLinters();
run(['cargo', 'fmt', '--all', '--check'], env);
for (const target of [[], wasmFlags, [...wasmFlags, '--features=checks']]) {
  run(['cargo', 'clippy', '--locked', '--all-targets', ...target, '--', '--deny', 'warnings'], env);
}
run(['cargo', 'clippy', '--locked', '--package', GEOMETRY.crate, ...wasmFlags, '--', '--deny', 'warnings'], env);
const fuzzTarget = ['--manifest-path', 'fuzz/Cargo.toml'];
run(['cargo', 'fmt', '--check', ...fuzzTarget], env);
run(['cargo', 'clippy', '--locked', '--no-default-features', ...fuzzTarget, '--', '--deny', 'warnings'], env);
runTool('prettier/bin/prettier.cjs', '--check', '.');
runTool('eslint/bin/eslint.js', '--max-warnings', '0');
for (const project of ['scripts', 'www', 'bench']) runTool('typescript/bin/tsc', '--project', project);
