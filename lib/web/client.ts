// The routes of the API, as the page uses them. They are always on the page's own origin.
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

const UNREACHABLE = 'The server does not answer. Is "pitchplan serve" still running?';

export async function startRun(file: File, query: Query): Promise<Run> {
  // A name of nothing but dots, or with a control character, could not be part of a key.
  const stem = file.name.replace(/\.[^.]*$/, '').replace(/\p{Cc}/gu, ' ');
  const name = /[^.]/.test(stem) ? stem : undefined;
  return json(request('runs', { name, ...query }, await sending(file)));
}

export async function upload(file: File): Promise<string> {
  return (await json<{ id: string }>(request('uploads', {}, await sending(file)))).id;
}

export function replanRun(id: string, changes: PinChanges): Promise<Run> {
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(changes) };
  return json(request(`runs/${id}/replan`, {}, init));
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

export async function getExample(): Promise<File> {
  return new File([await (await request('example.txt')).blob()], 'example.txt');
}

async function sending(file: File): Promise<RequestInit> {
  if (file.size > LIMITS.bytes) throw new RequestRefused(TOO_LARGE);
  // Read first: a dropped folder would otherwise fail inside fetch, and look like a server that is down.
  const body = await file.arrayBuffer().catch(() => {
    throw new RequestRefused(`${file.name} could not be read. Is it a file, and still there?`);
  });
  return { method: 'POST', headers: { 'content-type': 'application/octet-stream' }, body };
}

async function request(path: string, query: Query = {}, init?: RequestInit): Promise<Response> {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) if (value) parameters.set(name, value);
  const response = await fetch(parameters.size > 0 ? `${path}?${parameters}` : path, init).catch(() => {
    throw new Error(UNREACHABLE);
  });
  if (response.ok) return response;
  const problem: Partial<ProblemDetails> = await response.json().catch(() => ({}));
  const message = problem.detail ?? `The server answered with status ${response.status}.`;
  throw response.status < 500 && response.status !== 429 ? new RequestRefused(message) : new Error(message);
}

async function json<Body>(response: Promise<Response>): Promise<Body> {
  return (await response).json();
}

/** Solves another version of a run's file with the same options, staying close to the schedule of the run `from`. */
export async function solveAgain(run: Run, file: File, from: string | undefined): Promise<void> {
  const options = formatOptions({ ...run.options, ...(from && { baseline: undefined }) });
  const name = from && run.name ? { name: run.name } : {};
  goTo({ run: (await startRun(file, { ...options, ...name, 'baseline-run': from })).id, from });
}
