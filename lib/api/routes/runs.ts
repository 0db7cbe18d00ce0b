import { createRoute, type OpenAPIHono } from '@hono/zod-openapi';
import { hasEnded } from '../../service/record.ts';
import { listRuns, stopRun } from '../../service/runs.ts';
import { findRun } from '../lookup.ts';
import { ListQuery, RunParams } from '../queries.ts';
import { BAD_REQUEST, json, NO_SUCH_RUN, RunListSchema, RunSchema, runOf } from '../schemas.ts';
import type { Services } from '../transfers.ts';

const listRoute = createRoute({
  method: 'get',
  path: '/runs',
  operationId: 'listRuns',
  summary: 'List runs, newest first',
  request: { query: ListQuery },
  responses: { 200: json('One page.', RunListSchema), ...BAD_REQUEST },
});

const showRoute = createRoute({
  method: 'get',
  path: '/runs/{id}',
  operationId: 'getRun',
  summary: "A run's state, best penalty and lower bound",
  request: { params: RunParams },
  responses: { 200: json('The run.', RunSchema), ...NO_SUCH_RUN },
});

const stopRoute = createRoute({
  method: 'delete',
  path: '/runs/{id}',
  operationId: 'stopRun',
  summary: 'Stop a run, keeping its best schedule',
  request: { params: RunParams },
  responses: {
    200: json('The run had already ended.', RunSchema),
    202: json('The run will end shortly.', RunSchema),
    ...NO_SUCH_RUN,
  },
});

export function addRunRoutes(app: OpenAPIHono, { store, launcher }: Services): void {
  app.openapi(listRoute, async (context) => {
    const { runs, next } = await listRuns(store, context.req.valid('query'));
    return context.json({ runs: runs.map(runOf), next }, 200);
  });

  app.openapi(showRoute, async (context) => {
    return context.json(runOf(await findRun(store, context.req.valid('param').id)), 200);
  });

  app.openapi(stopRoute, async (context) => {
    const { id } = await findRun(store, context.req.valid('param').id);
    const run = await stopRun(store, launcher, id);
    return hasEnded(run) ? context.json(runOf(run), 200) : context.json(runOf(run), 202);
  });
}
