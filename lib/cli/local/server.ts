import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { answerTo } from '../../api/app.ts';
import type { ApiClient } from '../remote/client.ts';
import { ownOriginOnly } from './guard.ts';
import { pageFiles, pageHeaders } from './page.ts';
import { relay } from './relay.ts';
import { type Backend, openFolder } from './service.ts';

const LOOPBACK = '127.0.0.1';

/** In the bundle this file is a chunk beside `web/`. */
const BUILT_PAGE = new URL(import.meta.url.endsWith('.ts') ? '../../../dist/web/' : './web/', import.meta.url);

/** Either the folder that serves as the bucket, or a deployed API to pass requests on to. */
export type ServerOptions = ({ readonly folder: string } | { readonly remote: ApiClient }) & {
  /** 0 takes any free port. */
  readonly port: number;
  /** The page's built files. */
  readonly webFolder?: string;
  readonly onFault?: (error: Error) => void;
};

export interface LocalServer {
  readonly url: string;
  /** Stops listening, and ends the runs under way, each keeping its best. */
  close(): Promise<void>;
}

export async function startServer(options: ServerOptions): Promise<LocalServer> {
  const { webFolder = fileURLToPath(BUILT_PAGE), onFault = console.error } = options;
  // The port comes first: a second server, started by mistake, must fail before it takes up the first one's runs.
  const server = createServer().listen(options.port, LOOPBACK);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const stopListening = (): void => server.close().closeAllConnections();

  const opening = openBackend(options, onFault);
  const app = new Hono()
    .use(pageHeaders, ownOriginOnly(port))
    .get('*', pageFiles(webFolder))
    .all('*', async ({ req }) => (await opening).answer(req.raw))
    .onError((error) => answerTo(error, onFault));
  server.on('request', getRequestListener(app.fetch, { overrideGlobalObjects: false }));

  const backend = await opening.catch((error) => {
    stopListening();
    throw error;
  });
  return {
    url: `http://${LOOPBACK}:${port}`,
    close() {
      stopListening();
      return backend.close();
    },
  };
}

async function openBackend(options: ServerOptions, onFault: (error: Error) => void): Promise<Backend> {
  if ('folder' in options) return openFolder(options.folder, onFault);
  return { answer: (request) => relay(options.remote, request), close: async () => {} };
}
