import { Duration } from 'aws-cdk-lib';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import * as sfn from 'aws-cdk-lib/aws-stepfunctions';
import { LambdaInvoke } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import type { Construct } from 'constructs';
import { RETRIES } from '../service/caps.ts';
import { TRANSIENT_FAULT } from '../service/keys.ts';

export type Steps = Readonly<Record<'plan' | 'island' | 'review' | 'bound' | 'conclude', Step>>;
type Step = IFunction & { readonly timeout?: Duration };

/** Errors that may pass: Lambda's own, a process that died or ran out of time, and what a function reports as such. */
const TRANSIENT = [
  ...['ServiceException', 'AWSLambdaException', 'SdkClientException', 'ClientExecutionTimeoutException', 'Unknown'].map(
    (name) => `Lambda.${name}`,
  ),
  ...['Sandbox.Timedout', 'Runtime.ExitError', 'Runtime.Unknown', sfn.Errors.TIMEOUT, TRANSIENT_FAULT],
];
/** Lets a function's own time-out come first, since that one says what happened. */
const TASK_SLACK = Duration.seconds(30);

const isTrue = (field: string): sfn.Condition => sfn.Condition.booleanEquals(`$.${field}`, true);

/**
 * The state passed along is a `LoopState` (lib/service/steps.ts): ids and flags, never a population.
 * A change to the number of states in the loop must be matched in `roundsPerLeg`.
 */
export function defineRun(scope: Construct, steps: Steps, islandsAtOnce: number): sfn.IChainable {
  const conclude = (id: string, fields: object = {}): LambdaInvoke =>
    invoke(scope, id, steps.conclude, { 'turn.$': '$', 'machine.$': '$$.StateMachine.Id', ...fields }, [
      sfn.Errors.ALL,
    ]);

  const recordFailure = conclude('Keep the best so far', { 'failure.$': '$.failure' });
  recordFailure.next(new sfn.Fail(scope, 'Failed', { errorPath: '$.failure.Error', causePath: '$.failure.Cause' }));
  const onFailure = [recordFailure, { resultPath: '$.failure' }] as const;

  const bound = invoke(scope, 'Bound', steps.bound).addCatch(new sfn.Pass(scope, 'Do without a bound'));
  const work = new sfn.Parallel(scope, 'Search and bound', { outputPath: '$[0]' })
    .branch(defineSearch(scope, steps, conclude('Conclude at once'), islandsAtOnce), bound)
    .addCatch(...onFailure);
  const last = conclude('Conclude').addCatch(...onFailure);
  work.next(
    new sfn.Choice(scope, 'Waited for the bound?')
      .when(isTrue('needsBound'), last)
      .otherwise(new sfn.Succeed(scope, 'Concluded')),
  );

  return invoke(scope, 'Plan', steps.plan)
    .addCatch(...onFailure)
    .next(new sfn.Choice(scope, 'Anything to search?').when(isTrue('done'), last).otherwise(work));
}

/** Round 0 seeds the islands; every later round evolves them by one batch. */
function defineSearch(
  scope: Construct,
  steps: Steps,
  concludeAtOnce: sfn.IChainable,
  islandsAtOnce: number,
): sfn.IChainable {
  // The review goes on with whatever the island saved last.
  const island = invoke(scope, 'Seed or evolve', steps.island).addCatch(
    new sfn.Pass(scope, 'Leave the island behind', { result: sfn.Result.fromObject({}) }),
  );
  const islands = new sfn.Map(scope, 'Islands', {
    itemsPath: '$.islands',
    itemSelector: { 'run.$': '$.run', 'round.$': '$.round', 'island.$': '$$.Map.Item.Value' },
    maxConcurrency: islandsAtOnce,
    resultPath: '$.islandTimes',
  }).itemProcessor(island);

  const mayGoOn = sfn.Condition.and(
    sfn.Condition.booleanEquals('$.done', false),
    sfn.Condition.numberLessThanJsonPath('$.round', '$.handOverAt'),
  );
  const goOn = new sfn.Choice(scope, 'Another round?')
    .when(mayGoOn, islands)
    .when(isTrue('needsBound'), new sfn.Succeed(scope, 'Wait for the bound'))
    .otherwise(concludeAtOnce);
  islands.next(invoke(scope, 'Review and migrate', steps.review)).next(goOn);
  // If the early rounds fail, they are done one by one.
  return invoke(scope, 'Early rounds', steps.plan).addCatch(goOn, { resultPath: sfn.JsonPath.DISCARD }).next(goOn);
}

/** Every step may be repeated. Ending a run is retried on any error, since its last try goes without the league. */
function invoke(scope: Construct, id: string, step: Step, payload?: object, errors = TRANSIENT): LambdaInvoke {
  const backoff = { maxDelay: Duration.minutes(2), jitterStrategy: sfn.JitterType.FULL };
  const task = new LambdaInvoke(scope, id, {
    lambdaFunction: step,
    payload: payload && sfn.TaskInput.fromObject(payload),
    payloadResponseOnly: true,
    retryOnServiceExceptions: false,
    taskTimeout: step.timeout && sfn.Timeout.duration(step.timeout.plus(TASK_SLACK)),
  });
  task.addRetry({
    errors: ['Lambda.TooManyRequestsException'],
    maxAttempts: RETRIES.throttled,
    backoffRate: 2,
    ...backoff,
  });
  task.addRetry({ errors, maxAttempts: RETRIES.failed, backoffRate: 4, ...backoff });
  return task;
}
