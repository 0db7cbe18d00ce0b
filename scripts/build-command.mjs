// Bundles the command for a quick start: one small CommonJS file, with its compiled code saved beside it.
import { execFileSync } from 'node:child_process';
import { basename } from 'node:path';
import { build } from 'esbuild';

/** Imported on demand and megabytes long. Each takes its own copy of what it shares with the program. */
const APART = ['lib/cli/service-commands.ts', 'lib/report/calendar.ts'];

const common = { bundle: true, format: 'cjs', platform: 'node', target: 'node20', logLevel: 'warning' };
const nameOf = (source) => basename(source, '.ts');

const keepApart = {
  name: 'keep-apart',
  setup({ onResolve }) {
    onResolve({ filter: new RegExp(`/(${APART.map(nameOf).join('|')})\\.ts$`) }, ({ kind, path }) =>
      kind === 'dynamic-import' ? { path: `./${nameOf(path)}.cjs`, external: true } : undefined,
    );
  },
};

export async function buildCommand() {
  const output = { ...common, outdir: 'dist', entryNames: '[name]', outExtension: { '.js': '.cjs' } };
  await build({ ...output, entryPoints: ['bin/pitchplan.ts'] });
  const { metafile } = await build({
    ...output,
    entryPoints: ['lib/cli/program.ts', ...APART],
    external: ['highs'],
    plugins: [keepApart],
    // A script with cached code has no import().
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
    minifyWhitespace: true,
    lineLimit: 500,
    metafile: true,
  });
  await saveCodeCaches();
  return metafile;
}

/** Solves the example once on each Node at hand: the one that runs npm's scripts, and the one that runs npm. */
async function saveCodeCaches() {
  const contents = `import { resolve } from 'node:path';
    import { loadBundle } from './lib/cli/code-cache.ts';
    const { exports, saveCache } = loadBundle(resolve('dist/program.cjs'));
    exports.runProgram(['examples/city.txt', '--generations', '2']).then(saveCache);`;
  const { outputFiles } = await build({ ...common, stdin: { contents, resolveDir: '.' }, write: false });
  for (const node of new Set([process.execPath, process.env.npm_node_execpath ?? process.execPath])) {
    execFileSync(node, ['-'], { input: outputFiles[0].text, stdio: 'pipe' });
  }
}
