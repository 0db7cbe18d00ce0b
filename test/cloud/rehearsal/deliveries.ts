import { randomUUID } from 'node:crypto';
import {
  ChangeMessageVisibilityCommand,
  DeleteMessageCommand,
  ReceiveMessageCommand,
  SendMessageCommand,
  type SQSClient,
} from '@aws-sdk/client-sqs';
import type { Functions } from './functions.ts';
import type { Execution } from './machine.ts';
import { ACCOUNT, type DeployedTemplate, REGION, type Resource } from './template.ts';

/** Lambda tries an asynchronous call twice more before it gives up. */
const ASYNCHRONOUS_ATTEMPTS = 3;

/** Brings events to functions as the template's event sources, rules and schedule would, with no waits between tries. */
export class Deliveries {
  /** How many events are on their way. */
  pending = 0;
  readonly #template: DeployedTemplate;
  readonly #functions: Functions;
  readonly #sqs: SQSClient;
  readonly #closing = new AbortController();

  constructor(template: DeployedTemplate, functions: Functions, sqs: SQSClient) {
    this.#template = template;
    this.#functions = functions;
    this.#sqs = sqs;
    for (const mapping of template.all('AWS::Lambda::EventSourceMapping')) {
      for (let poller = 0; poller < mapping.ScalingConfig.MaximumConcurrency; poller++) {
        this.#poll(mapping).catch((error) => this.#closing.signal.aborted || Promise.reject(error));
      }
    }
  }

  async fireSchedule(time = new Date()): Promise<void> {
    const { Target } = this.#template.only('AWS::Scheduler::Schedule');
    await this.#deliver(
      Target.Arn,
      JSON.parse(Target.Input.replace('<aws.scheduler.scheduled-time>', time.toISOString())),
    );
  }

  /** Fires the rules that run on a timer, as if it were `time`. */
  fireTimers(time: Date): Promise<void> {
    const event = eventOf('aws.events', 'Scheduled Event', {}, time);
    return this.#fireRules(({ ScheduleExpression }) => ScheduleExpression !== undefined, event);
  }

  reportEnd({ arn, name, status, input, error = null, cause = null }: Execution): Promise<void> {
    const stateMachineArn = this.#template.only('AWS::StepFunctions::StateMachine').arn;
    const detail = { executionArn: arn, stateMachineArn, name, status, input, error, cause };
    const event = eventOf('aws.states', 'Step Functions Execution Status Change', detail, new Date());
    return this.#fireRules(({ EventPattern }) => EventPattern !== undefined && matches(EventPattern, event), event);
  }

  close(): void {
    this.#closing.abort();
  }

  async #fireRules(applies: (rule: Resource) => boolean, event: object): Promise<void> {
    const rules = this.#template.all('AWS::Events::Rule').filter(applies);
    await Promise.all(rules.flatMap(({ Targets }) => Targets.map(({ Arn }) => this.#deliver(Arn, event))));
  }

  async #deliver(arn: string, event: object): Promise<void> {
    this.pending++;
    try {
      for (let attempt = 0; attempt < ASYNCHRONOUS_ATTEMPTS; attempt++) {
        const [call] = await Promise.allSettled([this.#functions.invoke(arn, event)]);
        if (call.status === 'fulfilled' || this.#closing.signal.aborted) return;
      }
      const QueueUrl = this.#template.queueUrlOf(this.#functions.find(arn).DeadLetterConfig.TargetArn);
      await this.#sqs.send(new SendMessageCommand({ QueueUrl, MessageBody: JSON.stringify(event) }));
    } finally {
      this.pending--;
    }
  }

  async #poll({ EventSourceArn, FunctionName, BatchSize }: Resource): Promise<never> {
    const QueueUrl = this.#template.queueUrlOf(EventSourceArn);
    const receive = { QueueUrl, MaxNumberOfMessages: BatchSize, WaitTimeSeconds: 20 };
    for (;;) {
      const { Messages = [] } = await this.#sqs.send(new ReceiveMessageCommand(receive), {
        abortSignal: this.#closing.signal,
      });
      if (Messages.length === 0) continue;
      const Records = Messages.map(({ MessageId, Body }) => ({
        messageId: MessageId,
        body: Body,
        eventSource: 'aws:sqs',
      }));
      const failed = await this.#functions.invoke(FunctionName, { Records }).then(
        ({ batchItemFailures }) => batchItemFailures.map(({ itemIdentifier }) => itemIdentifier),
        () => Records.map(({ messageId }) => messageId),
      );
      for (const { MessageId, ReceiptHandle } of Messages) {
        await this.#sqs.send(
          failed.includes(MessageId)
            ? new ChangeMessageVisibilityCommand({ QueueUrl, ReceiptHandle, VisibilityTimeout: 0 })
            : new DeleteMessageCommand({ QueueUrl, ReceiptHandle }),
        );
      }
    }
  }
}

function eventOf(source: string, type: string, detail: object, time: Date): object {
  const envelope = { version: '0', id: randomUUID(), account: ACCOUNT, region: REGION, resources: [] };
  return { ...envelope, source, 'detail-type': type, time: time.toISOString(), detail };
}

/** EventBridge's matching, for patterns of exact values. */
function matches(pattern, value): boolean {
  if (Array.isArray(pattern)) return pattern.includes(value);
  return Object.entries(pattern).every(([field, inner]) => matches(inner, value?.[field]));
}
