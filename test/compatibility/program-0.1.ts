// A user's program, written against release 0.1. It is never edited: when it fails, the product has broken a promise.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { App, Duration, Stack } from 'aws-cdk-lib';
import { AccountRootPrincipal, Role } from 'aws-cdk-lib/aws-iam';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type {
  Assignment,
  Blockers,
  Breakdown,
  Conflict,
  DateRange,
  Diagnostic,
  Format,
  Input,
  Move,
  Replan,
  Result,
  SolveOptions,
  Standing,
  Status,
  Strategy,
  Weights,
} from 'pitchplan';
import { exportResult, solve } from 'pitchplan';
import type { ApiOptions, PitchplanProps, PitchplanStackProps, ScheduleOptions } from 'pitchplan/cdk';
import { DEFAULT_BATCH_TIMEOUT, DEFAULT_MEMORY_MB, Pitchplan, PitchplanStack } from 'pitchplan/cdk';

/** It has one best schedule: both games want MO 17:00, which holds one. */
const LEAGUE = `Name: Spring
Game slots:
MO, 17:00, 1, 0
TU, 17:00, 1, 0
Practice slots:
FR, 18:00, 1, 0
Games:
NORTH U10 DIV 01
NORTH U11 DIV 01
Practices:
NORTH U10 PRC 01
Preferences:
MO, 17:00, NORTH U10 DIV 01, 9
MO, 17:00, NORTH U11 DIV 01, 4
`;
const PINNED = `${LEAGUE}Partial assignments:\nNORTH U11 DIV 01, MO, 17:00\n`;
const IMPOSSIBLE = LEAGUE.replace('TU, 17:00, 1', 'TU, 17:00, 0');
const FAULTY = LEAGUE.replace('TU, 17:00, 1', 'TU, 17:00, many');
const BEST: Assignment[] = [
  { event: 'NORTH U10 DIV 01', day: 'MO', time: '17:00' },
  { event: 'NORTH U10 PRC 01', day: 'FR', time: '18:00' },
  { event: 'NORTH U11 DIV 01', day: 'TU', time: '17:00' },
];
const TEXT = `Eval-value: 4\n${BEST.map(({ event, day, time }) => `${event} : ${day}, ${time}\n`).join('')}`;
const MOVES: Move[] = [
  { event: 'NORTH U10 DIV 01', from: 'MO, 17:00', to: 'TU, 17:00' },
  { event: 'NORTH U11 DIV 01', from: 'TU, 17:00', to: 'MO, 17:00' },
];
const SEASON: DateRange = { first: '2027-05-03', last: '2027-05-30' };
const DATES = { season: '2027-05-03..2027-05-30', 'time-zone': 'America/Edmonton', 'dates-off': '2027-05-24' };
const DATE_FLAGS = Object.entries(DATES).flatMap(([name, value]) => [`--${name}`, value]);

/** Later releases may add fields, so only those given are compared. */
function has(actual: unknown, expected: unknown): void {
  const shared = (value: unknown, model: unknown): unknown => {
    if (typeof model !== 'object' || typeof value !== 'object' || !model || !value) return value;
    if (Array.isArray(value)) return value.map((item, at) => shared(item, Object(model)[at]));
    return Object.fromEntries(Object.entries(model).map(([key, part]) => [key, shared(Object(value)[key], part)]));
  };
  assert.deepEqual(shared(actual, expected), expected);
}

async function useLibrary(): Promise<void> {
  const input: Input = new TextEncoder().encode(LEAGUE);
  const standings: Standing[] = [];
  const weights: Weights = [1, 2, 1, 1, 1, 1, 1, 1];
  const strategy: Strategy = 'hybrid';
  const search: SolveOptions = { weights, strategy, seed: 3, islands: 2, threads: 1, batch: 5, generations: 50 };
  const result: Result = await solve(input, {
    ...search,
    seconds: 30,
    strict: true,
    signal: new AbortController().signal,
    onProgress: (standing) => standings.push(standing),
  });
  const status: Status = 'optimal';
  const breakdown: Breakdown = { minimum: 0, preference: 8, pair: 0, section: 0 };
  has(result, { formatVersion: 1, status, penalty: 8, lowerBound: 8, breakdown, assignments: BEST });
  has(standings.at(-1), { penalty: 8 });
  has(await solve(LEAGUE, { strategy: 'paper', target: 4 }), { penalty: 4 });

  const replanned = await solve(PINNED, { baseline: JSON.stringify(result), movePenalty: 1 });
  const replan: Replan | undefined = replanned.replan;
  has(replanned, { penalty: 9, moved: MOVES });
  has(replan, { added: [], dropped: [] });
  has(await solve(LEAGUE, { movePenalty: 1 }), { penalty: 4 });

  const impossible = await solve(IMPOSSIBLE);
  const conflict: Conflict | undefined = impossible.conflict;
  const blockers: Blockers | undefined = impossible.blockers;
  has([impossible.status, blockers], ['infeasible', undefined]);
  has(conflict, { events: ['NORTH U10 DIV 01', 'NORTH U11 DIV 01'], smallest: true });
  assert.ok(conflict?.summary && conflict.remedies.length > 0 && conflict.facts[0].lines.length > 0);
  const errors: readonly Diagnostic[] | undefined = (await solve(FAULTY)).errors;
  has(errors, [{ line: 4, text: 'TU, 17:00, many, 0' }]);

  const marks: [Format, string][] = [
    ['text', 'Eval-value: 8'],
    ['json', '"assignments"'],
    ['csv', 'NORTH U11 DIV 01,05/04/2027,5:00 PM'],
    ['ics', 'DTSTART;TZID=America/Edmonton:20270504T170000'],
    ['html', '<!doctype html>'],
  ];
  const dates = { season: SEASON, timeZone: 'America/Edmonton', datesOff: [{ ...SEASON, first: SEASON.last }] };
  for (const [format, mark] of marks) {
    assert.ok((await exportResult(LEAGUE, result, format, { ...dates, only: 'NORTH U11' })).includes(mark), format);
  }
}

const manifest = import.meta.resolve('pitchplan/package.json');
const COMMAND = fileURLToPath(new URL(JSON.parse(readFileSync(new URL(manifest), 'utf8')).bin.pitchplan, manifest));
const folder = mkdtempSync(join(tmpdir(), 'pitchplan-0.1-'));
const read = (path: string): string => readFileSync(join(folder, path), 'utf8');

function pitchplan(exitCode: number, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], { cwd: folder, encoding: 'utf8' });
  assert.equal(status, exitCode, `pitchplan ${args.join(' ')}: ${stderr}`);
  return stdout;
}

const asJson = (exitCode: number, ...args: string[]) => JSON.parse(pitchplan(exitCode, ...args, '--format', 'json'));

function useCommand(): void {
  for (const [name, text] of Object.entries({ LEAGUE, PINNED, IMPOSSIBLE, FAULTY })) {
    writeFileSync(join(folder, name), text);
  }
  assert.equal(pitchplan(0, 'LEAGUE'), TEXT);
  has(asJson(0, 'solve', 'LEAGUE', ...'1 2 1 1 1 1 1 1'.split(' ')), { penalty: 8, assignments: BEST });
  const flags = '--seed 2 --islands 3 --threads 1 --batch 5 --generations 50 --seconds 30 --target 4 --strategy hybrid';
  has(asJson(0, 'solve', 'LEAGUE', '--weights', '1 1 1 1 1 1 1 1', '--strict', ...flags.split(' ')), { penalty: 4 });
  pitchplan(0, 'solve', 'LEAGUE', '--output', 'week.txt');
  pitchplan(0, 'solve', 'LEAGUE', '-o', 'week.ics', '--only', 'NORTH U10', ...DATE_FLAGS);
  assert.equal(read('week.txt'), TEXT);
  assert.equal(read('week.ics').match(/BEGIN:VEVENT/g)?.length, 2);
  assert.match(pitchplan(0, 'LEAGUE', '--format', 'csv'), /Event,Kind,Slot,Days,Start,End/);
  has(asJson(0, 'PINNED', '--baseline', 'week.txt', '--move-penalty', '1'), { moved: MOVES });

  assert.match(pitchplan(3, 'IMPOSSIBLE'), /^No valid schedule exists\.\n/);
  has(asJson(2, 'FAULTY'), { status: 'invalid', errors: [{ line: 4 }] });
  pitchplan(3, 'IMPOSSIBLE', '--output', 'failure.json');
  has(JSON.parse(read('failure.json')), { status: 'infeasible' });

  has(asJson(0, 'check', 'LEAGUE'), { status: 'valid', league: { name: 'Spring', games: { events: 2, slots: 2 } } });
  has(asJson(0, 'check', 'LEAGUE', 'week.txt'), { penalty: 4, items: [{ part: 'preference', cost: 4, lines: [14] }] });
  has(asJson(1, 'check', 'PINNED', 'week.txt'), { status: 'broken', violations: [{ rule: 'partial assignment' }] });
  has(asJson(0, 'explain', 'LEAGUE', 'week.txt', 'NORTH U11 DIV 01'), {
    status: 'explained',
    alternatives: [{ day: 'MO', time: '17:00', swap: { event: 'NORTH U10 DIV 01', change: 5 } }],
  });
  pitchplan(0, 'init', 'starter.txt');
  pitchplan(0, 'check', 'starter.txt');
}

async function useService(url: string): Promise<void> {
  const call = async (status: number, method: string, path: string, body?: string, headers = {}): Promise<string> => {
    const response = await fetch(url + path, { method, body, headers });
    const text = await response.text();
    assert.equal(response.status, status, `${method} ${path}: ${text}`);
    return text;
  };
  const json = async (...request: Parameters<typeof call>) => JSON.parse(await call(...request));
  const resultOf = async ({ id }: { id: string }): Promise<Result> => {
    while (!(await json(200, 'GET', `/runs/${id}`)).endedAt) await sleep(50);
    return json(200, 'GET', `/runs/${id}/result`);
  };

  const start = () => json(202, 'POST', '/runs?name=north/spring&seed=2', LEAGUE, { 'idempotency-key': 'first' });
  const run = await start();
  has(await resultOf(run), { status: 'optimal', assignments: BEST });
  has(await start(), { id: run.id });
  has(await json(200, 'GET', '/runs?limit=1'), {
    runs: [{ id: run.id, name: 'north/spring', state: 'finished', source: 'api', options: { seed: 2 }, penalty: 4 }],
  });
  has(await json(200, 'GET', '/leagues/north%2Fspring/run'), { id: run.id });
  has(await json(200, 'DELETE', `/runs/${run.id}`), { state: 'finished' });
  assert.equal(await call(200, 'GET', '/leagues/north%2Fspring/result?format=text'), TEXT);
  assert.match(await call(200, 'GET', `/runs/${run.id}/result?format=ics&${new URLSearchParams(DATES)}`), /EXDATE/);
  assert.equal(await call(200, 'GET', `/runs/${run.id}/input`), LEAGUE);
  has(await json(200, 'GET', `/runs/${run.id}/lines`), { lines: LEAGUE.trimEnd().split('\n') });
  has(await json(200, 'GET', `/runs/${run.id}/explain?event=NORTH U11 DIV 01`), { day: 'TU', penalty: 4 });
  has(await json(200, 'POST', `/check?schedule-run=${run.id}`, PINNED), { status: 'broken' });
  has(await json(404, 'GET', '/leagues/nobody/result'), { status: 404 });
  assert.ok((await json(200, 'GET', '/openapi.json')).paths['/uploads/presigned']);

  for (const file of ['schedule.txt', 'result.json', 'schedule.csv', 'schedule.html']) {
    assert.equal(read(`data/results/north/spring/${file}`), read(`data/runs/${run.id}/${file}`));
  }
  has(JSON.parse(read('data/results/north/spring/latest.json')), { run: run.id, penalty: 4, lastSchedule: run.id });
  has(JSON.parse(read(`data/runs/${run.id}/run.json`)), { id: run.id, state: 'finished', status: 'optimal' });

  const upload = await json(201, 'POST', '/uploads', TEXT);
  for (const baseline of ['baseline=north/spring', `baseline-run=${run.id}`, `baseline-upload=${upload.id}`]) {
    has(await resultOf(await json(202, 'POST', `/runs?${baseline}`, PINNED)), { moved: MOVES });
  }
  const pins = JSON.stringify({ pins: [{ event: 'NORTH U11 DIV 01', day: 'MO', time: '17:00' }], unpin: [] });
  const replan = await json(202, 'POST', `/runs/${run.id}/replan`, pins, { 'content-type': 'application/json' });
  has(await resultOf(replan), { moved: MOVES });

  writeFileSync(join(folder, 'data/inbox/dropped.txt'), FAULTY);
  while (!existsSync(join(folder, 'data/results/dropped/result.json'))) await sleep(50);
  has(JSON.parse(read('data/results/dropped/result.json')), { status: 'invalid' });

  assert.equal(pitchplan(0, 'submit', 'LEAGUE', '--url', url, '--name', 'sent', '--wait'), TEXT);
  assert.equal(pitchplan(0, 'fetch', '--league', 'sent', '--url', url), TEXT);
  const id = pitchplan(0, 'submit', 'IMPOSSIBLE', '--url', url, '--idempotency-key', 'second').trim();
  has(asJson(3, 'fetch', id, '--wait', '--url', url), { status: 'infeasible' });
  has(asJson(0, 'status', id, '--url', url), { id, state: 'finished' });
  pitchplan(0, 'stop', id, '--url', url);
}

function useConstruct(): void {
  const app = new App({ outdir: join(folder, 'cdk.out') });
  const schedule: ScheduleOptions = { expression: 'cron(0 3 ? * MON *)', timeZone: 'America/Edmonton' };
  const api: ApiOptions = { rateLimit: 5, burstLimit: 10 };
  const props: PitchplanProps = {
    schedule,
    api,
    email: 'runs@example.com',
    alarmEmail: 'alarms@example.com',
    maxIslands: 4,
    maxRunTime: Duration.minutes(20),
    memorySize: DEFAULT_MEMORY_MB,
    batchTimeout: DEFAULT_BATCH_TIMEOUT,
    checkpointRetention: Duration.days(2),
    logRetention: RetentionDays.ONE_WEEK,
  };
  const own = new Stack(app, 'Own');
  const service = new Pitchplan(own, 'Scheduler', props);
  const uploader = new Role(own, 'Uploader', { assumedBy: new AccountRootPrincipal() });
  service.bucket.grantPut(uploader, 'inbox/*');
  service.grantCallApi(uploader);
  const { httpApi, stateMachine, topic, alarmTopic, deadLetterQueue, failedEvents } = service;
  assert.ok(httpApi.apiEndpoint && stateMachine.stateMachineArn && topic.topicArn && alarmTopic.topicArn);
  assert.ok(deadLetterQueue.queueArn && failedEvents.queueUrl);

  const stackProps: PitchplanStackProps = { maxIslands: 4, description: 'Our league' };
  assert.ok(new PitchplanStack(app, 'Whole', stackProps).service.bucket);
  const assembly = app.synth();
  assert.match(JSON.stringify(assembly.getStackByName('Own').template), /execute-api:Invoke/);
  const { Outputs } = assembly.getStackByName('Whole').template;
  const outputs = 'BucketName ApiUrl StateMachineArn TopicArn AlarmTopicArn DeadLetterQueueArn FailedEventsQueueUrl';
  for (const name of outputs.split(' ')) assert.ok(Outputs[name], name);
}

const server = spawn(process.execPath, [COMMAND, 'serve', 'data', '--port', '0'], { cwd: folder });
const closed = once(server, 'close');
process.once('SIGTERM', () => server.kill() && process.exit(1));
try {
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(String(await once(server.stdout, 'data'))) ?? [''];
  await useLibrary();
  useCommand();
  await useService(url);
  useConstruct();
  console.log('The library, the command, the routes and the construct work as in 0.1.');
} finally {
  server.kill();
  await closed;
  rmSync(folder, { recursive: true });
}
