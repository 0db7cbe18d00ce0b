import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { unescape as unescapePath } from 'node:querystring';
import { buffer } from 'node:stream/consumers';

/** API Gateway passes other bodies in base64. */
const TEXT_TYPE = /^(text\/|application\/(json|xml|javascript))/;

export interface GatewayHooks {
  /** Calls the function behind the API's default route. */
  invoke(event: object): Promise<{ statusCode: number; headers?: object; body?: string; isBase64Encoded?: boolean }>;
  fireSchedule(): Promise<unknown>;
}

/** Turns HTTP requests into API Gateway's events (payload format 2.0). It checks no signature and throttles nothing. */
export async function startGateway(hooks: GatewayHooks): Promise<{ url: string; close(): Promise<void> }> {
  const server = createServer(async (request, response) => {
    try {
      if (request.method === 'POST' && request.url === '/_rehearsal/schedule') {
        await hooks.fireSchedule();
        return response.writeHead(202).end();
      }
      const reply = await hooks.invoke(eventOf(request, await buffer(request)));
      const body = Buffer.from(reply.body ?? '', reply.isBase64Encoded ? 'base64' : 'utf8');
      response.writeHead(reply.statusCode, { ...reply.headers }).end(body);
    } catch (error) {
      const isTooLarge = error.name === 'Lambda.RequestTooLargeException';
      response.writeHead(isTooLarge ? 413 : error.name === 'Lambda.TooManyRequestsException' ? 503 : 500, {
        'content-type': 'application/json',
      });
      response.end(JSON.stringify({ message: isTooLarge ? 'Request Entity Too Large' : 'Internal Server Error' }));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

function eventOf({ url, method, headers }: IncomingMessage, body: Buffer): object {
  const [, sentPath, rawQueryString] = /^([^?]*)\??(.*)$/s.exec(url);
  // An HTTP API decodes the path, and is reported to cut it at a question mark that this brings out.
  const [rawPath] = unescapePath(sentPath).split('?');
  const query = new URLSearchParams(rawQueryString);
  const isBase64Encoded = body.length > 0 && !TEXT_TYPE.test(headers['content-type'] ?? '');
  return {
    version: '2.0',
    routeKey: '$default',
    rawPath,
    rawQueryString,
    headers,
    queryStringParameters: Object.fromEntries([...query.keys()].map((name) => [name, query.getAll(name).join(',')])),
    requestContext: {
      domainName: headers.host,
      http: { method, path: rawPath, protocol: 'HTTP/1.1', sourceIp: '127.0.0.1', userAgent: headers['user-agent'] },
      requestId: randomUUID(),
      routeKey: '$default',
      stage: '$default',
      timeEpoch: Date.now(),
    },
    body: body.length > 0 ? body.toString(isBase64Encoded ? 'base64' : 'utf8') : undefined,
    isBase64Encoded,
  };
}
