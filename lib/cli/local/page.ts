import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import type { MiddlewareHandler } from 'hono';
import { secureHeaders } from 'hono/secure-headers';
import { ignoreMissing } from '../../run/stores/files.ts';

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
};

/** One plain file name, so that no request can leave the page's folder. */
const PAGE_FILE = /^\/(\w[\w-]*\.[a-z]+)$/;

export const pageHeaders: MiddlewareHandler = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: ["'self'"],
    imgSrc: ["'self'", 'data:'],
    objectSrc: ["'none'"],
    baseUri: ["'none'"],
    formAction: ["'none'"],
    frameAncestors: ["'none'"],
  },
  // It would bind every other server on localhost to HTTPS.
  strictTransportSecurity: false,
});

/** Serves the built page, and leaves every other path to the routes. */
export function pageFiles(folder: string): MiddlewareHandler {
  return async ({ req }, next) => {
    const name = req.path === '/' ? 'index.html' : (PAGE_FILE.exec(req.path)?.[1] ?? '');
    const contentType = CONTENT_TYPES[extname(name)];
    const body = contentType && (await readFile(join(folder, name)).catch(ignoreMissing));
    if (!body) return next();
    return new Response(body, { headers: { 'content-type': contentType, 'cache-control': 'no-cache' } });
  };
}
