import type { ComponentChild } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Run } from '../api/schemas.ts';
import type { League, LeagueEvent } from '../league/league.ts';
import type { Schedule } from '../model/model.ts';
import { formatTime } from '../model/time.ts';
import { count } from '../model/words.ts';
import type { PenaltyItem, SlotAlternative } from '../report/audit.ts';
import { kindLabel, shortDays, timeSpan } from '../report/events.ts';
import { rankAlternatives } from '../report/findings.ts';
import { modelFor, type Pricing } from '../report/problem.ts';
import { describeSeries } from '../report/series.ts';
import { citation } from '../report/view/penalty.ts';
import type { PinChanges } from '../run/pins.ts';
import { replanRun } from './client.ts';
import { Fault, Sheet, useAction } from './controls.tsx';
import { goTo } from './route.ts';

const MOST_OBSTACLES = 3;

const PROSPECTS = {
  free: 'It could move to',
  taken: 'Other events would have to move',
  barred: 'A rule forbids',
} as const;

interface EventSheetProps {
  readonly run: Run;
  readonly league: League;
  readonly schedule: Schedule;
  readonly pricing: Pricing;
  readonly items: readonly PenaltyItem[];
  readonly event: LeagueEvent;
  readonly onClose: () => void;
}

/** Why an event sits where it does, with a way to pin it elsewhere. */
export function EventSheet({ run, league, schedule, pricing, items, event, onClose }: EventSheetProps): ComponentChild {
  const { attempt, busy, fault } = useAction();
  const replan = (changes: PinChanges): Promise<void> =>
    attempt(async () => goTo({ run: (await replanRun(run.id, changes)).id, from: run.id }));
  const alternatives = useMemo(() => {
    // A new pin replaces the event's own, which is therefore no obstacle.
    const unpinned = { ...league, pins: league.pins.filter((pin) => pin.event !== event.index) };
    return rankAlternatives(modelFor(unpinned, pricing), schedule, event.index);
  }, [league, schedule, pricing, event]);
  const pin = league.pins.find((each) => each.event === event.index);
  const charges = items.filter(({ events }) => events.includes(event.id));
  const total = charges.reduce((sum, { cost }) => sum + cost, 0);

  return (
    <Sheet title={event.id} onClose={onClose}>
      <p>{describeSeries({ label: kindLabel(event), time: league.slots[schedule[event.index]] })}</p>
      {pin && (
        <p class="choice">
          <span>It is pinned here{citation([pin.line], league.sheets)}.</span>
          <button type="button" class="button" disabled={busy} onClick={() => replan({ pins: [], unpin: [event.id] })}>
            Unpin
          </button>
        </p>
      )}
      {charges.length === 0 ? (
        <p class="soft">Here it adds nothing to the penalty.</p>
      ) : (
        <details>
          <summary>{`It has a part in ${total} of the penalty`}</summary>
          <ul class="reasons">
            {charges.map(({ cost, message, lines }, at) => (
              <li key={at}>
                <b>{cost}</b> {message}
                {citation(lines, league.sheets)}
              </li>
            ))}
          </ul>
        </details>
      )}
      <Fault message={fault} />
      {alternatives.length === 0 && <p>The league has no other {event.kind} slot.</p>}
      {Object.entries(PROSPECTS).map(([prospect, heading]) => {
        const rows = alternatives
          .filter((alternative) => prospectOf(alternative) === prospect)
          .map((alternative) => {
            const { day, time } = alternative;
            const onPin = (): Promise<void> => replan({ pins: [{ event: event.id, day, time }], unpin: [] });
            const label = slotLabel(league, event, alternative);
            return <Choice key={`${day} ${time}`} {...{ alternative, label, busy, onPin }} sheets={league.sheets} />;
          });
        return rows.length > 0 && [<h3 key="heading">{heading}</h3>, <ul key="rows">{rows}</ul>];
      })}
    </Sheet>
  );
}

interface ChoiceProps {
  readonly alternative: SlotAlternative;
  readonly label: string;
  readonly busy: boolean;
  readonly onPin: () => void;
  readonly sheets: League['sheets'];
}

function Choice({ alternative, label, busy, onPin, sheets }: ChoiceProps): ComponentChild {
  const { move, swap, obstacles } = alternative;
  const swapPays = swap && (!move || swap.change < move.change);
  return (
    <li class="choice">
      <div>
        <b>{label}</b> {move && <Change by={move.change} />}
        <ul class="reasons">
          {obstacles.slice(0, MOST_OBSTACLES).map(({ message, lines }, at) => (
            <li key={at}>
              {message}
              {citation(lines, sheets)}
            </li>
          ))}
          {obstacles.length > MOST_OBSTACLES && <li>and {count(obstacles.length - MOST_OBSTACLES, 'more reason')}</li>}
          {swapPays && (
            <li>
              Swapping with {swap.event}: <Change by={swap.change} />
            </li>
          )}
        </ul>
      </div>
      {prospectOf(alternative) !== 'barred' && (
        <button type="button" class="button" disabled={busy} aria-label={`Pin here: ${label}`} onClick={onPin}>
          Pin here
        </button>
      )}
    </li>
  );
}

function Change({ by }: { readonly by: number }): ComponentChild {
  if (by === 0) return <span class="change">same penalty</span>;
  return <span class={by < 0 ? 'change' : 'change dearer'}>penalty {by < 0 ? `−${-by}` : `+${by}`}</span>;
}

/** Where only other events are in the way, a replan can try to move them. */
function prospectOf({ obstacles }: SlotAlternative): keyof typeof PROSPECTS {
  if (obstacles.length === 0) return 'free';
  return obstacles.every(({ events }) => events.length > 0) ? 'taken' : 'barred';
}

function slotLabel(league: League, { kind }: LeagueEvent, { day, time }: SlotAlternative): string {
  const slot = league.slots.find((each) => each.kind === kind && each.day === day && formatTime(each.start) === time);
  return slot ? `${shortDays(slot.weekdays)} ${timeSpan(slot)}` : `${day} ${time}`;
}
