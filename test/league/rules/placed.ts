import { formatSlot } from '../../../lib/model/time.ts';
import { leagueOf } from '../../support/leagues.ts';

/** A league of just these events and their slots, with `more` sections, and the schedule that places them so. */
export function placed(placements: Record<string, string>, more = '', { max = 9, min = 0 } = {}) {
  const isGame = (name: string) => / DIV \S+$/.test(name);
  const entries = Object.entries(placements);
  const sections = (kind: string, ofKind: typeof entries) => [
    `${kind} slots:`,
    ...new Set(ofKind.map(([, slot]) => `${slot}, ${max}, ${min}`)),
    `${kind}s:`,
    ...ofKind.map(([name]) => name),
  ];
  const games = entries.filter(([name]) => isGame(name));
  const practices = entries.filter(([name]) => !isGame(name));
  const league = leagueOf([...sections('Game', games), ...sections('Practice', practices), more].join('\n'));
  const schedule = league.events.map(({ id, kind }) =>
    league.slots.findIndex((slot) => slot.kind === kind && formatSlot(slot) === placements[id]),
  );
  return { league, schedule };
}
