// Builds the page of `pitchplan serve` into one flat folder.
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const COPIED = {
  'index.html': 'lib/web/index.html',
  'icon.svg': 'lib/web/icon.svg',
  'example.txt': 'examples/city.txt',
};

export async function buildWeb(outdir = 'dist/web') {
  mkdirSync(outdir, { recursive: true });
  for (const [name, source] of Object.entries(COPIED)) copyFileSync(source, join(outdir, name));
  const { metafile } = await build({
    entryPoints: [
      { in: 'lib/web/app.tsx', out: 'app' },
      { in: 'lib/web/app.css', out: 'app' },
    ],
    outdir,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    // The server hands the page a workbook's rows as lines, so the page never loads the workbook reader.
    external: ['../../input/workbook/index.ts'],
    banner: { css: await sharedStyles() },
    metafile: true,
    logLevel: 'warning',
  });
  return metafile;
}

/** They are kept in TypeScript for the HTML export, and the Node that runs this script may not read TypeScript. */
async function sharedStyles() {
  const { outputFiles } = await build({
    entryPoints: ['lib/report/view/styles.ts'],
    bundle: true,
    format: 'esm',
    write: false,
  });
  const { STYLES } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  return STYLES;
}
