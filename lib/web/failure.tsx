import type { ComponentChild } from 'preact';
import type { Run } from '../api/schemas.ts';
import { NoSchedule, Warnings } from '../report/view/notices.ts';
import { Fault, FileButton, Title, useDroppedFile } from './controls.tsx';
import { addressOf } from './place.ts';
import { nameOf } from './recent-runs.tsx';
import { solveAgain } from './replanning.ts';
import { Source } from './source.tsx';
import { useAction } from './use-action.ts';
import type { Outcome } from './use-run.ts';

const LONGER = { times: 4, atLeast: 60 };

interface FailureProps {
  readonly run: Run;
  readonly from: string | undefined;
  readonly outcome: Outcome;
}

/** A run with no schedule: the reason, and the file's own lines with the culprits marked. */
export function Failure({ run, from, outcome: { result, lines, sheets, options } }: FailureProps): ComponentChild {
  const { attempt, fault } = useAction();
  const retry = (file: File): Promise<void> => attempt(() => solveAgain(run, file, from));
  useDroppedFile(retry);
  const seconds = Math.max(LONGER.atLeast, Math.ceil(LONGER.times * (options.seconds ?? 0)));
  const searchLonger = (): Promise<void> => {
    const longer = { ...run, options: { ...run.options, seconds } };
    return attempt(() => solveAgain(longer, new File([lines.join('\n')], `${run.name ?? ''}.txt`), from));
  };
  return (
    <>
      <header class="masthead">
        <Title text={nameOf(run)} />
        <div class="actions screen-only">
          {from && (
            <a class="button" href={addressOf({ run: from })}>
              Back to the schedule
            </a>
          )}
          {result.status === 'unknown' && (
            <button type="button" class="button" onClick={searchLonger}>
              Search for {seconds} seconds
            </button>
          )}
          <FileButton primary onFile={retry}>
            Choose a corrected file
          </FileButton>
        </div>
      </header>
      <Fault message={fault} />
      <NoSchedule result={result} source={lines.length > 0 && <Source {...{ lines, sheets, result }} />} />
      <Warnings warnings={result.warnings} />
    </>
  );
}
