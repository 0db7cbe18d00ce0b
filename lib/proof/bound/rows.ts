import type { EventIndex, SlotIndex } from '../../league/league.ts';
import { type Choices, type Column, NO_COLUMN } from './choices.ts';

/**
 * A rule or penalty in linear form. The row's load is how many of `plus` are chosen, less how many of `minus`;
 * each unit of load above `limit` costs `rate`, which is infinite for a hard rule.
 */
export interface Row {
  readonly plus: readonly Column[];
  readonly minus: readonly Column[];
  readonly limit: number;
  readonly rate: number;
  /** The second unit above the limit costs twice the rate, the third three times, and so on. */
  readonly escalates: boolean;
}

const NONE: readonly Column[] = [];
export const FORBIDDEN = Number.POSITIVE_INFINITY;

/** The maximum and the minimum of every slot, where they can matter. */
export function slotRows({ league, slotOf, capacities, rates }: Choices): Row[] {
  const bySlot: Column[][] = league.slots.map(() => []);
  for (let column = 0; column < slotOf.length; column++) bySlot[slotOf[column]].push(column);
  const rows: Row[] = [];
  for (const { index, min, kind } of league.slots) {
    const [columns, limit, rate] = [bySlot[index], capacities[index], rates.minimum[kind]];
    if (columns.length > limit) rows.push({ plus: columns, minus: NONE, limit, rate: FORBIDDEN, escalates: false });
    if (min > 0 && rate > 0) rows.push({ plus: NONE, minus: columns, limit: -min, rate, escalates: false });
  }
  return rows;
}

/** At one moment, at most one of some mutually clashing events is under way. */
export function cliqueRow(choices: Choices, clique: readonly EventIndex[], moment: readonly SlotIndex[]): Row {
  const plus = clique.flatMap((event) => choices.columnsIn(event, moment));
  return { plus, minus: NONE, limit: 1, rate: FORBIDDEN, escalates: false };
}

/** A pair is split when one event takes `column` and its partner is not beside it. */
export function pairRow(choices: Choices, column: Column, partner: EventIndex): Row {
  const beside = choices.columnBeside(column, partner);
  const minus = beside === NO_COLUMN ? NONE : [beside];
  return { plus: [column], minus, limit: 0, rate: choices.rates.pair, escalates: false };
}

/** Each game of a tier in a slot pays once for every one that came before it. */
export function sectionRow(choices: Choices, games: readonly EventIndex[], slot: SlotIndex): Row {
  const plus = games.map((game) => choices.columnOf(game, slot)).filter((column) => column !== NO_COLUMN);
  return { plus, minus: NONE, limit: 1, rate: choices.rates.section, escalates: true };
}
