// EventBridge Scheduler's grammar, which the CDK passes on unchecked.

interface CronField {
  readonly name: string;
  readonly lowest: number;
  readonly highest: number;
  /** For the values from the lowest up. */
  readonly words?: string;
  /** What the field may be besides a list of values, ranges and steps. `N` stands for a value. */
  readonly forms?: RegExp;
}

const CRON_FIELDS: readonly CronField[] = [
  { name: 'minute', lowest: 0, highest: 59 },
  { name: 'hour', lowest: 0, highest: 23 },
  { name: 'day of the month', lowest: 1, highest: 31, forms: /^(\?|LW?|L-N|NW)$/ },
  { name: 'month', lowest: 1, highest: 12, words: 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC' },
  { name: 'day of the week', lowest: 1, highest: 7, words: 'SUN MON TUE WED THU FRI SAT', forms: /^(\?|N?L|N#)$/ },
  { name: 'year', lowest: 1970, highest: 2199 },
];

/** What is wrong with the expression, to follow its name. */
export function scheduleFault(expression: string): string | undefined {
  const [, kind, body] = /^(cron|rate|at)\((.+)\)$/.exec(expression) ?? [];
  if (kind === 'cron') return cronFault(body.trim().split(/\s+/));
  if (kind === 'rate')
    return /^[1-9]\d* (minute|hour|day)s?$/.test(body)
      ? undefined
      : 'must be a rate of whole minutes, hours or days, such as rate(2 days)';
  if (kind !== 'at') return 'must be cron(…), rate(…) or at(…)';
  const isReal = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d$/.test(body) && new Date(`${body}Z`).toJSON()?.startsWith(body);
  return isReal ? undefined : 'must be a time such as at(2027-04-01T03:00:00)';
}

function cronFault(fields: readonly string[]): string | undefined {
  if (fields.length !== CRON_FIELDS.length)
    return `needs six fields (${CRON_FIELDS.map(({ name }) => name).join(', ')})`;
  const wrong = CRON_FIELDS.findIndex((field, at) => !isWellFormed(fields[at].toUpperCase(), field));
  if (wrong >= 0) return `cannot have ${fields[wrong]} as its ${CRON_FIELDS[wrong].name}`;
  return (fields[2] === '?') === (fields[4] === '?')
    ? 'needs ? as exactly one of the day of the month and the day of the week'
    : undefined;
}

function isWellFormed(text: string, { lowest, highest, words, forms }: CronField): boolean {
  const shape = text
    .replace(/\/[1-9]\d*/g, '/')
    .replace(/#[1-5]$/, '#')
    .replace(/\d+|[A-Z]{3}/g, (value) =>
      words?.split(' ').includes(value) || (Number(value) >= lowest && Number(value) <= highest) ? 'N' : '!',
    );
  const hasBareMark = /\/(?![1-9])|#(?![1-5]$)|(?<![A-Z])N(?![A-Z])/.test(text);
  return !hasBareMark && (forms?.test(shape) || shape.split(',').every((part) => /^(\*|N|N-N)\/?$/.test(part)));
}
