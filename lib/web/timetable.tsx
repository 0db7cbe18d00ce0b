import type { ComponentChild } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { League, LeagueEvent } from '../league/league.ts';
import { count, folded } from '../model/words.ts';
import { type Audience, concerns } from '../report/audiences.ts';
import type { ScheduledEvent } from '../report/report.ts';
import type { Result } from '../report/result.ts';
import { AudienceOptions, EventList, nameClasses } from '../report/view/events.ts';
import { layOutWeek } from '../report/view/layout.ts';
import { Legend, Week } from '../report/view/week.ts';

const VIEWS = ['Week', 'List'] as const;
/** A longer list waits to be asked for, since a browser is slow to lay out a table of thousands. */
const FIRST_ROWS = 300;

interface TimetableProps {
  readonly league: League;
  readonly result: Result;
  readonly bookings: readonly ScheduledEvent[];
  readonly audiences: readonly Audience[];
  /** The name of the audience to show; empty for everyone. */
  readonly only: string;
  readonly onOnly: (name: string) => void;
  readonly onEvent: (event: LeagueEvent) => void;
}

/** The schedule as a week or a list, with its filter and its search. */
export function Timetable(props: TimetableProps): ComponentChild {
  const { league, result, bookings, audiences, only, onOnly, onEvent } = props;
  const [view, setView] = useState<(typeof VIEWS)[number]>('Week');
  const [search, setSearch] = useState('');
  const [rows, setRows] = useState(FIRST_ROWS);
  const end = useRef<HTMLDivElement>(null);
  const layout = useMemo(() => layOutWeek(league, bookings, result.moved), [league, bookings, result]);
  const classOf = useMemo(() => nameClasses(league, result), [league, result]);
  const choices = useMemo(() => <AudienceOptions audiences={audiences} valueFor={({ name }) => name} />, [audiences]);

  const audience = audiences.find(({ name }) => name === only);
  const words = folded(search).split(/\s+/);
  const shown = bookings.filter(({ event }) => (!audience || concerns(audience, event)) && hasInOrder(event, words));
  const events = new Set(shown.map(({ event }) => event));
  const name = (event: LeagueEvent): ComponentChild => (
    <button type="button" class={classOf(event)} title={event.id} onClick={() => onEvent(event)}>
      <bdi>{event.id}</bdi>
    </button>
  );

  return (
    <section class="card timetable" aria-label="The schedule">
      <div class="toolbar screen-only">
        <div class="switch">
          {VIEWS.map((each) => (
            <button key={each} type="button" class="button" aria-pressed={each === view} onClick={() => setView(each)}>
              {each}
            </button>
          ))}
        </div>
        <label>
          Show
          <select value={only} onChange={({ currentTarget }) => onOnly(currentTarget.value)}>
            {choices}
          </select>
        </label>
        <label>
          Find
          <input type="search" value={search} onInput={({ currentTarget }) => setSearch(currentTarget.value)} />
        </label>
        <Legend moved={Boolean(result.moved?.length)} pinned={league.pins.length > 0} />
      </div>
      <p class="soft hint" role="status">
        {shown.length < bookings.length &&
          `${only && `${only}: `}${shown.length} of ${count(bookings.length, 'event')}. `}
        <span class="screen-only">{shown.length > 0 && 'Choose an event to see where else it could go.'}</span>
      </p>
      <button type="button" class="button skip" onClick={() => end.current?.focus()}>
        Skip the events
      </button>
      {view === 'Week' ? (
        <Week
          layout={layout}
          shows={(event) => events.has(event)}
          item={(event) => <li key={event.index}>{name(event)}</li>}
        />
      ) : (
        <EventList bookings={shown.slice(0, rows)} name={name} />
      )}
      {view === 'List' && shown.length > rows && (
        <button type="button" class="button" onClick={() => setRows(bookings.length)}>
          Show all {count(shown.length, 'event')}
        </button>
      )}
      <div ref={end} tabIndex={-1} />
    </section>
  );
}

/** `u12 div 1` finds `CMSA U12T1 DIV 01`, and the order keeps it from finding `CMSA U12T1 DIV 02`. */
function hasInOrder({ id }: LeagueEvent, words: readonly string[]): boolean {
  const name = folded(id);
  let from = 0;
  return words.every((word) => {
    const at = name.indexOf(word, from);
    from = at + word.length;
    return at >= 0;
  });
}
