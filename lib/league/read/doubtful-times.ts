import type { Slot } from '../model.ts';
import type { BlockedTime, Policy, ShowcaseBooking } from '../policy.ts';
import { formatRange, formatTime, overlap } from '../time.ts';
import type { Source } from './findings.ts';
import { NOON, type WrittenTime } from './times.ts';

/** Hardly anyone plays before this, so an earlier time with no AM is doubtful whatever the other times say. */
const EARLIEST_LIKELY = 6 * 60;

/** How the time on each line of a slot or a setting was written. */
export type Clocks = Map<number, WrittenTime['clock']>;

/** A time such as 5:30 is read on the 24-hour clock. This warns where the afternoon is more likely to be meant. */
export function warnOfDoubtfulTimes(
  { warnings }: Source,
  clocks: Clocks,
  slots: readonly Slot[],
  policy: Policy,
): void {
  const isBare = ({ line = 0 }: { line?: number }): boolean => clocks.get(line) === 'bare';
  const warn = ({ line = 0 }: { line?: number }, message: string): void =>
    warnings.add(line, 'a doubtful time', message);

  const othersSayPm = slots.some(({ line }) => clocks.get(line) === 'pm');
  const certainStarts = slots.filter((slot) => !isBare(slot)).map(({ start }) => start);
  const likelyFrom = Math.min(othersSayPm ? NOON : EARLIEST_LIKELY, ...certainStarts);
  for (const slot of slots) {
    if (!isBare(slot) || slot.start >= likelyFrom) continue;
    warn(slot, `${othersSayPm ? 'Other times say PM and this one says nothing, so ' : ''}${morningDoubt(slot.start)}`);
  }

  const blocks = (time: BlockedTime): boolean =>
    slots.some((slot) => time.kinds.includes(slot.kind) && overlap(slot, time));
  for (const blocked of policy.blocked.filter(isBare)) {
    const later = { ...blocked, start: blocked.start + NOON, end: blocked.end + NOON };
    if (!blocks(later)) continue;
    if (!blocks(blocked)) {
      warn(
        blocked,
        `${formatRange(blocked)} is read as morning, and blocks no slot. ${formatRange(later)} would: write that, or add AM.`,
      );
    } else if (blocked.start < likelyFrom && othersSayPm) {
      warn(
        blocked,
        `${formatRange(blocked)} is read as morning. Write ${formatRange(later)} if that is meant, or add AM.`,
      );
    }
  }

  const hasSlot = ({ kind, day }: ShowcaseBooking, start: number): boolean =>
    slots.some((slot) => slot.kind === kind && slot.day === day && slot.start === start);
  for (const booking of policy.showcases.filter(isBare)) {
    const isDoubtful = !hasSlot(booking, booking.start) || booking.start < likelyFrom;
    if (isDoubtful && hasSlot(booking, booking.start + NOON)) warn(booking, morningDoubt(booking.start));
  }
}

export function morningDoubt(start: number): string {
  const time = formatTime(start);
  return `${time} is read as ${time} in the morning. Write ${formatTime(start + NOON)} or ${time} PM if that is meant, or else ${time} AM.`;
}
