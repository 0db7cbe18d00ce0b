import { type ComponentChild, h } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { sha256Of } from '../input/bytes.ts';
import type { DateRange } from '../input/dates.ts';
import type { League, LeagueEvent } from '../league/league.ts';
import { modelOf } from '../league/rules/index.ts';
import { listOf } from '../model/words.ts';
import { audiencesOf, findAudience, limitTo, tagsOf } from './audiences.ts';
import { describeSize, titleOf } from './bookings.ts';
import { itemise } from './findings.ts';
import { bookingsOf, type ExportOptions, type Report, scheduleOf } from './report.ts';
import type { Result } from './result.ts';
import { AudienceOptions, EventList, nameClasses } from './view/events.ts';
import { FILTER_SCRIPT } from './view/filter-script.ts';
import { layOutWeek } from './view/layout.ts';
import { MoveNotice, NoSchedule, Warnings } from './view/notices.ts';
import { PenaltyCard, ScoreCard } from './view/penalty.ts';
import { STYLES } from './view/styles.ts';
import { Legend, Week } from './view/week.ts';

/** One page that needs no network, and whose own policy forbids it any. */
export function renderHtml(report: Report): string {
  const { result, league, options } = report;
  const audience = league && options.only !== undefined ? findAudience(league, options.only) : undefined;
  const title = titleOf(league) + (audience ? `: ${audience.name}` : '');
  const scriptHash = btoa(String.fromCharCode(...sha256Of(FILTER_SCRIPT)));
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'`;
  const content =
    league && result.assignments
      ? scheduleView(title, league, report)
      : [h('h1', null, title), h(NoSchedule, { result })];
  const page = h(
    'html',
    { lang: 'en' },
    h(
      'head',
      null,
      h('meta', { charset: 'utf-8' }),
      h('meta', { 'http-equiv': 'Content-Security-Policy', content: policy }),
      h('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
      h('title', null, title),
      h('style', { dangerouslySetInnerHTML: { __html: STYLES } }),
    ),
    h(
      'body',
      null,
      h('main', null, content, h(Warnings, { warnings: result.warnings })),
      h('script', { type: 'module', dangerouslySetInnerHTML: { __html: FILTER_SCRIPT } }),
    ),
  );
  return `<!doctype html>\n${renderToString(page)}\n`;
}

function scheduleView(title: string, league: League, { result, options }: Report): ComponentChild {
  const all = bookingsOf(league, result);
  const bookings = limitTo(options.only, league, all);
  const events = bookings.map(({ event }) => event);
  const ids = new Set(events.map(({ id }) => id));
  const shortTags = tagShortener();
  const classOf = nameClasses(league, result);
  const tagged = (event: LeagueEvent): Record<string, string> => ({ 'data-tags': shortTags(tagsOf(event)) });
  const name = (event: LeagueEvent): ComponentChild => h('span', { class: classOf(event) }, h('bdi', null, event.id));
  const filter = h(
    'select',
    { id: 'filter', autocomplete: 'off' },
    h(AudienceOptions, { audiences: audiencesOf(events), valueFor: ({ tags }) => shortTags(tags) }),
  );

  return [
    h(
      'header',
      { class: 'masthead' },
      h('div', null, h('h1', null, title), h('p', { class: 'soft' }, describeSize(events), describeSeason(options))),
      h(ScoreCard, { result }),
    ),
    h(MoveNotice, { result: options.only === undefined ? result : movesOf(ids, result) }),
    h(
      'section',
      { class: 'card' },
      h(
        'div',
        { class: 'toolbar' },
        h('h2', null, 'The week ', h('small', { id: 'showing' })),
        h(Legend, { moved: Boolean(result.moved?.length), pinned: league.pins.length > 0 }),
        h('label', { hidden: true }, 'Show', filter),
      ),
      h(Week, {
        layout: layOutWeek(league, all, result.moved),
        complete: true,
        shows: ({ id }) => ids.has(id),
        item: (event) => h('li', tagged(event), name(event)),
      }),
    ),
    h(
      'section',
      { class: 'card events' },
      h('h2', null, 'Events'),
      h(EventList, { bookings, name, rowAttributes: tagged }),
    ),
    h(PenaltyCard, {
      result,
      items: itemise(modelOf(league, options.weights), scheduleOf(all)),
      sheets: league.sheets,
    }),
  ];
}

function describeSeason({ season, datesOff = [] }: ExportOptions): string {
  const dates = ({ first, last }: DateRange): string => (first === last ? first : `${first} to ${last}`);
  if (!season) return '';
  return `, ${dates(season)}${datesOff.length > 0 ? `, except ${listOf(datesOff.map(dates))}` : ''}`;
}

/** What moved among some of the events. "The fewest possible" is said of the whole league only. */
function movesOf(ids: ReadonlySet<string>, { moved }: Result): Pick<Result, 'moved'> {
  return { moved: moved?.filter(({ event }) => ids.has(event)) };
}

/** Numbers the tags, since every event carries three of them on each day that it meets. */
function tagShortener(): (tags: readonly string[]) => string {
  const numbers = new Map<string, number>();
  return (tags) => {
    for (const tag of tags) if (!numbers.has(tag)) numbers.set(tag, numbers.size);
    return tags.map((tag) => numbers.get(tag)).join(' ');
  };
}
