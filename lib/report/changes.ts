// What a replan means for families: the weeks that they have had already, and a notice of what changes.

import { Refusal } from '../input/diagnostics.ts';
import { LIMITS } from '../input/limits.ts';
import { nameKey } from '../input/names.ts';
import { groupBy } from '../model/collections.ts';
import { DAY_CODES } from '../model/time.ts';
import { listOf, printable } from '../model/words.ts';
import { longDays, timeSpan } from './events.ts';
import type { EarlierWeek, Notice, Result, WeeklyEvent } from './result.ts';
import { dayOf, longDate } from './season.ts';
import { locationOf, timeAndPlaceOf, timeOfWeekly } from './series.ts';

/** What a result's JSON passes on to its exports and its replans. */
export type SeasonHistory = Pick<Result, 'notices' | 'earlier' | 'seasonOpened' | 'fields'>;

/** The baseline's own earlier weeks, and then its week until the changes hold. */
export function earlierWeeks(
  { earlier = [] }: SeasonHistory,
  week: readonly WeeklyEvent[],
  changesFrom: string | undefined,
): readonly EarlierWeek[] {
  if (changesFrom === undefined) return earlier;
  const over = earlier.filter(({ before }) => before < changesFrom);
  return [...over, { before: changesFrom, events: earlier[over.length]?.events ?? week }];
}

/** A plan made by hand may name no parts. A session that stays where it was is taken to have had those it has now. */
export function withLikelyParts(before: readonly WeeklyEvent[], after: readonly WeeklyEvent[]): WeeklyEvent[] {
  const keyOf = ({ team, days, time, field }: WeeklyEvent): string => [team, days, time, field].join('\n');
  const now = new Map(after.map((event) => [keyOf(event), event.parts]));
  return before.map((event) =>
    event.field && !event.parts ? { ...event, parts: now.get(keyOf(event)) ?? [] } : event,
  );
}

/** One for each team whose week differs. */
export function noticesOf(
  before: readonly WeeklyEvent[],
  after: readonly WeeklyEvent[],
  changesFrom: string | undefined,
): Notice[] {
  const [was, is] = [before, after].map((week) => groupBy(week, ({ team }) => nameKey(team)));
  const since = changesFrom === undefined ? '' : `, from ${longDate(dayOf(changesFrom))}`;
  return [...new Set([...is.keys(), ...was.keys()])].flatMap((key) => {
    const [old, own] = [was.get(key) ?? [], is.get(key) ?? []];
    const sentences = changesBetween(old, own);
    const { team } = own[0] ?? old[0];
    return sentences.length > 0 ? { team, text: printable(`${team}${since}: ${sentences.join(' ')}`) } : [];
  });
}

function changesBetween(before: readonly WeeklyEvent[], after: readonly WeeklyEvent[]): string[] {
  const gone = new Set(before);
  const take = (test: (old: WeeklyEvent) => boolean): WeeklyEvent | undefined =>
    [...gone].find((old) => test(old) && gone.delete(old));
  const fresh = after.filter((event) => !take((old) => timeAndPlaceOf(old) === timeAndPlaceOf(event)));
  const sameDay = fresh.map(({ kind, days }) => take((old) => old.kind === kind && `${old.days}` === `${days}`));
  const sentences = fresh.map((event, at) => {
    const old = sameDay[at] ?? take(({ kind }) => kind === event.kind);
    return old
      ? `The ${event.kind} on ${whenAndWhere(old)} moves to ${whenAndWhere(event)}.`
      : `There is a new ${event.kind} on ${whenAndWhere(event)}.`;
  });
  for (const old of gone) sentences.push(`The ${old.kind} on ${whenAndWhere(old)} is cancelled.`);
  const kept = after.filter((event) => !fresh.includes(event)).map((event) => longDays(timeOfWeekly(event).weekdays));
  if (sentences.length === 0 || kept.length === 0) return sentences;
  return [...sentences, after[0].field ? `Nothing changes on ${listOf(kept)}.` : 'Nothing else changes.'];
}

function whenAndWhere(event: WeeklyEvent): string {
  const time = timeOfWeekly(event);
  return `${longDays(time.weekdays)} ${timeSpan(time)}${event.field ? ` (${locationOf(event)})` : ''}`;
}

type Test = (value: unknown) => boolean;

const matching =
  (form: RegExp): Test =>
  (value) =>
    typeof value === 'string' && form.test(value);
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);
const listWith =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const recordWith =
  (tests: Record<string, Test>): Test =>
  (value) =>
    Object.entries(tests).every(([key, test]) => test(Object(value)[key]));

const isName: Test = (value) => typeof value === 'string' && value.length <= 2 * LIMITS.nameLength;
const isTime = matching(/^[1-4]?\d:[0-5]\d$/);
const isDate: Test = (value) => matching(/^[12]\d{3}-\d\d-\d\d$/)(value) && Number.isFinite(dayOf(String(value)));

// Checked by hand, since loading the schema library would double the command's start-up time.
const HISTORY: Readonly<Record<keyof SeasonHistory, Test>> = {
  notices: listWith(recordWith({ team: isName, text: matching(/./) })),
  seasonOpened: isDate,
  fields: listWith(recordWith({ name: isName, site: isName, parts: Number.isInteger })),
  earlier: listWith(
    recordWith({
      before: isDate,
      events: listWith(
        recordWith({
          event: isName,
          team: isName,
          kind: matching(/^(practice|game|showcase)$/),
          days: listWith((day) => DAY_CODES.includes(day as string)),
          time: isTime,
          end: isTime,
          field: optional(isName),
          parts: optional(listWith(matching(/^[A-Z]$/))),
          site: optional(isName),
        }),
      ),
    }),
  ),
};

/** Throws a `Refusal` rather than lose a part of the season. */
export function historyIn(json: unknown): SeasonHistory {
  const present = Object.entries(HISTORY).flatMap(([key, test]) => {
    const value = Object(json)[key];
    if (value !== undefined && !test(value)) throw new Refusal(`"${key}" is not as pitchplan wrote it.`);
    return value === undefined ? [] : [[key, value]];
  });
  return Object.fromEntries(present);
}
