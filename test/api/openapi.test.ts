import { describe, expect, it } from 'vitest';
import { CheckReportSchema, ExplanationSchema, ProblemSchema, ResultSchema } from '../../lib/api/schemas.ts';
import { IMPOSSIBLE, LEAGUE, service } from './service.ts';

describe('the OpenAPI document', () => {
  it('is in docs/ as the API serves it (rewrite it with: npm test -- test/api/openapi -u)', async () => {
    const { json } = await service().call('GET', '/openapi.json');
    await expect(`${JSON.stringify(json, null, 2)}\n`).toMatchFileSnapshot('../../docs/openapi.json');
  });

  it('describes the answers that other layers make', async () => {
    const { call, solve } = service();
    const { id } = await solve();
    for (const league of [LEAGUE, IMPOSSIBLE, 'no league']) {
      const { result } = await solve(league, `baseline-run=${id}`);
      expect(ResultSchema.parse(result)).toEqual(result);
      const { json: report } = await call('POST', '/check', league);
      expect(CheckReportSchema.parse(report)).toEqual(report);
    }
    const { json: explanation } = await call('GET', `/runs/${id}/explain?event=Nord+U11T1+DIV+01`);
    expect(ExplanationSchema.parse(explanation)).toEqual(explanation);
    const { json: problem } = await call('GET', '/runs?limit=0');
    expect(ProblemSchema.parse(problem)).toEqual(problem);
  });
});
