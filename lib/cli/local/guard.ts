import type { MiddlewareHandler } from 'hono';
import { Problem } from '../../api/problem.ts';

const LOOPBACK_NAMES = ['127.0.0.1', 'localhost'];

/**
 * Any web page can make a browser call a loopback port, and through DNS rebinding read the answer too. So only
 * requests addressed to this server by its own name get through, and from a browser only those of its own page.
 */
export function ownOriginOnly(port: number): MiddlewareHandler {
  const hosts = LOOPBACK_NAMES.map((name) => new URL(`http://${name}:${port}`).host);
  return async ({ req }, next) => {
    const host = req.header('host')?.toLowerCase() ?? '';
    if (!hosts.includes(host)) throw new Problem(403, `This server answers only as ${hosts.join(' or ')}.`);

    const origin = req.header('origin');
    // Images and scripts are fetched with no Origin. A link to the page from elsewhere is harmless.
    const site = req.header('sec-fetch-site') ?? 'none';
    const isLinkToPage = req.method === 'GET' && req.path === '/' && req.header('sec-fetch-dest') === 'document';
    const isForeign = origin ? origin !== `http://${host}` : !['none', 'same-origin'].includes(site) && !isLinkToPage;
    if (isForeign) throw new Problem(403, 'This server takes requests only from its own page.');
    await next();
  };
}
