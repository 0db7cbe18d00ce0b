import type { Constraint } from '../../league/constraint.ts';
import type { EventIndex, League } from '../../league/league.ts';
import { type ClashGraph, clashGraph } from '../clashes.ts';
import { Domains } from '../domains.ts';
import { capacitiesOf, type Facts, factsAbout } from '../facts.ts';
import { CliqueSearch, type Squeeze, tooFewTimes } from './cliques.ts';
import { fencesAround } from './fences.ts';
import { findCrowd } from './matching.ts';

/** Facts that are proven not to hold together. */
export interface Refutation extends Facts {
  /** What the events are short of. */
  readonly shortage: 'slot' | 'places' | 'times';
  /** Whether the proof also shows that every one of the facts is needed. */
  readonly smallest: boolean;
}

/** How long to look for cliques, in steps, so that the answer does not depend on the machine. */
export interface Effort {
  readonly steps: number;
  readonly shouldStop: () => boolean;
}

interface Shortage extends Squeeze {
  readonly of: Refutation['shortage'];
}

/** Each kind of shortage that these domains show, the cheapest to find first. */
function* shortages(
  league: League,
  facts: Facts,
  domains: Domains,
  graph: ClashGraph,
  effort: Effort,
): Generator<Shortage> {
  const stranded = facts.events.find((event) => domains.sizes[event] === 0);
  if (stranded !== undefined) yield { of: 'slot', events: [stranded], slots: [] };

  const hasSlot = (event: EventIndex): boolean => domains.sizes[event] > 0;
  const events = facts.events.filter(hasSlot).sort((a, b) => domains.sizes[a] - domains.sizes[b]);
  const crowd = findCrowd(events, {
    capacities: capacitiesOf(league, facts.constraints),
    admits: (event, slot) => domains.has(event, slot),
  });
  if (crowd) yield { of: 'places', events: crowd.events, slots: crowd.bins };

  let squeeze: Squeeze | undefined;
  for (const group of facts.constraints.filter((each) => each.shape === 'apart' && each.events.length > 2)) {
    if (group.shape === 'apart') squeeze ??= tooFewTimes(league, domains, group.events.filter(hasSlot));
  }
  squeeze ??= new CliqueSearch(league, domains, graph).find(events, effort.steps, effort.shouldStop);
  if (squeeze) yield { of: 'times', ...squeeze };
}

/** The facts behind a shortage that shows without any event being forced on another. */
function directRefutation(league: League, facts: Facts, { of, events, slots }: Shortage): Refutation {
  const about = factsAbout(events, facts.constraints);
  const inside = new Set(slots);
  const causes = about.constraints.filter((each: Constraint) =>
    of === 'times'
      ? each.shape === 'apart' || each.shape === 'across'
      : each.shape === 'capacity' && inside.has(each.slot),
  );
  const group = causes.find((each) => each.shape === 'apart' && each.events.length === events.length);
  // A crowd fits with one event fewer or one place more, and any fence left out opens a slot without a limit.
  const smallest = of !== 'times';
  return {
    shortage: of,
    smallest,
    events: about.events,
    constraints: [...(group ? [group] : causes), ...fencesAround(league, slots, about.constraints)],
  };
}

/** One refutation for each kind of shortage that shows directly. */
export function directRefutations(league: League, facts: Facts, effort: Effort): Refutation[] {
  const graph = clashGraph(league.events.length, facts.constraints);
  return [...shortages(league, facts, new Domains(league, facts), graph, effort)].map((shortage) =>
    directRefutation(league, facts, shortage),
  );
}

/** A proof by counting that the facts cannot all hold. Finding none proves nothing. */
export function refuteFacts(league: League, facts: Facts, effort: Effort): Refutation | undefined {
  const graph = clashGraph(league.events.length, facts.constraints);
  const domains = new Domains(league, facts).propagate(facts.events, graph);
  const [shortage] = shortages(league, facts, domains, graph, effort);
  if (!shortage) return undefined;
  const involved = new Set(shortage.events);
  let isDirect = true;
  for (const event of involved) {
    for (const cause of domains.narrowedBy.get(event) ?? []) {
      involved.add(cause);
      isDirect = false;
    }
  }
  if (isDirect) return directRefutation(league, facts, shortage);
  return { shortage: shortage.of, smallest: false, ...factsAbout(involved, facts.constraints) };
}
