import { CfnOutput, Stack, type StackProps } from 'aws-cdk-lib';
import type { Construct } from 'constructs';
import { STACK_OUTPUTS } from '../run/keys.ts';
import { Pitchplan } from './pitchplan.ts';
import type { PitchplanProps } from './props.ts';

export interface PitchplanStackProps extends StackProps, PitchplanProps {}

/** The service in a stack of its own, with the outputs by which the command and the runbook find its parts. */
export class PitchplanStack extends Stack {
  readonly service: Pitchplan;

  constructor(scope: Construct, id: string, props: PitchplanStackProps = {}) {
    super(scope, id, { description: 'pitchplan: schedules soccer games and practices', ...props });
    this.service = new Pitchplan(this, 'Service', props);

    const outputs = {
      [STACK_OUTPUTS.bucket]: this.service.bucket.bucketName,
      [STACK_OUTPUTS.apiUrl]: this.service.httpApi.apiEndpoint,
      [STACK_OUTPUTS.stateMachine]: this.service.stateMachine.stateMachineArn,
      [STACK_OUTPUTS.topic]: this.service.topic.topicArn,
      [STACK_OUTPUTS.alarmTopic]: this.service.alarmTopic.topicArn,
      [STACK_OUTPUTS.deadLetterQueue]: this.service.deadLetterQueue.queueArn,
      [STACK_OUTPUTS.failedEvents]: this.service.failedEvents.queueUrl,
    };
    for (const [name, value] of Object.entries(outputs)) new CfnOutput(this, name, { value });
  }
}
