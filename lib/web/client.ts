// The routes of the API, as the page uses them.
import { WARNING_HEADER } from '../api/option-names.ts';
import type { ProblemDetails } from '../api/problem.ts';
import type { Run, RunList } from '../api/schemas.ts';
import type { FileLines } from '../input/diagnostics.ts';
import { LIMITS, TOO_LARGE } from '../input/limits.ts';
import type { Result } from '../report/result.ts';
import { formatOptions } from '../run/option-specs.ts';
import type { PinChanges } from '../run/pins.ts';
import { goTo } from './route.ts';

export type Query = Readonly<Record<string, string | undefined>>;

/** The server was reached and said no, so that asking again will not help. */
export class RequestRefused extends Error {}

/** What stands behind the page: a server on its own origin, or a worker. */
export interface Host {
  send(path: string, init?: RequestInit): Promise<Response>;
  /** Present where the runs are kept in the browser. It deletes them. */
  forget?(): void;
}

export let host: Host;

export function connectTo(chosen: Host): void {
  host = chosen;
}

export async function startRun(file: File, query: Query): Promise<Run> {
  return json(request('runs', { name: runNameOf(file.name), ...query }, await sending(file)));
}

/** A name of nothing but dots, or with a control character, could not be part of a key. */
export function runNameOf(fileName: string): string | undefined {
  const stem = fileName.replace(/\.[^.]*$/, '').replace(/[\p{Cc}/]/gu, ' ');
  return /[^.]/.test(stem) ? stem : undefined;
}

export async function upload(file: File): Promise<string> {
  return (await json<{ id: string }>(request('uploads', {}, await sending(file)))).id;
}

export function replanRun(id: string, changes: PinChanges, query: Query): Promise<Run> {
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(changes) };
  return json(request(`runs/${id}/replan`, query, init));
}

export function fetchRuns(cursor?: string): Promise<RunList> {
  return json(request('runs', { limit: '10', cursor }));
}

export function fetchRun(id: string): Promise<Run> {
  return json(request(`runs/${id}`));
}

export function requestStop(id: string): Promise<Run> {
  return json(request(`runs/${id}`, {}, { method: 'DELETE' }));
}

export function getResult(id: string): Promise<Result> {
  return json(request(`runs/${id}/result`));
}

export function getLines(id: string): Promise<FileLines> {
  return json(request(`runs/${id}/lines`));
}

export async function getExport(id: string, query: Query): Promise<{ blob: Blob; warning?: string }> {
  const response = await request(`runs/${id}/result`, query);
  return { blob: await response.blob(), warning: response.headers.get(WARNING_HEADER) ?? undefined };
}

export async function contentOf(file: File): Promise<Uint8Array<ArrayBuffer>> {
  if (file.size > LIMITS.bytes) throw new RequestRefused(TOO_LARGE);
  const content = await file.arrayBuffer().catch(() => {
    throw new RequestRefused(`${file.name} could not be read. Is it a file, and still there?`);
  });
  return new Uint8Array(content);
}

/** Read first: a dropped folder would otherwise fail inside fetch, and look like a server that is down. */
async function sending(file: File): Promise<RequestInit> {
  return { method: 'POST', headers: { 'content-type': 'application/octet-stream' }, body: await contentOf(file) };
}

async function request(path: string, query: Query = {}, init?: RequestInit): Promise<Response> {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) if (value) parameters.set(name, value);
  const response = await host.send(parameters.size > 0 ? `${path}?${parameters}` : path, init);
  if (response.ok) return response;
  const problem: Partial<ProblemDetails> = await response.json().catch(() => ({}));
  const message = problem.detail ?? `The server answered with status ${response.status}.`;
  throw response.status < 500 && response.status !== 429 ? new RequestRefused(message) : new Error(message);
}

async function json<Body>(response: Promise<Response>): Promise<Body> {
  return (await response).json();
}

/** Solves another version of a run's file with the same options, staying close to the schedule of the run `from`. */
export async function solveAgain(run: Run, file: File, from: string | undefined, query: Query = {}): Promise<void> {
  const options = formatOptions({ ...run.options, ...(from ? { baseline: undefined } : { changesFrom: undefined }) });
  const name = from && run.name ? { name: run.name } : {};
  goTo({ run: (await startRun(file, { ...options, ...name, 'baseline-run': from, ...query })).id, from });
}
