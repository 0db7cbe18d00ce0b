import { ArnFormat, Duration, Stack } from 'aws-cdk-lib';
import { Policy, PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import { DefinitionBody, LogLevel, StateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { GRACE_SECONDS } from '../service/caps.ts';
import { ENVIRONMENT } from '../service/keys.ts';
import { defineRun } from './definition.ts';
import { acceptFinding, acceptWildcard } from './exceptions.ts';
import { Handler, logGroup, type ServiceProps } from './handler.ts';
import { type Access, KEYS } from './storage.ts';

export const STEP_TIMEOUT = Duration.minutes(5);
const LONGEST_TIMEOUT = Duration.minutes(15);

/** What it takes to end a run: write its result files, publish them and give up its place. */
export const ENDING_ACCESS: Access = {
  read: [KEYS.runs, KEYS.latest, KEYS.published, KEYS.queue],
  write: [KEYS.runs, KEYS.results, KEYS.published, KEYS.queue],
  tag: [KEYS.checkpoints],
  delete: [KEYS.results, KEYS.teams],
};

export interface WorkflowProps extends ServiceProps {
  readonly topic: ITopic;
  readonly batchTimeout: Duration;
}

/** The state machine that owns a run's loop, and the five functions that it calls. */
export class Workflow extends Construct {
  readonly stateMachine: StateMachine;

  constructor(scope: Construct, id: string, props: WorkflowProps) {
    super(scope, id);
    const step = (entry: string, description: string, timeout: Duration, access: Access): Handler =>
      new Handler(this, entry, { ...props, entry, description, timeout, access });
    const checkpointing: Access = { read: [KEYS.runs], write: [KEYS.checkpoints], tag: [KEYS.checkpoints] };

    const plan = step('plan', 'Reads a league, applies the caps and does the early rounds', STEP_TIMEOUT, {
      read: [KEYS.runs, KEYS.latest, KEYS.published],
      write: [KEYS.record, KEYS.baseline, KEYS.start, KEYS.checkpoints],
      tag: [KEYS.checkpoints],
    });
    const island = step('island', 'Seeds one island or evolves it by a batch', props.batchTimeout, checkpointing);
    const bound = step('bound', 'Proves a lower bound on the penalty', LONGEST_TIMEOUT, checkpointing);
    const review = step('review', 'Picks migrants and decides whether to go on', STEP_TIMEOUT, {
      ...checkpointing,
      write: [KEYS.checkpoints, KEYS.record],
    });
    const conclude = step('conclude', 'Publishes a result, or starts the next leg', STEP_TIMEOUT, ENDING_ACCESS);
    grantAnnounce(conclude, props.topic);

    const steps = {
      plan: plan.function,
      island: island.function,
      review: review.function,
      bound: bound.function,
      conclude: conclude.function,
    };
    this.stateMachine = new StateMachine(this, 'Machine', {
      definitionBody: DefinitionBody.fromChainable(defineRun(this, steps, props.concurrency.islands)),
      timeout: Duration.seconds(props.caps.seconds + GRACE_SECONDS),
      logs: { destination: logGroup(this, props, 'states'), level: LogLevel.ALL },
    });
    // A function waits for its role's default policy and the machine waits for the function, so this one stands apart.
    new Policy(this, 'NextLeg', {
      roles: [conclude.role],
      statements: [
        new PolicyStatement({ actions: ['states:StartExecution'], resources: [this.stateMachine.stateMachineArn] }),
      ],
    });

    const { role } = this.stateMachine;
    acceptFinding(this.stateMachine, 'SF2', 'The execution history already times every step; traces would repeat it.');
    acceptWildcard(role, '*', 'The log delivery actions that Step Functions needs take no resource.');
    for (const target of Object.values(steps)) {
      acceptWildcard(role, `${target.functionArn}:*`, 'The versions of this one function.');
    }
  }

  grantStart(handler: Handler): void {
    handler.function.addEnvironment(ENVIRONMENT.stateMachine, this.stateMachine.stateMachineArn);
    this.stateMachine.grantStartExecution(handler.role);
  }

  grantStop(handler: Handler): void {
    const executions = Stack.of(this).formatArn({
      service: 'states',
      resource: 'execution',
      resourceName: `${this.stateMachine.stateMachineName}:*`,
      arnFormat: ArnFormat.COLON_RESOURCE_NAME,
    });
    handler.role.addToPolicy(new PolicyStatement({ actions: ['states:StopExecution'], resources: [executions] }));
    acceptWildcard(handler.role, executions, 'The executions of this one machine.');
  }
}

export function grantAnnounce(handler: Handler, topic: ITopic): void {
  handler.function.addEnvironment(ENVIRONMENT.topic, topic.topicArn);
  topic.grantPublish(handler.role);
}
