// Loading and compiling the command takes longer than solving a city, so the build saves V8's compiled code beside the
// bundle. Node's own compile cache would do, but it needs Node 22 and is cold on the first run.
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';

export interface Bundle<Exports> {
  readonly exports: Exports;
  /** Saves the code of every function that has run so far. */
  saveCache(): void;
}

/** Runs a CommonJS bundle. With no cache for this very build of Node, it is compiled as usual. */
export function loadBundle<Exports>(path: string): Bundle<Exports> {
  const cachePath = `${path}.${process.version}-${statSync(process.execPath).size}.cache`;
  const script = new Script(`(function (module, require, __filename) {${readFileSync(path, 'utf8')}\n})`, {
    filename: path,
    cachedData: existsSync(cachePath) ? readFileSync(cachePath) : undefined,
  });
  const loaded = { exports: {} as Exports };
  script.runInThisContext()(loaded, createRequire(path), path);
  return { exports: loaded.exports, saveCache: () => writeFileSync(cachePath, script.createCachedData()) };
}
