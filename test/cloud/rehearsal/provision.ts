import { CreateBucketCommand, PutBucketNotificationConfigurationCommand, S3Client } from '@aws-sdk/client-s3';
import { CreateTopicCommand, SNSClient, SubscribeCommand } from '@aws-sdk/client-sns';
import { CreateQueueCommand, DeleteMessageCommand, ReceiveMessageCommand, SQSClient } from '@aws-sdk/client-sqs';
import { ACCOUNT, BUCKET, type DeployedTemplate, REGION } from './template.ts';

/** The rehearsal's own queue, which hears whatever the stack's topics publish. */
export const LISTENER_ARN = `arn:aws:sqs:${REGION}:${ACCOUNT}:rehearsal-listener`;

export interface Clients {
  readonly s3: S3Client;
  readonly sqs: SQSClient;
  readonly sns: SNSClient;
}

export function clientsOf(endpoint: string): Clients {
  const config = { endpoint, region: REGION, credentials: { accessKeyId: 'test', secretAccessKey: 'test' } };
  return {
    s3: new S3Client({ ...config, forcePathStyle: true }),
    sqs: new SQSClient(config),
    sns: new SNSClient(config),
  };
}

/** Creates the template's queues, topics and bucket in fauxqs, wired as the template wires them. */
export async function provision(template: DeployedTemplate, { s3, sqs, sns }: Clients): Promise<void> {
  const queues = template.all('AWS::SQS::Queue');
  // A dead-letter queue must exist before the queue that names it.
  for (const { id, RedrivePolicy } of queues.toSorted((a, b) => Number(!b.RedrivePolicy) - Number(!a.RedrivePolicy))) {
    const Attributes = RedrivePolicy && { RedrivePolicy: JSON.stringify(RedrivePolicy), VisibilityTimeout: '360' };
    await sqs.send(new CreateQueueCommand({ QueueName: id, Attributes }));
  }
  await sqs.send(new CreateQueueCommand({ QueueName: LISTENER_ARN.split(':').at(-1) }));
  for (const { id, arn } of template.all('AWS::SNS::Topic')) {
    await sns.send(new CreateTopicCommand({ Name: id }));
    await sns.send(new SubscribeCommand({ TopicArn: arn, Protocol: 'sqs', Endpoint: LISTENER_ARN }));
  }

  await s3.send(new CreateBucketCommand({ Bucket: BUCKET }));
  const { QueueConfigurations, ...others } = template.only('AWS::S3::Bucket').NotificationConfiguration;
  if (Object.keys(others).length > 0) throw new Error('The rehearsal passes on notifications to queues only');
  const configurations = QueueConfigurations.map(({ Event, Queue, Filter }) => ({
    Events: [Event],
    QueueArn: Queue,
    Filter: Filter && { Key: { FilterRules: Filter.S3Key.Rules } },
  }));
  await s3.send(
    new PutBucketNotificationConfigurationCommand({
      Bucket: BUCKET,
      NotificationConfiguration: { QueueConfigurations: configurations },
    }),
  );
}

/** Takes every waiting message off a queue, and gives their bodies. */
export async function drain(sqs: SQSClient, QueueUrl: string): Promise<string[]> {
  const { Messages = [] } = await sqs.send(new ReceiveMessageCommand({ QueueUrl, MaxNumberOfMessages: 10 }));
  if (Messages.length === 0) return [];
  for (const { ReceiptHandle } of Messages) await sqs.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle }));
  return [...Messages.map(({ Body }) => Body), ...(await drain(sqs, QueueUrl))];
}
