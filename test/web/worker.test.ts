import { once } from 'node:events';
import { createServer } from 'node:http';
import { build } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { solveRequest } from '../../lib/run/solve.ts';
import { knottyLeague, withSettings } from '../cloud/leagues.ts';
import { describeInBrowser } from './browser.ts';

const WORKER = `
  import { createRun } from './lib/service/intake.ts';
  import { readResult } from './test/service/support.ts';
  import { driveRun } from './lib/service/steps.ts';
  import { MemoryStore } from './lib/service/storage/memory.ts';

onmessage = async ({ data }) => {
  const store = new MemoryStore();
  const { run } = await createRun(store, { input: new TextEncoder().encode(data) });
  const ended = await driveRun(store, run.id);
  postMessage(ended.error ?? (await readResult(store, ended)));
};
`;

describeInBrowser('the loop in a worker, with a memory store', (openPage) => {
  it('gives the result that it gives under Node', async () => {
    const { outputFiles } = await build({
      stdin: { contents: WORKER, resolveDir: '.' },
      bundle: true,
      format: 'esm',
      platform: 'browser',
      alias: { 'csv-stringify/sync': 'csv-stringify/browser/esm/sync' },
      // A run with no time limit never loads it.
      external: ['highs'],
      write: false,
    });
    const server = createServer(({ url }, response) => {
      const isWorker = url === '/worker.js';
      response.setHeader('content-type', isWorker ? 'text/javascript' : 'text/html');
      response.end(isWorker ? outputFiles[0].text : '<title>Worker</title>');
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');

    const league = withSettings(knottyLeague(), { seed: 5, islands: 3 });
    const page = await openPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const result = await page.evaluate(
      (text) =>
        new Promise((resolve) => {
          const worker = new Worker('/worker.js', { type: 'module' });
          worker.onmessage = ({ data }) => resolve(JSON.stringify(data));
          worker.onerror = ({ message }) => resolve(JSON.stringify(message));
          worker.postMessage(text);
        }),
      league,
    );
    expect(JSON.parse(result)).toEqual((await solveRequest({ input: league })).result);
  });
});
