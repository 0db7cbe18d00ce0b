import { createRoute, type OpenAPIHono, z } from '@hono/zod-openapi';
import { leagueReader } from '../../run/open.ts';
import { findRun, requireInput, requireLeague } from '../lookup.ts';
import { RunParams } from '../queries.ts';
import { file, json, NO_SUCH_RUN, SEE_OTHER, SheetsSchema } from '../schemas.ts';
import { deliver, deliverJson, type Services } from '../transfers.ts';

const inputRoute = createRoute({
  method: 'get',
  path: '/runs/{id}/input',
  operationId: 'getRunInput',
  summary: "A run's league file, as received",
  request: { params: RunParams },
  responses: { 200: file('The file.'), ...SEE_OTHER, ...NO_SUCH_RUN },
});

const linesRoute = createRoute({
  method: 'get',
  path: '/runs/{id}/lines',
  operationId: 'getRunLines',
  summary: "The lines that a result's line numbers refer to",
  request: { params: RunParams },
  responses: {
    200: json(
      "The decoded lines, or a workbook's rows, from line 1.",
      z.object({ lines: z.array(z.string()), sheets: SheetsSchema }),
    ),
    ...SEE_OTHER,
    ...NO_SUCH_RUN,
  },
});

export function addInputRoutes(app: OpenAPIHono, services: Services): void {
  const { store } = services;

  app.openapi(inputRoute, async ({ req }) => {
    const body = await requireInput(store, await findRun(store, req.valid('param').id));
    return deliver(services, { name: 'input', contentType: 'application/octet-stream', body });
  });

  app.openapi(linesRoute, async ({ req }) => {
    const input = await requireLeague(store, await findRun(store, req.valid('param').id));
    return deliverJson(services, 'lines.json', await leagueReader.lines(input));
  });
}
