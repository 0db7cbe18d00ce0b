import { Duration } from 'aws-cdk-lib';
import type { IHttpRouteAuthorizer } from 'aws-cdk-lib/aws-apigatewayv2';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import { type Caps, DEFAULT_CAPS, HIGHEST_CAPS } from '../service/caps.ts';

/** One whole vCPU. An island runs on one thread, so more memory buys no speed. */
export const DEFAULT_MEMORY_MB = 1769;
export const DEFAULT_BATCH_TIMEOUT = Duration.minutes(5);
export const DEFAULT_CHECKPOINT_RETENTION = Duration.days(7);
export const DEFAULT_LOG_RETENTION = RetentionDays.ONE_MONTH;
export const DEFAULT_THROTTLE = { rateLimit: 10, burstLimit: 20 } as const;

export interface ScheduleOptions {
  /** An EventBridge Scheduler expression, such as `cron(0 3 ? * MON *)` or `rate(1 day)`. */
  readonly expression: string;
  /**
   * The IANA time zone in which a `cron` expression is read, such as `America/Edmonton`.
   * @default UTC
   */
  readonly timeZone?: string;
}

export interface ApiOptions {
  /**
   * Who may call the API. The `pitchplan` command signs its requests for IAM.
   * @default IAM
   */
  readonly authorizer?: IHttpRouteAuthorizer;
  /**
   * Requests a second, sustained.
   * @default 10
   */
  readonly rateLimit?: number;
  /**
   * Requests at once.
   * @default 20
   */
  readonly burstLimit?: number;
}

export interface PitchplanProps {
  /**
   * When to solve every file under `leagues/`.
   * @default - never
   */
  readonly schedule?: ScheduleOptions;
  /**
   * An address that is told of every run that ends, once it confirms the subscription.
   * @default - none
   */
  readonly email?: string;
  /**
   * An address that is told of every alarm.
   * @default - the same as `email`
   */
  readonly alarmEmail?: string;
  /**
   * The most islands that one run may use, up to 200. A run that asks for more gets this many and a warning.
   * @default 40
   */
  readonly maxIslands?: number;
  /**
   * The longest that one run may search, up to 7 days. A run that reaches it keeps its best schedule.
   * @default Duration.hours(1)
   */
  readonly maxRunTime?: Duration;
  /**
   * Megabytes for each function that holds a league in memory.
   * @default DEFAULT_MEMORY_MB
   */
  readonly memorySize?: number;
  /**
   * The time-out of the function that evolves one island, from 1 to 15 minutes. A batch that would outlast it
   * stops early, is saved, and goes on in the next round.
   * @default DEFAULT_BATCH_TIMEOUT
   */
  readonly batchTimeout?: Duration;
  /**
   * How long checkpoints are kept, in whole days. It must be longer than `maxRunTime`.
   * @default Duration.days(7)
   */
  readonly checkpointRetention?: Duration;
  /**
   * How long logs are kept.
   * @default RetentionDays.ONE_MONTH
   */
  readonly logRetention?: RetentionDays;
  /** The HTTP API's authorisation and throttling. */
  readonly api?: ApiOptions;
}

export function capsOf(props: PitchplanProps): Caps {
  return {
    islands: props.maxIslands ?? DEFAULT_CAPS.islands,
    seconds: props.maxRunTime?.toSeconds() ?? DEFAULT_CAPS.seconds,
  };
}

/** Throws with every fault at once, so that none waits to be found by a deployment or a run. */
export function validate(props: PitchplanProps): void {
  const faults: string[] = [];
  const within = (name: string, value: number, lowest: number, highest: number): void => {
    if (Number.isInteger(value) && value >= lowest && value <= highest) return;
    faults.push(`${name} must be a whole number from ${lowest} to ${highest}, not ${value}`);
  };
  const caps = capsOf(props);
  within('maxIslands', caps.islands, 1, HIGHEST_CAPS.islands);
  within('maxRunTime in seconds', caps.seconds, 1, HIGHEST_CAPS.seconds);
  within('memorySize', props.memorySize ?? DEFAULT_MEMORY_MB, 512, 10_240);
  within('batchTimeout in seconds', (props.batchTimeout ?? DEFAULT_BATCH_TIMEOUT).toSeconds(), 60, 900);
  if ((props.checkpointRetention ?? DEFAULT_CHECKPOINT_RETENTION).toSeconds() <= caps.seconds) {
    faults.push('checkpointRetention must be longer than maxRunTime');
  }
  const { expression, timeZone } = props.schedule ?? {};
  if (expression !== undefined && !/^(cron|rate|at)\(.+\)$/.test(expression)) {
    faults.push(`schedule.expression must be cron(…), rate(…) or at(…), not ${JSON.stringify(expression)}`);
  }
  if (timeZone !== undefined && !isTimeZone(timeZone)) {
    faults.push(`schedule.timeZone must be an IANA zone such as America/Edmonton, not ${JSON.stringify(timeZone)}`);
  }
  if (faults.length > 0) throw new Error(`Pitchplan: ${faults.join('; ')}`);
}

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return true;
  } catch {
    return false;
  }
}
