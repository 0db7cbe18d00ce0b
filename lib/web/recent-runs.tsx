import type { ComponentChild } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Run, RunList } from '../api/schemas.ts';
import { capitalised } from '../model/words.ts';
import { describeGap } from '../report/text.ts';
import { fetchRuns } from './client.ts';
import { Fault, useAction } from './controls.tsx';
import { addressOf } from './route.ts';
import { isUnderWay } from './use-run.ts';

const NO_SCHEDULE = { invalid: 'Faulty file', infeasible: 'No schedule exists', unknown: 'No schedule found' };

export function RecentRuns(): ComponentChild {
  const [{ runs, next }, setList] = useState<RunList>({ runs: [] });
  const { attempt, fault } = useAction();
  const loadMore = (): Promise<void> =>
    attempt(async () => {
      const page = await fetchRuns(next);
      setList({ runs: [...runs, ...page.runs], next: page.next });
    });
  useEffect(() => void loadMore(), []);

  if (runs.length === 0) return <Fault message={fault} />;
  return (
    <section class="card runs">
      <h2>Earlier runs</h2>
      <ul>
        {runs.map((run) => (
          <li key={run.id}>
            <a href={addressOf({ run: run.id })}>{nameOf(run)}</a>
            <span>{summaryOf(run)}</span>
            <time class="soft" dateTime={run.createdAt}>
              {new Date(run.createdAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}
            </time>
          </li>
        ))}
      </ul>
      <Fault message={fault} />
      {next && (
        <button type="button" class="button" onClick={loadMore}>
          Show older runs
        </button>
      )}
    </section>
  );
}

export function nameOf(run: Run): string {
  return run.name ?? 'Unnamed';
}

function summaryOf(run: Run): string {
  const { status, state, penalty } = run;
  if (isUnderWay(run) || status === undefined) return capitalised(state.replace('-', ' '));
  if (status === 'optimal' || status === 'feasible') return `Penalty ${penalty}, ${describeGap(run)}`;
  return NO_SCHEDULE[status];
}
