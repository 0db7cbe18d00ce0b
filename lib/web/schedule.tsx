import type { ComponentChild } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Run } from '../api/schemas.ts';
import { itemise } from '../league/judge.ts';
import type { League, LeagueEvent } from '../league/model.ts';
import { audiencesOf } from '../report/audiences.ts';
import { describeSize } from '../report/labels.ts';
import { bookingsOf, scheduleOf } from '../report/report.ts';
import { Moves, Warnings } from '../report/view/notices.ts';
import { Penalty, Score } from '../report/view/penalty.ts';
import { ChangedFileSheet } from './changed-file.tsx';
import { Title, useDroppedFile } from './controls.tsx';
import { DownloadSheet } from './downloads.tsx';
import { EventSheet } from './event.tsx';
import { addressOf } from './place.ts';
import { nameOf } from './recent-runs.tsx';
import { Timetable } from './timetable.tsx';
import type { Outcome } from './use-run.ts';

interface ScheduleProps {
  readonly run: Run;
  readonly from: string | undefined;
  readonly league: League;
  readonly outcome: Outcome;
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
  const items = useMemo(() => itemise(league, schedule, weights), [league, schedule, weights]);
  const audiences = useMemo(() => audiencesOf(league.events), [league]);
  // Kept from one render to the next, so that opening a sheet does not redraw thousands of events.
  const penalty = useMemo(
    () => <Penalty result={result} items={items} sheets={league.sheets} />,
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
        <Score result={result} />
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
      <Moves result={result} />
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
