import { Logger } from '@aws-lambda-powertools/logger';
import { Metrics, MetricUnit } from '@aws-lambda-powertools/metrics';
import type { Context } from 'aws-lambda';
import { METRICS } from '../../lib/run/keys.ts';
import type { Incident } from '../../lib/run/stored/context.ts';

export const logger = new Logger();
const metrics = new Metrics({ namespace: METRICS.namespace });

/** Written to the log at once, so that a function that is killed later has still counted it. */
export function count(name: string): void {
  metrics.singleMetric().addMetric(name, MetricUnit.Count, 1);
}

export function reportIncident(incident: Incident): void {
  logger.warn('The run is going on after a fault', { incident });
  count(incident.kind === 'damaged-checkpoint' ? METRICS.damagedCheckpoints : METRICS.islandsLost);
}

export type Handler<Event, Reply> = (event: Event, lambda: Context) => Promise<Reply>;

/** Gives each log line of a call its request id, and logs the error that ends one. */
export function logged<Event, Reply>(work: Handler<Event, Reply>): Handler<Event, Reply> {
  return async (event, lambda) => {
    logger.addContext(lambda);
    try {
      return await work(event, lambda);
    } catch (error) {
      logger.error('The call failed', { error });
      throw error;
    } finally {
      logger.resetKeys();
    }
  };
}
