import { type ComponentChild, h } from 'preact';
import { citeLines, type Sheets } from '../../input/diagnostics.ts';
import { capitalised, count } from '../../model/words.ts';
import type { PenaltyItem } from '../audit.ts';
import { PARTS } from '../problem.ts';
import type { Result } from '../result.ts';
import { describeBound, describeGap } from '../text.ts';
import { table } from './events.ts';
import { variables } from './week.ts';

/** A province has a hundred thousand unmet preferences. The dearest are listed, and the rest summed. */
const MOST_ITEMS = 1000;

/** The penalty beside its bound. */
export function ScoreCard({ result }: { readonly result: Partial<Result> }): ComponentChild {
  const { penalty = 0, lowerBound = 0, status } = result;
  const fill = penalty === 0 ? 100 : Math.floor((100 * lowerBound) / penalty);
  const figure = (label: string, value: number): ComponentChild =>
    h('div', null, h('dt', null, label), h('dd', null, String(value)));
  return h(
    'div',
    { class: status === 'optimal' ? 'score optimal' : 'score' },
    h('dl', null, figure('Penalty', penalty), figure('Lower bound', lowerBound)),
    h(
      'div',
      { class: 'verdict' },
      h('p', null, h('strong', null, `${capitalised(describeGap(result))}.`), ' ', describeBound(result)),
      h('div', { class: 'meter', style: variables({ fill }), 'aria-hidden': 'true' }),
    ),
  );
}

export interface PenaltyCardProps {
  readonly result: Result;
  readonly items: readonly PenaltyItem[];
  readonly sheets: Sheets | undefined;
}

export function PenaltyCard({ result, items, sheets }: PenaltyCardProps): ComponentChild {
  const parts = Object.keys(result.breakdown ?? {}).map((part) => {
    const { heading: label } = PARTS[part as keyof typeof PARTS];
    const own = items.filter((item) => item.part === part);
    const heading = [
      h('span', null, label, own.length > 0 && h('small', null, ` ${count(own.length, 'item')}`)),
      h('b', null, String(costOf(own))),
    ];
    if (own.length === 0) return h('div', { class: 'part' }, heading);
    return h('details', null, h('summary', { class: 'part' }, heading), table(['Cost', 'For'], itemRows(own, sheets)));
  });
  const total = (label: string, value = 0): ComponentChild =>
    h('div', { class: 'part total' }, h('span', null, label), h('b', null, String(value)));
  return h(
    'section',
    { class: 'card penalty' },
    h('h2', null, 'What the penalty is for'),
    parts,
    total('Penalty', result.penalty),
    total('No schedule could go below', result.lowerBound),
  );
}

function itemRows(items: readonly PenaltyItem[], sheets: Sheets | undefined): ComponentChild {
  const row = (cost: number, ...text: ComponentChild[]): ComponentChild =>
    h('tr', null, h('td', { class: 'cost' }, String(cost)), h('td', null, ...text));
  const rest = items.slice(MOST_ITEMS);
  return [
    items.slice(0, MOST_ITEMS).map(({ cost, message, lines }) => row(cost, message, citation(lines, sheets))),
    rest.length > 0 && row(costOf(rest), count(rest.length, 'cheaper item')),
  ];
}

function costOf(items: readonly PenaltyItem[]): number {
  return items.reduce((sum, { cost }) => sum + cost, 0);
}

export function citation(lines: readonly number[], sheets: Sheets | undefined): ComponentChild {
  return lines.length > 0 && h('small', null, ` (${citeLines(lines, sheets)})`);
}
