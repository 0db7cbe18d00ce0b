import { App } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { PitchplanStack } from 'pitchplan/cdk';
import { expect, it } from 'vitest';

/** CloudFormation replaces a resource whose logical id changes, and its data, subscribers or address go with it. */
const RELEASED = {
  ServiceStorageBucketCF38C639: 'AWS::S3::Bucket',
  ServiceTriggersArrivals64A9EB1F: 'AWS::SQS::Queue',
  ServiceTriggersDeadLettersBF2891CD: 'AWS::SQS::Queue',
  ServiceFailedEventsF8E3F64E: 'AWS::SQS::Queue',
  ServiceRunsCA216BDC: 'AWS::SNS::Topic',
  ServiceAlarmTopicC581BA4B: 'AWS::SNS::Topic',
  ServiceApiHttp7646083B: 'AWS::ApiGatewayV2::Api',
  ServiceApiStage9DF9AEE1: 'AWS::ApiGatewayV2::Stage',
  ServiceWorkflowMachine65B9A09D: 'AWS::StepFunctions::StateMachine',
};

const { Resources } = Template.fromStack(new PitchplanStack(new App(), 'Pitchplan')).toJSON();

it.each(Object.entries(RELEASED))('an upgrade keeps %s', (id, type) => {
  expect(Resources[id]?.Type).toBe(type);
  // Giving a resource a name of its own replaces it too.
  expect(Object.keys(Resources[id].Properties ?? {}).join()).not.toMatch(/(Bucket|Queue|Topic|StateMachine)Name/);
});
