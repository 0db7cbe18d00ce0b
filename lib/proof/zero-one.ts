import type { Constraint } from '../league/constraint.ts';
import { type League, UNPLACED } from '../league/league.ts';
import { sectionsOf } from '../league/rules/section.ts';
import type { Weights } from '../league/weights.ts';
import { Choices, type Column } from './bound/choices.ts';
import { cliqueCover } from './bound/clique-cover.ts';
import { cliqueRow, FORBIDDEN, pairRow, type Row, sectionRow, slotRows } from './bound/rows.ts';
import { moments } from './times.ts';

/** A whole number from 0 to `upper`. Those that only count a penalty come out whole even when left continuous. */
export interface Variable {
  readonly cost: number;
  readonly upper: number;
  /** Set when the variable is 1 for this event in this slot, and 0 otherwise. */
  readonly placement?: { readonly event: number; readonly slot: number };
}

/** The sum of the variables in `plus`, less those in `minus`, is at most `limit`, or exactly that. */
export interface LinearRow {
  readonly plus: readonly number[];
  readonly minus: readonly number[];
  readonly limit: number;
  readonly isExact: boolean;
}

/** A league as a 0/1 programme for a general solver: minimise `offset` plus the variables' costs. */
export interface ZeroOneModel {
  readonly offset: number;
  readonly variables: readonly Variable[];
  readonly rows: readonly LinearRow[];
}

/** Every row of the league. Clashes are cliques by moment, which is far tighter than pairs of slots. */
export function allRows(choices: Choices): Row[] {
  const { league, first, rates } = choices;
  const times = moments(league);
  const cliques = new Map<string, Row>();
  for (const clique of cliqueCover(choices.graph)) {
    for (const row of times.map((moment) => cliqueRow(choices, clique, moment))) cliques.set(row.plus.join(), row);
  }
  const pairs = choices.openPairs.flatMap(({ first: event, second }) =>
    Array.from({ length: first[event + 1] - first[event] }, (_, at) => pairRow(choices, first[event] + at, second)),
  );
  const sections = (rates.section > 0 ? sectionsOf(league) : []).flatMap((games) =>
    league.slots.map(({ index }) => sectionRow(choices, games, index)),
  );
  return [...slotRows(choices), ...cliques.values(), ...pairs, ...sections];
}

/** The model of these rows over the open columns, with costs in the units of `choices`. */
export function modelOf(choices: Choices, rows: readonly Row[], isOpen: (column: Column) => boolean): ZeroOneModel {
  const { league, first, slotOf, costs } = choices;
  const variables: Variable[] = [];
  const variableOf = new Map<Column, number>();
  const linear: LinearRow[] = league.events.map(({ index: event }) => {
    const plus: number[] = [];
    for (let column = first[event]; column < first[event + 1]; column++) {
      if (!isOpen(column)) continue;
      variableOf.set(column, variables.length);
      plus.push(variables.push({ cost: costs[column], upper: 1, placement: { event, slot: slotOf[column] } }) - 1);
    }
    return { plus, minus: [], limit: 1, isExact: true };
  });
  const open = (columns: readonly Column[]): number[] => columns.flatMap((column) => variableOf.get(column) ?? []);
  for (const { limit, rate, escalates, ...row } of rows) {
    const [plus, minus] = [open(row.plus), open(row.minus)];
    const mostExcess = plus.length - limit;
    if (mostExcess <= 0) continue;
    if (escalates) {
      for (let unit = 1; unit <= mostExcess; unit++) minus.push(variables.push({ cost: unit * rate, upper: 1 }) - 1);
    } else if (rate !== FORBIDDEN) minus.push(variables.push({ cost: rate, upper: mostExcess }) - 1);
    linear.push({ plus, minus, limit, isExact: false });
  }
  return { offset: choices.fixedCost, variables, rows: linear };
}

/**
 * The whole league as a 0/1 programme whose objective is the penalty. It lists every two rivals in some clique,
 * so it suits leagues of up to a few thousand events. Each event must have a slot open to it.
 */
export function zeroOneModel(league: League, constraints: readonly Constraint[], weights: Weights): ZeroOneModel {
  const choices = new Choices(league, constraints, weights);
  const { offset, variables, rows } = modelOf(choices, allRows(choices), () => true);
  const { unit } = choices;
  return { offset: offset * unit, variables: variables.map((each) => ({ ...each, cost: each.cost * unit })), rows };
}

/** The name of a variable in `lpText`. */
export function variableName(variable: number): string {
  return `x${variable}`;
}

/** The model in CPLEX LP format. */
export function lpText({ offset, variables, rows }: ZeroOneModel): string {
  const terms = (sign: string, list: readonly number[]): string =>
    list.map((each) => ` ${sign} ${variableName(each)}`).join('');
  return [
    'Minimize',
    ' penalty:',
    ...variables.map(({ cost }, at) => ` + ${cost} ${variableName(at)}`),
    ` + ${offset}`,
    'Subject To',
    ...rows.map(
      ({ plus, minus, limit, isExact }, at) =>
        ` r${at}:${terms('+', plus)}${terms('-', minus)} ${isExact ? '=' : '<='} ${limit}`,
    ),
    'Bounds',
    ...variables.flatMap(({ placement, upper }, at) => (placement ? [] : [` 0 <= ${variableName(at)} <= ${upper}`])),
    'Binary',
    ...variables.flatMap(({ placement }, at) => (placement ? [` ${variableName(at)}`] : [])),
    'End',
  ].join('\n');
}

/** The schedule that a solver's values stand for. */
export function scheduleOf(
  league: League,
  { variables }: ZeroOneModel,
  valueAt: (variable: number) => number,
): Int32Array {
  const schedule = new Int32Array(league.events.length).fill(UNPLACED);
  variables.forEach(({ placement }, at) => {
    if (placement && valueAt(at) > 0.5) schedule[placement.event] = placement.slot;
  });
  return schedule;
}
