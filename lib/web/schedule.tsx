import type { ComponentChild } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Run } from '../api/schemas.ts';
import type { League, LeagueEvent } from '../league/league.ts';
import { modelOf } from '../league/rules/index.ts';
import { audiencesOf } from '../report/audiences.ts';
import { describeSize } from '../report/bookings.ts';
import { itemise } from '../report/findings.ts';
import { bookingsOf, scheduleOf } from '../report/report.ts';
import { MoveNotice, Warnings } from '../report/view/notices.ts';
import { PenaltyCard, ScoreCard } from '../report/view/penalty.ts';
import { solveAgain } from './client.ts';
import { Fault, FileButton, Sheet, Title, useAction, useDroppedFile } from './controls.tsx';
import { DownloadSheet } from './downloads.tsx';
import { EventSheet } from './event.tsx';
import { addressOf } from './place.ts';
import { nameOf } from './recent-runs.tsx';
import { Timetable } from './timetable.tsx';
import type { EndedRun } from './use-run.ts';

interface ScheduleProps {
  readonly run: Run;
  readonly from: string | undefined;
  readonly league: League;
  readonly outcome: EndedRun;
}

type OpenSheet = { name: 'event'; event: LeagueEvent } | { name: 'download' } | { name: 'replan'; file?: File };

export function ScheduleView({ run, from, league, outcome }: ScheduleProps): ComponentChild {
  const { result, options } = outcome;
  const { weights } = options;
  const [sheet, setSheet] = useState<OpenSheet>();
  const [only, setOnly] = useState('');
  const close = (): void => setSheet(undefined);
  useDroppedFile((file) => setSheet({ name: 'replan', file }));

  const bookings = useMemo(() => bookingsOf(league, result), [league, result]);
  const schedule = useMemo(() => scheduleOf(bookings), [bookings]);
  const items = useMemo(() => itemise(modelOf(league, weights), schedule), [league, schedule, weights]);
  const audiences = useMemo(() => audiencesOf(league.events), [league]);
  // Kept from one render to the next, so that opening a sheet does not redraw thousands of events.
  const penalty = useMemo(
    () => <PenaltyCard result={result} items={items} sheets={league.sheets} />,
    [result, items, league],
  );
  const timetable = useMemo(
    () => (
      <Timetable
        {...{ league, result, bookings, audiences, only }}
        onOnly={setOnly}
        onEvent={(event) => setSheet({ name: 'event', event })}
      />
    ),
    [league, result, bookings, audiences, only],
  );

  return (
    <>
      <header class="masthead">
        <div>
          <Title text={league.name || nameOf(run)} />
          <p class="soft">{describeSize(league.events)}</p>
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
      <Warnings warnings={result.warnings} />
      <MoveNotice result={result} />
      {timetable}
      {penalty}
      {sheet?.name === 'event' && (
        <EventSheet {...{ run, league, schedule, weights, items }} event={sheet.event} onClose={close} />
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
