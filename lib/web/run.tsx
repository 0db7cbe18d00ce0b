import type { ComponentChild } from 'preact';
import type { Run } from '../api/schemas.ts';
import { Fault } from './controls.tsx';
import { Failure } from './failure.tsx';
import { Progress } from './progress.tsx';
import { ScheduleView } from './schedule.tsx';
import { isUnderWay, useRun } from './use-run.ts';

const ENDINGS: Partial<Record<Run['state'], string>> = {
  stopped: 'The search was stopped early.',
  failed: 'The run failed before its search was over.',
  'timed-out': 'The run reached its time limit.',
};

/** A run as it goes, and then its schedule or the reason that it has none. */
export function RunView({ id, from }: { readonly id: string; readonly from?: string }): ComponentChild {
  const { run, samples, outcome, fault } = useRun(id);
  if (!run) return <Fault message={fault} />;
  const ending = ENDINGS[run.state] && <p class="notice screen-only">{`${ENDINGS[run.state]} ${run.error ?? ''}`}</p>;
  return (
    <>
      <Fault message={fault} />
      {ending}
      {outcome?.league && <ScheduleView run={run} from={from} league={outcome.league} outcome={outcome} />}
      {outcome && !outcome.league && <Failure run={run} from={from} outcome={outcome} />}
      {!outcome && (isUnderWay(run) || !fault) && <Progress run={run} samples={samples} />}
    </>
  );
}
