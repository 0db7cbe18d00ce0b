// A club's week as a coordinator draws it: fields and their parts across, the open hours down.

import { type ComponentChild, h } from 'preact';
import { allParts, type Booking, type Club, type Field, type Opening } from '../../club/club.ts';
import { groupBy } from '../../model/collections.ts';
import { partLetters } from '../../model/names.ts';
import { clockTime, WEEKDAY_NAMES } from '../../model/time.ts';
import type { PlannedSession } from '../assignments.ts';
import { kindLabel, shortDays, timeSpan } from '../events.ts';
import type { Result } from '../result.ts';
import { locationOf } from '../series.ts';
import { table } from './events.ts';
import { variables } from './week.ts';

export interface FieldDay {
  readonly field: Field;
  readonly day: number;
  readonly openings: readonly Opening[];
  readonly bookings: readonly Booking[];
  readonly sessions: readonly PlannedSession[];
}

export interface DayOfFields {
  readonly day: number;
  /** Minutes after midnight, on the half hour. */
  readonly from: number;
  readonly to: number;
  readonly fields: readonly FieldDay[];
}

/** The days and fields that are open or, with `onlyUsed`, that have one of the sessions. */
export function layOutFields(club: Club, planned: readonly PlannedSession[], onlyUsed = false): DayOfFields[] {
  const sessionsAt = groupBy(
    planned.toSorted((a, b) => a.start - b.start || a.parts - b.parts),
    ({ field, day }) => `${field.index} ${day}`,
  );
  const bookingsOn = groupBy(club.bookings, ({ field }) => field);
  return WEEKDAY_NAMES.flatMap((_, day) => {
    const fields = club.fields
      .map((field) => ({
        field,
        day,
        openings: field.openings.filter((opening) => opening.day === day),
        bookings: bookingsOn.get(field.index)?.filter(({ weekdays }) => weekdays & (1 << day)) ?? [],
        sessions: sessionsAt.get(`${field.index} ${day}`) ?? [],
      }))
      .filter(({ openings, sessions }) => sessions.length > 0 || (!onlyUsed && openings.length > 0));
    const times = fields.flatMap(({ openings, sessions }) => [...openings, ...sessions]);
    const from =
      Math.floor(times.reduce((first, { start }) => Math.min(first, start), Number.POSITIVE_INFINITY) / 30) * 30;
    const to = Math.ceil(times.reduce((last, { end }) => Math.max(last, end), 0) / 30) * 30;
    return fields.length > 0 ? { day, from, to, fields } : [];
  });
}

/** Hues a golden angle apart stay distinct however many teams there are. */
export function hueOf(team: number): number {
  return Math.round(team * 137.508) % 360;
}

export interface FieldWeekProps {
  readonly days: readonly DayOfFields[];
  /** The names of the sessions that a replan has moved. */
  readonly moved: ReadonlySet<string>;
}

export function FieldWeek(props: FieldWeekProps): ComponentChild {
  const days = props.days.map((day) =>
    h(
      'section',
      { class: 'field-day', style: variables({ from: day.from, to: day.to }) },
      h('h3', null, WEEKDAY_NAMES[day.day]),
      h(
        'div',
        { class: 'field-row' },
        day.fields.map((each) => fieldColumn(each, day, props)),
      ),
    ),
  );
  return h('div', { class: 'field-week' }, days);
}

/** Where a block stands in its field's column. Parts that are not neighbours are drawn as one span. */
function spanOf({ start, end, parts }: { start: number; end: number; parts: number }): Record<string, number> {
  const first = 31 - Math.clz32(parts & -parts);
  return { start, end, first, width: 32 - Math.clz32(parts) - first };
}

function fieldColumn(
  { field, openings, bookings, sessions }: FieldDay,
  { from, to }: DayOfFields,
  { moved }: FieldWeekProps,
): ComponentChild {
  const hours = Array.from({ length: 24 }, (_, hour) => 60 * hour).filter((start) => start >= from && start < to);
  const booked = bookings.flatMap((booking) => {
    const [start, end] = [Math.max(from, booking.start), Math.min(to, booking.end)];
    const each = partLetters(booking.parts).map((letter) => 1 << (letter.charCodeAt(0) - 65));
    const isSpan = spanOf(booking).width === each.length;
    return (start < end ? (isSpan ? [booking.parts] : each) : []).map((parts) =>
      h(
        'li',
        { class: 'block booked', style: variables(spanOf({ start, end, parts })) },
        h('b', null, booking.who || 'Booked'),
      ),
    );
  });
  const blocks = sessions.map((planned) => {
    const { session, team } = planned;
    return h(
      'li',
      {
        class: `block ${session.kind}${moved.has(session.id) ? ' moved' : ''}`,
        style: variables({ ...spanOf(planned), hue: hueOf(team.index) }),
      },
      h('b', null, h('bdi', null, team.name)),
      ' ',
      h('span', null, session.kind === 'game' && 'Game ', timeSpan(planned)),
    );
  });
  return h(
    'div',
    { class: 'field', style: variables({ parts: field.parts }) },
    h('h4', null, h('bdi', null, field.name), field.site !== field.name && h('small', null, ` ${field.site}`)),
    h(
      'div',
      { class: 'letters', 'aria-hidden': 'true' },
      field.parts > 1 && partLetters(allParts(field)).map((letter) => h('span', null, letter)),
    ),
    h(
      'div',
      { class: 'ground' },
      openings.map(({ start, end }) => h('div', { class: 'open', style: variables({ start, end }) })),
      hours.map((start) =>
        h('span', { class: 'hour', 'aria-hidden': 'true', style: variables({ start }) }, clockTime(start)),
      ),
      h('ul', null, booked, blocks),
    ),
  );
}

/** Each team's sessions, in the order of the week. */
export function TeamList({ planned }: { readonly planned: readonly PlannedSession[] }): ComponentChild {
  const rows = [...groupBy(planned, ({ team }) => team)].flatMap(([team, own]) =>
    own
      .sort((a, b) => a.day - b.day)
      .map((each, at) =>
        h(
          'tr',
          null,
          at === 0 && h('th', { scope: 'rowgroup', rowSpan: own.length }, h('bdi', null, team.name)),
          h('td', { class: 'time' }, `${shortDays(each.weekdays)} ${timeSpan(each)}`),
          h('td', null, locationOf(each)),
          h('td', { class: 'kind' }, kindLabel(each.session)),
        ),
      ),
  );
  return table(['Team', 'Time', 'Place', 'Kind'], rows);
}

interface ClubCardsProps {
  readonly club: Club;
  readonly result: Result;
  readonly planned: readonly PlannedSession[];
  /** Whether `planned` is only a part of the plan. */
  readonly isPart?: boolean;
}

export function ClubCards({ club, result, planned, isPart }: ClubCardsProps): ComponentChild {
  const moved = new Set(result.moved?.map(({ event }) => event));
  return [
    h(
      'section',
      { class: 'card' },
      h('h2', null, 'The week'),
      h(FieldWeek, { days: layOutFields(club, planned, isPart), moved }),
    ),
    h('section', { class: 'card' }, h('h2', null, 'By team'), h(TeamList, { planned })),
  ];
}
