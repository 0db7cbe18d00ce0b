import { randomUUID } from 'node:crypto';
import { WARNING_HEADER } from '../../api/option-names.ts';
import { PROBLEM_TYPE } from '../../api/problem.ts';
import { readBody } from '../../api/transfers.ts';
import { type ApiClient, BINARY, problemOf } from '../remote/client.ts';

const ANSWER_HEADERS = ['content-type', 'content-disposition', 'location', 'cache-control', 'allow', WARNING_HEADER];

/** Passes a request on to a deployed API, so that the page needs neither credentials nor a second origin. */
export async function relay(client: ApiClient, request: Request): Promise<Response> {
  const { pathname: path, searchParams: query } = new URL(request.url);
  const body = await readBody(request);
  const response = await client.send({
    method: request.method,
    path,
    query,
    headers: request.method === 'POST' ? postHeaders(request.headers) : {},
    body: body.length > 0 ? body : undefined,
  });
  if (!response.ok && response.headers.get('content-type') !== PROBLEM_TYPE) throw await problemOf(response);
  const headers = [...response.headers].filter(([name]) => ANSWER_HEADERS.includes(name));
  return new Response(response.body, { status: response.status, headers });
}

function postHeaders(given: Headers): Record<string, string> {
  const type = given.get('content-type') ?? '';
  return {
    ...(/^(application\/json|multipart\/)/i.test(type) ? { 'content-type': type } : BINARY),
    // The client retries, and a retry must not start a second run.
    'idempotency-key': given.get('idempotency-key') ?? randomUUID(),
  };
}
