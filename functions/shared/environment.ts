import type { Context } from 'aws-lambda';
import type { Caps } from '../../lib/service/caps.ts';
import type { StepContext } from '../../lib/service/context.ts';
import { ENVIRONMENT } from '../../lib/service/keys.ts';
import { S3Store } from '../../lib/service/storage/s3.ts';
import type { Store } from '../../lib/service/storage/store.ts';
import { reportIncident } from './telemetry.ts';

/** The part of a call's time that is kept back for finishing the generation in hand and saving. */
const RESERVED_SHARE = 0.25;

export function setting(name: keyof typeof ENVIRONMENT): string {
  const value = process.env[ENVIRONMENT[name]];
  if (!value) throw new Error(`The environment variable ${ENVIRONMENT[name]} is not set`);
  return value;
}

export function caps(): Caps {
  return { islands: Number(setting('maxIslands')), seconds: Number(setting('maxSeconds')) };
}

let store: Store | undefined;

/** One store for the life of the process, so that its connections and the prepared job stay warm. */
export function bucketStore(): Store {
  store ??= new S3Store(setting('bucket'));
  return store;
}

export function stepContext(lambda: Context): StepContext {
  const saveBy = Date.now() + (1 - RESERVED_SHARE) * lambda.getRemainingTimeInMillis();
  return { store: bucketStore(), caps: caps(), saveBy, onIncident: reportIncident };
}
