import { readFileSync } from 'node:fs';
import { App, Duration, Stack } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { HttpJwtAuthorizer } from 'aws-cdk-lib/aws-apigatewayv2-authorizers';
import * as cloudfront from 'aws-cdk-lib/aws-cloudfront';
import { S3BucketOrigin } from 'aws-cdk-lib/aws-cloudfront-origins';
import { AwsSolutionsChecks } from 'cdk-nag';
import { beforeAll, describe, expect, it } from 'vitest';
import { Pitchplan } from '../../lib/stack/index.ts';
import { synthesize } from '../cloud/rehearsal/synthesis.ts';

describe('the construct in another app', () => {
  const app = new App();
  const stack = new Stack(app, 'Club', { env: { account: '111111111111', region: 'ca-west-1' } });
  let template: Template;

  beforeAll(async () => {
    // The construct deploys the bundles that a synthesis leaves in dist/.
    await synthesize();
    const plain = new Pitchplan(stack, 'Plain');
    plain.bucket.grantRead(plain.stateMachine);
    new Pitchplan(stack, 'Tuned', {
      maxIslands: 8,
      maxRunTime: Duration.minutes(10),
      memorySize: 3008,
      batchTimeout: Duration.minutes(2),
      api: {
        authorizer: new HttpJwtAuthorizer('Club', 'https://example.com', { jwtAudience: ['club'] }),
        rateLimit: 2,
      },
    });
    template = Template.fromStack(stack);
  });

  it('can stand twice in one stack, with no schedule or subscription unless asked', () => {
    template.resourceCountIs('AWS::StepFunctions::StateMachine', 2);
    template.resourceCountIs('AWS::Scheduler::Schedule', 0);
    template.resourceCountIs('AWS::SNS::Subscription', 0);
  });

  it('follows its options', () => {
    template.hasResourceProperties('AWS::Lambda::Function', {
      Handler: 'island.handler',
      MemorySize: 3008,
      Timeout: 120,
      Environment: { Variables: { MAX_ISLANDS: '8', MAX_SECONDS: '600' } },
    });
    template.hasResourceProperties('AWS::ApiGatewayV2::Route', { AuthorizationType: 'JWT' });
    template.hasResourceProperties('AWS::ApiGatewayV2::Stage', { DefaultRouteSettings: { ThrottlingRateLimit: 2 } });
  });

  it('has cdk-nag exceptions so narrow that a broad grant added to one of its roles is all that is reported', () => {
    const { violations } = new AwsSolutionsChecks().validateScope(stack);
    expect(violations.map(({ ruleName }) => ruleName.replace(/<.*>/, 'BUCKET')).sort()).toEqual([
      'AwsSolutions-IAM5[Action::s3:GetBucket*]',
      'AwsSolutions-IAM5[Action::s3:GetObject*]',
      'AwsSolutions-IAM5[Action::s3:List*]',
      'AwsSolutions-IAM5[Resource::BUCKET/*]',
    ]);
  });

  it.each([
    [{ maxIslands: 0, memorySize: Number.NaN }, /maxIslands .* not 0; memorySize/],
    [{ batchTimeout: Duration.minutes(16) }, /batchTimeout/],
    [{ maxRunTime: Duration.days(7) }, /checkpointRetention must be longer/],
    [{ schedule: { expression: '0 3 * * 1' } }, /cron/],
    [{ schedule: { expression: 'rate(1 day)', timeZone: 'Calgary' } }, /IANA/],
  ])('refuses options that could not work (%#)', (props, message) => {
    expect(() => new Pitchplan(new Stack(), 'Faulty', props)).toThrow(message);
  });
});

it("can have one club's site shown by CloudFront, as the manual says, with the bucket still closed", () => {
  const stack = new Stack(new App(), 'Own');
  const pitchplan = new Pitchplan(stack, 'Scheduler');
  const [, example] = /```ts\n(const origin = S3BucketOrigin[\s\S]*?)```/.exec(readFileSync('docs/exports.md', 'utf8'));
  const names = { ...cloudfront, S3BucketOrigin, stack, pitchplan };
  new Function(...Object.keys(names), example)(...Object.values(names));
  const template = Template.fromStack(stack);
  template.hasResourceProperties('AWS::CloudFront::Distribution', {
    DistributionConfig: { Origins: [{ OriginPath: '/published/spring/teams' }] },
  });
  template.hasResourceProperties('AWS::S3::Bucket', { PublicAccessBlockConfiguration: { BlockPublicPolicy: true } });
});
