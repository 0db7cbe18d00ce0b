import { Duration, Stack, TimeZone } from 'aws-cdk-lib';
import { PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { SqsEventSource } from 'aws-cdk-lib/aws-lambda-event-sources';
import type { CfnBucket } from 'aws-cdk-lib/aws-s3';
import { ContextAttribute, Schedule, ScheduleExpression, ScheduleTargetInput } from 'aws-cdk-lib/aws-scheduler';
import { LambdaInvoke } from 'aws-cdk-lib/aws-scheduler-targets';
import { type IQueue, Queue, QueueEncryption, type QueueProps } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { ENVIRONMENT, PREFIXES } from '../service/keys.ts';
import { acceptWildcard } from './exceptions.ts';
import { Handler, type ServiceProps } from './handler.ts';
import type { ScheduleOptions } from './props.ts';
import { KEYS } from './storage.ts';
import type { Workflow } from './workflow.ts';

const TRIGGER_TIMEOUT = Duration.minutes(1);
/** Lambda's guide asks for five at least, since a throttled delivery counts too. */
const DELIVERY_ATTEMPTS = 6;
/** Keeps a burst of files from taking all of a new account's ten concurrent functions. */
const TRIGGERS_AT_ONCE = 2;

export const QUEUE_DEFAULTS: QueueProps = {
  encryption: QueueEncryption.SQS_MANAGED,
  enforceSSL: true,
  retentionPeriod: Duration.days(14),
};

export interface TriggersProps extends ServiceProps {
  readonly workflow: Workflow;
  readonly schedule?: ScheduleOptions;
  /** Where a firing of the schedule goes when it cannot be handled. */
  readonly failedEvents: IQueue;
}

/** Dropped files and scheduled ones join one queue, and one function starts a run for each. */
export class Triggers extends Construct {
  readonly queue: Queue;
  readonly deadLetterQueue: Queue;

  constructor(scope: Construct, id: string, props: TriggersProps) {
    super(scope, id);
    this.deadLetterQueue = new Queue(this, 'DeadLetters', QUEUE_DEFAULTS);
    this.queue = new Queue(this, 'Arrivals', {
      ...QUEUE_DEFAULTS,
      retentionPeriod: Duration.days(4),
      // Lambda's guide asks for six times the function's time-out.
      visibilityTimeout: Duration.seconds(6 * TRIGGER_TIMEOUT.toSeconds()),
      deadLetterQueue: { queue: this.deadLetterQueue, maxReceiveCount: DELIVERY_ATTEMPTS },
    });

    const trigger = new Handler(this, 'trigger', {
      ...props,
      entry: 'trigger',
      description: 'Starts a run for each file that arrives',
      timeout: TRIGGER_TIMEOUT,
      access: {
        read: [KEYS.inbox, KEYS.leagues, KEYS.record, KEYS.input, KEYS.queue],
        readVersion: [KEYS.inbox],
        write: [KEYS.record, KEYS.input, KEYS.index, KEYS.queue],
      },
    });
    props.workflow.grantStart(trigger);
    trigger.function.addEventSource(
      new SqsEventSource(this.queue, {
        batchSize: 10,
        maxConcurrency: TRIGGERS_AT_ONCE,
        reportBatchItemFailures: true,
      }),
    );

    this.#watchInbox(props);
    if (props.schedule) this.#fireOn(props.schedule, props);
  }

  /** Set on the bucket itself: `addEventNotification` would deploy a helper function that may change notifications. */
  #watchInbox({ storage }: TriggersProps): void {
    // S3 tests the queue while it creates the bucket, so the policy names the account: the bucket has no name yet.
    const { policyDependable } = this.queue.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal('s3.amazonaws.com')],
        actions: ['sqs:SendMessage'],
        resources: [this.queue.queueArn],
        conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(this).account } },
      }),
    );
    const bucket = storage.bucket.node.defaultChild as CfnBucket;
    if (policyDependable) bucket.node.addDependency(policyDependable);
    // An import changes nothing in the bucket. The next deployment sees these as new, and so replaces the old stack's.
    if (storage.isAdopting) return;
    bucket.notificationConfiguration = {
      queueConfigurations: [
        {
          event: 's3:ObjectCreated:*',
          queue: this.queue.queueArn,
          filter: { s3Key: { rules: [{ name: 'prefix', value: PREFIXES.inbox }] } },
        },
      ],
    };
  }

  #fireOn({ expression, timeZone }: ScheduleOptions, props: TriggersProps): void {
    const standing = new Handler(this, 'standing', {
      ...props,
      entry: 'standing',
      description: 'Queues every file under leagues/',
      memorySize: 512,
      timeout: Duration.minutes(15),
      access: {},
      deadLetterQueue: props.failedEvents,
    });
    standing.function.addEnvironment(ENVIRONMENT.queue, this.queue.queueUrl);
    this.queue.grant(standing.role, 'sqs:SendMessage');

    const role = new Role(this, 'SchedulerRole', {
      assumedBy: new ServicePrincipal('scheduler.amazonaws.com', {
        conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(this).account } },
      }),
    });
    new Schedule(this, 'Schedule', {
      description: 'Solves every file under leagues/',
      schedule: ScheduleExpression.expression(expression, timeZone === undefined ? undefined : TimeZone.of(timeZone)),
      target: new LambdaInvoke(standing.function, {
        role,
        // A repeated delivery carries the same time, and so starts no second run.
        input: ScheduleTargetInput.fromObject({ firedAt: ContextAttribute.scheduledTime }),
        deadLetterQueue: props.failedEvents,
      }),
    });
    acceptWildcard(role, `${standing.function.functionArn}:*`, 'The versions of this one function.');
  }
}
