// Reads calendars with node-ical, which shares no code with the library that writes them.
import ical from 'node-ical';

export const calendarEvents = (calendar) =>
  Object.values(ical.sync.parseICS(calendar)).filter(({ type }) => type === 'VEVENT');

/** Every meeting as `05-03 18:00-19:00 Turf`, on the zone's clocks and in order. */
export function meetingsOf(calendar, timeZone = 'Europe/Oslo') {
  const local = (date) => date.toLocaleString('sv-SE', { timeZone });
  const range = { from: new Date('2020-01-01'), to: new Date('2035-01-01') };
  return calendarEvents(calendar)
    .flatMap((event) =>
      ical
        .expandRecurringEvent(event, range)
        .map(({ start, end }) =>
          `${local(start).slice(5, 16)}-${local(end).slice(11, 16)} ${event.location ?? ''}`.trim(),
        ),
    )
    .sort();
}
