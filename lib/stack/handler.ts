import { fileURLToPath } from 'node:url';
import { type Duration, RemovalPolicy } from 'aws-cdk-lib';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Architecture, Code, Function as LambdaFunction, Runtime } from 'aws-cdk-lib/aws-lambda';
import { LogGroup, type RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import type { Caps, Concurrency } from '../service/caps.ts';
import { ENVIRONMENT } from '../service/keys.ts';
import { acceptFinding } from './exceptions.ts';
import type { Access, Storage } from './storage.ts';

/** `npm run build` bundles the handlers, so that deploying needs neither their source nor a bundler. */
const BUNDLES = fileURLToPath(
  new URL(import.meta.url.endsWith('.ts') ? '../../dist/functions' : './functions', import.meta.url),
);

/** What every part of the service is built with. */
export interface ServiceProps {
  /** Names this deployment in logs and metrics. */
  readonly service: string;
  readonly storage: Storage;
  readonly caps: Caps;
  readonly concurrency: Concurrency;
  readonly memorySize: number;
  readonly logRetention: RetentionDays;
}

export interface HandlerProps extends ServiceProps {
  /** The file in `functions/`, without its extension. */
  readonly entry: string;
  readonly description: string;
  readonly timeout: Duration;
  readonly access: Access;
  /** For a function that is called asynchronously: where an event goes once Lambda gives up on it. */
  readonly deadLetterQueue?: IQueue;
}

/** A service that delivers logs lists each group in one policy of 5,120 characters, unless it is under `/aws/vendedlogs/`. */
export function logGroup(
  scope: Construct,
  { logRetention, service }: ServiceProps,
  vendor?: 'states' | 'apigateway',
): LogGroup {
  return new LogGroup(scope, 'Logs', {
    logGroupName: vendor && `/aws/vendedlogs/${vendor}/${service}`,
    retention: logRetention,
    removalPolicy: RemovalPolicy.DESTROY,
  });
}

/** A Lambda function with a log group and a role of its own, which reaches only the keys in `access`. */
export class Handler extends Construct {
  readonly function: LambdaFunction;
  readonly role: Role;

  constructor(scope: Construct, id: string, props: HandlerProps) {
    super(scope, id);
    const logs = logGroup(this, props);
    this.role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    logs.grantWrite(this.role);

    this.function = new LambdaFunction(this, 'Function', {
      description: props.description,
      code: Code.fromAsset(BUNDLES),
      handler: `${props.entry}.handler`,
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      memorySize: props.memorySize,
      timeout: props.timeout,
      role: this.role,
      logGroup: logs,
      deadLetterQueue: props.deadLetterQueue,
      environment: {
        [ENVIRONMENT.service]: props.service,
        [ENVIRONMENT.maxIslands]: String(props.caps.islands),
        [ENVIRONMENT.maxSeconds]: String(props.caps.seconds),
        [ENVIRONMENT.runsAtOnce]: String(props.concurrency.runs),
        [ENVIRONMENT.islandsAtOnce]: String(props.concurrency.islands),
      },
    });
    acceptFinding(this.function, 'L1', 'Node 24 is the long-term release that the handlers are tested on.');
    props.storage.grant(this, props.access);
  }
}
