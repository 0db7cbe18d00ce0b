import type { ComponentChild } from 'preact';
import { useState } from 'preact/hooks';
import type { Run } from '../api/schemas.ts';
import type { Audience } from '../report/audiences.ts';
import { AudienceOptions } from '../report/view/events.ts';
import { formatOptions } from '../run/option-specs.ts';
import { getExport, type Query } from './client.ts';
import { Fault, Sheet, useAction } from './controls.tsx';
import type { EndedRun } from './use-run.ts';

interface Dates {
  readonly first: string;
  readonly last: string;
  readonly timeZone: string;
  readonly datesOff: string;
}

type Made = Awaited<ReturnType<typeof getExport>>;

/** What was typed for each league, so that it need not be typed again after every replan. */
const typedDates = new Map<string | undefined, Dates>();

interface DownloadProps {
  readonly run: Run;
  readonly outcome: EndedRun;
  readonly audiences: readonly Audience[];
  /** The audience that the page shows. */
  readonly only: string;
  readonly onClose: () => void;
}

export function DownloadSheet({ run, outcome, audiences, only: shown, onClose }: DownloadProps): ComponentChild {
  const { attempt, fault } = useAction();
  const [only, setOnly] = useState(shown);
  const [dates, setDates] = useState(() => typedDates.get(run.name) ?? datesOf(outcome));
  const [warning, setWarning] = useState<string>();
  const fixedAudience = outcome.options.only;

  const download = async (name: string, make: () => Promise<Made>): Promise<void> => {
    const made = await make();
    setWarning(made.warning);
    save(made.blob, name);
  };
  const offer = (label: string, note: string, name: string, make: () => Promise<Made>): ComponentChild => (
    <li class="offer">
      <button type="button" class="button" onClick={() => attempt(() => download(name, make))}>
        {label}
      </button>
      <span class="soft">{note}</span>
    </li>
  );
  const fetched = (query: Query) => (): Promise<Made> => getExport(run.id, query);
  const dated = (query: Query) => (): Promise<Made> => getExport(run.id, { only, ...datesQuery(dates), ...query });
  const weeklySheet = fetched({ format: 'csv', only, season: 'none' });
  const leagueFile = async (): Promise<Made> => ({ blob: new Blob([`${outcome.lines.join('\n')}\n`]) });
  const league = run.name ?? 'league';
  const stem = only ? `${league} ${only}` : league;

  const field = (key: keyof Dates): Record<string, unknown> => ({
    value: dates[key],
    onInput: ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
      const typed = { ...dates, [key]: currentTarget.value };
      typedDates.set(run.name, typed);
      setDates(typed);
    },
  });

  return (
    <Sheet title="Download" onClose={onClose}>
      <div class="fields">
        <label>
          For
          <select value={only} onChange={({ currentTarget }) => setOnly(currentTarget.value)}>
            <AudienceOptions audiences={audiences} valueFor={({ name }) => name} all={fixedAudience} />
          </select>
        </label>
      </div>
      <Fault message={fault ?? warning} />
      <h3>The week</h3>
      <ul>
        {offer('Web page', 'Opens offline and prints well', `${stem}.html`, fetched({ format: 'html', only }))}
        {offer('Spreadsheet', 'One row an event', `${stem}.csv`, weeklySheet)}
      </ul>
      <h3>The season</h3>
      <div class="fields narrow">
        <label>
          First day
          <input type="date" {...field('first')} />
        </label>
        <label>
          Last day
          <input type="date" {...field('last')} />
        </label>
        <label class="wide">
          Time zone
          <input list="zones" {...field('timeZone')} />
        </label>
        <label class="wide">
          Dates off
          <input placeholder="2027-05-24, 2027-07-01..2027-07-04" {...field('datesOff')} />
        </label>
        <datalist id="zones">
          {Intl.supportedValuesOf('timeZone').map((zone) => (
            <option key={zone} value={zone} />
          ))}
        </datalist>
      </div>
      <ul>
        {offer(
          'Calendar',
          'For Google, Apple or Outlook',
          `${stem}.ics`,
          dated({ format: 'ics', 'time-zone': dates.timeZone }),
        )}
        {offer('Dated spreadsheet', 'One row a date', `${stem} dates.csv`, dated({ format: 'csv' }))}
      </ul>
      <h3>For your records</h3>
      <ul>
        {offer('Text schedule', 'To replan from later', `${league} schedule.txt`, fetched({ format: 'text' }))}
        {offer('JSON', 'For other programs', `${league}.json`, fetched({ format: 'json' }))}
        {offer('League file', 'With the pins made here', `${league}.txt`, leagueFile)}
      </ul>
    </Sheet>
  );
}

function datesOf({ options }: EndedRun): Dates {
  return {
    first: options.season?.first ?? '',
    last: options.season?.last ?? '',
    timeZone: options.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone,
    datesOff: options.datesOff?.length ? formatOptions(options)['dates-off'] : '',
  };
}

function datesQuery({ first, last, datesOff }: Dates): Query {
  if (!first || !last) throw new Error("Give the season's first and last day.");
  return { season: `${first}..${last}`, 'dates-off': datesOff || 'none' };
}

function save(blob: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: name });
  link.click();
  // Some browsers read the file only after asking where to put it.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
