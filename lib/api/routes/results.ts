import { createRoute, type OpenAPIHono, type RouteConfig } from '@hono/zod-openapi';
import { capitalised } from '../../model/words.ts';
import { FORMAT_FILES } from '../../report/index.ts';
import { FORMATS } from '../../report/report.ts';
import { exportOf, findLeagueRun, findPublishedRun, findRun, publishedExportOf } from '../lookup.ts';
import { WARNING_HEADER } from '../option-names.ts';
import { LeagueParams, PublishedQuery, ResultQuery, RunParams } from '../queries.ts';
import {
  BAD_REQUEST,
  json,
  NO_SUCH_RUN,
  NOT_ENDED,
  problem,
  ResultSchema,
  RunSchema,
  runOf,
  SEE_OTHER,
} from '../schemas.ts';
import { deliver, type Services } from '../transfers.ts';

const EXPORTS = FORMATS.map((format) => [
  FORMAT_FILES[format].contentType.split(';')[0],
  { schema: format === 'json' ? ResultSchema : { type: 'string' } },
]);

const WARNING = {
  [WARNING_HEADER]: { description: 'Options that had no effect.', schema: { type: 'string' as const } },
};

const RESULT_RESPONSES = {
  200: { description: 'The schedule, or why there is none.', content: Object.fromEntries(EXPORTS), headers: WARNING },
  ...SEE_OTHER,
  ...BAD_REQUEST,
  422: problem('This export cannot be made, as with a calendar without a season.'),
};

const NO_RESULT = { 404: problem('The league has no result.') };

const runResultRoute = createRoute({
  method: 'get',
  path: '/runs/{id}/result',
  operationId: 'getRunResult',
  summary: "A run's result, in any format",
  request: { params: RunParams, query: ResultQuery },
  responses: { ...RESULT_RESPONSES, ...NO_SUCH_RUN, ...NOT_ENDED },
});

const leagueResultRoute = createRoute({
  method: 'get',
  path: '/leagues/{name}/result',
  operationId: 'getLeagueResult',
  summary: "The result for a league's newest input, in any format",
  request: { params: LeagueParams, query: ResultQuery },
  responses: { ...RESULT_RESPONSES, ...NO_RESULT },
});

const leagueRunRoute = createRoute({
  method: 'get',
  path: '/leagues/{name}/run',
  operationId: 'getLeagueRun',
  summary: "The run behind a league's result",
  request: { params: LeagueParams },
  responses: { 200: json('The run.', RunSchema), ...NO_RESULT },
});

const NO_SCHEDULE = { 404: problem('The league has never had a schedule.') };

const publishedRunRoute = createRoute({
  method: 'get',
  path: '/published/{name}/run',
  operationId: 'getPublishedRun',
  summary: "The run behind a league's last schedule",
  request: { params: LeagueParams },
  responses: { 200: json('The run.', RunSchema), ...NO_SCHEDULE },
});

const publishedFileRoutes = FORMATS.map((format, at) => ({
  format,
  route: createRoute({
    method: 'get',
    path: `/published/{name}/${FORMAT_FILES[format].name}`,
    operationId: `getPublished${capitalised(format)}`,
    summary: `A league's last schedule as ${format}, which no faulty input replaces`,
    request: { params: LeagueParams, query: PublishedQuery },
    responses: {
      ...RESULT_RESPONSES,
      200: { description: 'The schedule.', content: Object.fromEntries([EXPORTS[at]]), headers: WARNING },
      ...NO_SCHEDULE,
    },
  }),
}));

/** A name may hold slashes, and a gateway may decode them before the request gets here. */
function withNestedNames<Route extends RouteConfig>(route: Route): Route[] {
  return [route, { ...route, path: route.path.replace('{name}', ':name{.+}'), hide: true }];
}

export function addResultRoutes(app: OpenAPIHono, services: Services): void {
  const { store } = services;

  app.openapi(runResultRoute, async ({ req }) => {
    const { format, options } = req.valid('query');
    return deliver(services, await exportOf(store, await findRun(store, req.valid('param').id), format, options));
  });

  for (const route of withNestedNames(leagueResultRoute)) {
    app.openapi(route, async ({ req }) => {
      const { format, options } = req.valid('query');
      const run = await findLeagueRun(store, req.valid('param').name);
      return deliver(services, await exportOf(store, run, format, options));
    });
  }

  for (const route of withNestedNames(leagueRunRoute)) {
    app.openapi(route, async (context) => {
      return context.json(runOf(await findLeagueRun(store, context.req.valid('param').name)), 200);
    });
  }

  for (const route of withNestedNames(publishedRunRoute)) {
    app.openapi(route, async (context) => {
      return context.json(runOf(await findPublishedRun(store, context.req.valid('param').name)), 200);
    });
  }

  for (const { format, route: documented } of publishedFileRoutes) {
    for (const route of withNestedNames(documented)) {
      app.openapi(route, async ({ req }) => {
        const { options } = req.valid('query');
        return deliver(services, await publishedExportOf(store, req.valid('param').name, format, options));
      });
    }
  }
}
