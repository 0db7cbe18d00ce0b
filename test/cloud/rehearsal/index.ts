import { setTimeout as sleep } from 'node:timers/promises';
import { GetQueueAttributesCommand } from '@aws-sdk/client-sqs';
import { S3Store } from '../../../lib/service/storage/s3.ts';
import { Deliveries } from './deliveries.ts';
import { startEndpoint } from './endpoint.ts';
import { Faults } from './faults.ts';
import { Functions } from './functions.ts';
import { startGateway } from './gateway.ts';
import type { Need } from './grants.ts';
import { type Execution, Machine } from './machine.ts';
import { clientsOf, drain, LISTENER_ARN, provision } from './provision.ts';
import { offlineEnvironment, STACK_NAME, synthesize } from './synthesis.ts';
import { BUCKET, DeployedTemplate, type Resource } from './template.ts';

export interface RehearsalOptions {
  /** How many processes each function may have. */
  readonly concurrency?: number;
  /** Gets each line that a handler writes. Without it, the lines are kept in `logs`. */
  readonly onLog?: (handler: string, line: string) => void;
  readonly onExecutionEnd?: (execution: Execution) => void;
}

export type Rehearsal = Awaited<ReturnType<typeof startRehearsal>>;

/** Runs the synthesized stack on this machine, on loopback only. */
export async function startRehearsal({ concurrency = 2, onLog, onExecutionEnd }: RehearsalOptions = {}) {
  const folder = await synthesize();
  const faults = new Faults();
  const logs: string[] = [];
  const log = onLog ?? ((_, line) => logs.push(line));
  const denials: string[] = [];
  const needs = new Map<string, { lambda: Resource; need: Need }>();
  const watchers = new Set<(method: string, key: string, status: number) => void>();

  const endpoint = await startEndpoint(() => ({
    template,
    functions,
    machine,
    faults,
    // Requests that differ only in a run's id or round are one.
    onNeed: (lambda, need) => needs.set(`${lambda.id} ${need}`.replace(/[\da-f]{24}|\d+/g, '0'), { lambda, need }),
    onDenied(message) {
      denials.push(message);
      log('rehearsal', message);
    },
    onServed(method, key, status) {
      for (const watcher of watchers) watcher(method, key, status);
    },
  }));
  const gateway = await startGateway({
    invoke: (event) => functions.invoke(template.only('AWS::ApiGatewayV2::Integration').IntegrationUri, event),
    fireSchedule: () => deliveries.fireSchedule(),
  });
  const template = new DeployedTemplate(folder, { endpoint: endpoint.url, apiUrl: gateway.url });
  const functions = new Functions({ template, endpoint: endpoint.url, faults, concurrency, onLog: log });
  const machine = new Machine(template.only('AWS::StepFunctions::StateMachine'), functions, (execution) => {
    onExecutionEnd?.(execution);
    if (!faults.loseEvents) deliveries.reportEnd(execution);
  });
  const clients = clientsOf(endpoint.url);
  await provision(template, clients);
  const deliveries = new Deliveries(template, functions, clients.sqs);
  const arrivalsUrl = template.queueUrlOf(template.only('AWS::Lambda::EventSourceMapping').EventSourceArn);

  async function isBusy(): Promise<boolean> {
    const { Attributes } = await clients.sqs.send(
      new GetQueueAttributesCommand({ QueueUrl: arrivalsUrl, AttributeNames: ['All'] }),
    );
    const queued =
      Number(Attributes.ApproximateNumberOfMessages) + Number(Attributes.ApproximateNumberOfMessagesNotVisible);
    const isRunning = [...machine.executions.values()].some(({ status }) => status === 'RUNNING');
    return queued > 0 || isRunning || deliveries.pending > 0;
  }

  return {
    s3Endpoint: endpoint.url,
    bucket: BUCKET,
    apiUrl: gateway.url,
    stackName: STACK_NAME,
    /** All that a child process needs to reach the rehearsal and nothing else. */
    env: offlineEnvironment(endpoint.url),
    store: new S3Store(BUCKET, clients.s3),
    clients,
    template,
    arrivalsUrl,
    faults,
    executions: machine.executions,
    logs,
    load: functions.load,
    /** Every permission that a handler's requests have needed. */
    needs,
    /** Requests that a handler's role does not allow. */
    denials,
    /** Each is told of every request for an object, as it takes effect. */
    watchers,
    fireSchedule: (time?: Date) => deliveries.fireSchedule(time),
    fireTimers: (time: Date) => deliveries.fireTimers(time),
    /** Takes the messages off one of the template's queues. */
    drain: (arn: string) => drain(clients.sqs, template.queueUrlOf(arn)),
    /** What the topics have published since this was last called, as SNS envelopes. */
    async announcements() {
      return (await drain(clients.sqs, template.queueUrlOf(LISTENER_ARN))).map((body) => JSON.parse(body));
    },
    /** Resolves once no file is waiting and no execution or event is under way. */
    async idle(): Promise<void> {
      while (await isBusy()) await sleep(50);
    },
    async close(): Promise<void> {
      deliveries.close();
      faults.loseEvents = true;
      for (const execution of machine.executions.values()) execution.end('ABORTED');
      await functions.close();
      await Promise.all([gateway.close(), endpoint.close()]);
      for (const client of Object.values(clients)) client.destroy();
    },
  };
}
