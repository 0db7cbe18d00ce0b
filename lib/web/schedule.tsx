import type { ComponentChild } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Run } from '../api/schemas.ts';
import type { LeagueEvent } from '../league/league.ts';
import { plannedSessionsOf, restored } from '../report/assignments.ts';
import { audiencesIn } from '../report/audiences.ts';
import { describeSize } from '../report/events.ts';
import { itemise } from '../report/findings.ts';
import { isClub, type Problem } from '../report/problem.ts';
import { scheduledEventsOf } from '../report/report.ts';
import { ClubCards } from '../report/view/fields.ts';
import { LeftOutNotice, MoveNotice, Warnings } from '../report/view/notices.ts';
import { PenaltyCard, ScoreCard } from '../report/view/penalty.ts';
import { solveAgain } from './client.ts';
import { Fault, FileButton, Sheet, Title, useAction, useDroppedFile } from './controls.tsx';
import { DownloadSheet } from './downloads.tsx';
import { EventSheet } from './event.tsx';
import { nameOf } from './recent-runs.tsx';
import { addressOf } from './route.ts';
import { Timetable } from './timetable.tsx';
import type { EndedRun } from './use-run.ts';

interface ScheduleProps {
  readonly run: Run;
  readonly from: string | undefined;
  readonly problem: Problem;
  readonly outcome: EndedRun;
}

type OpenSheet = { name: 'event'; event: LeagueEvent } | { name: 'download' } | { name: 'replan'; file?: File };

export function ScheduleView({ run, from, problem, outcome }: ScheduleProps): ComponentChild {
  const { result, options } = outcome;
  const [sheet, setSheet] = useState<OpenSheet>();
  const [only, setOnly] = useState('');
  const close = (): void => setSheet(undefined);
  useDroppedFile((file) => setSheet({ name: 'replan', file }));

  const { model, schedule } = useMemo(() => restored(problem, options, result), [problem, options, result]);
  const items = useMemo(() => itemise(model, schedule), [model, schedule]);
  const audiences = useMemo(() => audiencesIn(problem), [problem]);
  // Kept from one render to the next, so that opening a sheet does not redraw thousands of events.
  const penalty = useMemo(
    () => <PenaltyCard result={result} items={items} sheets={problem.sheets} />,
    [result, items, problem],
  );
  const timetable = useMemo(
    () =>
      isClub(problem) ? (
        <ClubCards club={problem} result={result} planned={plannedSessionsOf(problem, result)} />
      ) : (
        <Timetable
          {...{ league: problem, result, bookings: scheduledEventsOf(problem, result), audiences, only }}
          onOnly={setOnly}
          onEvent={(event) => setSheet({ name: 'event', event })}
        />
      ),
    [problem, result, audiences, only],
  );

  return (
    <>
      <header class="masthead">
        <div>
          <Title text={problem.name || nameOf(run)} />
          <p class="soft">{describeSize(problem.events)}</p>
        </div>
        <ScoreCard result={result} />
        <div class="actions screen-only">
          {from && (
            <a class="button" href={addressOf({ run: from })}>
              Schedule before
            </a>
          )}
          <button type="button" class="button" onClick={() => setSheet({ name: 'replan' })}>
            Replan
          </button>
          <button type="button" class="button primary" onClick={() => setSheet({ name: 'download' })}>
            Download
          </button>
        </div>
      </header>
      <LeftOutNotice result={result} />
      <Warnings warnings={result.warnings} />
      <MoveNotice result={result} />
      {timetable}
      {penalty}
      {sheet?.name === 'event' && !isClub(problem) && (
        <EventSheet
          {...{ run, league: problem, schedule, pricing: options, items }}
          event={sheet.event}
          onClose={close}
        />
      )}
      {sheet?.name === 'download' && <DownloadSheet {...{ run, outcome, audiences, only }} onClose={close} />}
      {sheet?.name === 'replan' && <ChangedFileSheet run={run} dropped={sheet.file} onClose={close} />}
    </>
  );
}

interface ChangedFileProps {
  readonly run: Run;
  /** A file that was dropped on the schedule, which may as well be another league's. */
  readonly dropped: File | undefined;
  readonly onClose: () => void;
}

function ChangedFileSheet({ run, dropped, onClose }: ChangedFileProps): ComponentChild {
  const { attempt, fault } = useAction();
  const solve = (file: File, from?: string): Promise<void> => attempt(() => solveAgain(run, file, from));
  return (
    <Sheet title="Replan" onClose={onClose}>
      <p>
        When a field closes or a team joins, change the league file and replan with it. As few events as possible move
        from this schedule.
      </p>
      <p class="soft">
        To keep pins made on this page, make the change in the league file that Download gives. To move a single event,
        choose it in the week.
      </p>
      {dropped ? (
        <div class="actions">
          <button type="button" class="button primary" onClick={() => solve(dropped, run.id)}>
            Replan with {dropped.name}
          </button>
          <button type="button" class="button" onClick={() => solve(dropped)}>
            Solve it afresh
          </button>
        </div>
      ) : (
        <div class="actions">
          <FileButton primary onFile={(file) => solve(file, run.id)}>
            Choose the changed file
          </FileButton>
        </div>
      )}
      <Fault message={fault} />
    </Sheet>
  );
}
