import { citeLines, type Sheets } from '../input/diagnostics.ts';
import { PENALTIES } from '../league/rules/index.ts';
import { groupBy } from '../model/collections.ts';
import { capitalised, count, fewOf, numeral } from '../model/words.ts';
import type {
  CheckReport,
  Explanation,
  Finding,
  KindSummary,
  LeagueSummary,
  PenaltyChange,
  PenaltyItem,
  SlotAlternative,
} from './audit.ts';
import { RESULT_FORMAT_VERSION } from './result.ts';
import { describeVerdict, printedLines, renderText, underHeading } from './text.ts';

function cited({ message, lines, scheduleLines = [] }: Omit<Finding, 'rule'>, sheets: Sheets | undefined): string {
  const places = [
    ...(scheduleLines.length > 0 ? [`schedule ${citeLines(scheduleLines)}`] : []),
    ...(lines.length > 0 ? [`league ${citeLines(lines, sheets)}`] : []),
  ];
  return places.length > 0 ? `${message} (${places.join('; ')})` : message;
}

function findingLine(finding: Finding, sheets: Sheets | undefined): string {
  return `${finding.title ?? finding.rule}: ${cited(finding, sheets)}`;
}

function itemLines(items: readonly PenaltyItem[], sheets: Sheets | undefined): string[] {
  const width = items.reduce((widest, { cost }) => Math.max(widest, String(cost).length), 0);
  return items.map((item) => `${String(item.cost).padStart(width)}  ${cited(item, sheets)}`);
}

function kindLine(noun: string, { events, slots, places, minimum }: KindSummary): string {
  const wanted = minimum > 0 ? `, whose minimums add up to ${numeral(minimum)}` : '';
  return `  ${count(events, noun)} for ${count(places, 'place')} in ${count(slots, 'slot')}${wanted}`;
}

function summaryLines(league: LeagueSummary): string[] {
  const statements = [
    count(league.notCompatible, 'Not compatible line'),
    count(league.unwanted, 'Unwanted line'),
    count(league.preferences, 'preference'),
    count(league.pairs, 'pair'),
    count(league.partialAssignments, 'partial assignment'),
  ];
  return [
    `${league.name || 'The league'}: ${count(league.divisions, 'division')} in ${count(league.tiers, 'tier')}`,
    kindLine('game', league.games),
    kindLine('practice', league.practices),
    ...(league.showcases.length > 0 ? [`  Showcases among them: ${league.showcases.join(', ')}`] : []),
    `  ${statements.join(', ')}`,
  ];
}

function penaltyLines({
  status,
  penalty,
  claimedPenalty,
  lowerBound = 0,
  breakdown,
  items = [],
  sheets,
}: CheckReport): string[] {
  const claim =
    claimedPenalty === undefined || claimedPenalty === penalty ? '' : `, not the ${claimedPenalty} that it claims`;
  const verdict = status === 'valid' ? describeVerdict({ penalty, lowerBound }) : '';
  return [
    `Its penalty is ${penalty}${verdict && !claim ? `: ${verdict}` : `${claim}. ${capitalised(verdict)}`.trimEnd()}`,
    ...[...groupBy(items, (item) => item.part)].flatMap(([part, ofPart]) =>
      underHeading(`${PENALTIES[part].heading}: ${breakdown?.[part]}`, itemLines(ofPart, sheets)),
    ),
  ];
}

/** What `pitchplan check` prints. Warnings and errors are left to the caller, since they belong on standard error. */
export function renderCheck(report: CheckReport): string {
  const { league, conflict, violations, warnings = [], lowerBound, sheets } = report;
  if (!league) return '';
  if (conflict) {
    const impossible = renderText({ formatVersion: RESULT_FORMAT_VERSION, status: 'infeasible', conflict, sheets });
    return printedLines([...summaryLines(league), '']) + impossible;
  }
  if (!violations) {
    const despite = warnings.length > 0 ? `, with ${count(warnings.length, 'warning')}` : '';
    const floor = lowerBound ? ` No valid schedule has a penalty below ${lowerBound}.` : '';
    return printedLines([...summaryLines(league), '', `The file is valid${despite}.${floor}`]);
  }
  const verdict =
    violations.length === 0
      ? ['The schedule is valid.']
      : [
          `The schedule is not valid. It has ${count(violations.length, 'fault')}:`,
          ...violations.map((each) => `  - ${findingLine(each, sheets)}`),
          '',
        ];
  return printedLines([...verdict, ...penaltyLines(report)]);
}

function signed(change: number): string {
  return change > 0 ? `+${change}` : `${change}`;
}

function changeRows({ day, time, move, swap }: SlotAlternative): { change: number; slot: string; how: string }[] {
  const row = (how: string, { change, breakdown }: PenaltyChange): { change: number; slot: string; how: string } => {
    const parts = Object.entries(breakdown).flatMap(([part, amount]) =>
      amount === 0 ? [] : `${part} ${signed(amount)}`,
    );
    return { change, slot: `${day}, ${time}`, how: parts.length > 0 ? `${how} (${parts.join(', ')})` : how };
  };
  // A swap disturbs a second event, so it is shown only when it does better than the move.
  const isSwapShown = swap && (!move || swap.change < move.change);
  return [...(isSwapShown ? [row(`swap with ${swap.event}`, swap)] : []), ...(move ? [row('move', move)] : [])];
}

/** What `pitchplan explain` prints. Warnings and errors are left to the caller. */
export function renderExplanation(explanation: Explanation): string {
  const { event, kind, day, time, penalty, items = [], violations = [], alternatives, sheets } = explanation;
  if (!alternatives) return '';
  const rows = alternatives.flatMap(changeRows).sort((a, b) => a.change - b.change);
  const width = Math.max(0, ...rows.map(({ change }) => signed(change).length));
  const forbidden = alternatives.filter(({ move }) => !move);
  const verdict =
    alternatives.length === 0
      ? `There is no other ${kind} slot.`
      : rows.length === 0
        ? 'No other slot is open to it.'
        : rows[0].change < 0
          ? `It could be ${-rows[0].change} lower.`
          : 'No move or swap of this event lowers it.';
  return printedLines([
    `${event} ${day === undefined ? 'has no slot' : `is at ${day}, ${time}`}. The schedule's penalty is ${penalty}. ${verdict}`,
    ...underHeading(
      'As it stands it breaks:',
      violations.map((each) => findingLine(each, sheets)),
      '- ',
    ),
    ...underHeading('As it stands it costs:', itemLines(items, sheets)),
    ...underHeading(
      'Where it could go, and how the penalty would change:',
      rows.map(({ change, slot, how }) => `${signed(change).padStart(width)}  ${slot.padEnd(10)} ${how}`),
    ),
    ...underHeading('Where it cannot simply move, and why:', forbiddenLines(forbidden, sheets)),
  ]);
}

/** A slot often clashes with several events under one rule, and one line says it as well as several. */
function condensed(ofRule: readonly Finding[]): readonly Finding[] {
  const { rule, relation } = ofRule[0];
  if (!relation || ofRule.some((each) => each.relation !== relation)) return ofRule;
  const events = [...new Set(ofRule.flatMap((each) => each.events))];
  return [
    { rule, message: `it would ${relation} ${fewOf(events)}`, events, lines: ofRule.flatMap(({ lines }) => lines) },
  ];
}

/** Slots that are closed for the very same reasons, such as a partial assignment, are listed together. */
function forbiddenLines(forbidden: readonly SlotAlternative[], sheets: Sheets | undefined): string[] {
  const reasonsOf = ({ obstacles }: SlotAlternative): string[] =>
    [...groupBy(obstacles, ({ rule }) => rule).values()]
      .flatMap(condensed)
      .map((each) => `  - ${findingLine(each, sheets)}`);
  return [...groupBy(forbidden, (each) => reasonsOf(each).join('\n')).values()].flatMap((alike) => [
    alike.map(({ day, time }) => `${day}, ${time}`).join('; '),
    ...reasonsOf(alike[0]),
  ]);
}
