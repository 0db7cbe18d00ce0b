import { Stack, Validations } from 'aws-cdk-lib';
import type { IConstruct } from 'constructs';

type Resolved = string | { Ref: string } | { 'Fn::GetAtt': string[] } | { 'Fn::Join': [string, Resolved[]] };

/** Accepts one cdk-nag finding on one construct. This is the CDK's own mechanism, so cdk-nag need not be installed. */
export function acceptFinding(scope: IConstruct, rule: string, reason: string): void {
  Validations.of(scope).acknowledge({ id: `AwsSolutions-${rule}`, reason });
}

/** Accepts a wildcard in exactly this resource, leaving any other on the role to be reported. */
export function acceptWildcard(role: IConstruct, resource: string, reason: string): void {
  acceptFinding(role, `IAM5[Resource::${asInFinding(Stack.of(role).resolve(resource))}]`, reason);
}

function asInFinding(value: Resolved): string {
  if (typeof value === 'string') return value;
  if ('Ref' in value) return `<${value.Ref}>`;
  if ('Fn::GetAtt' in value) return `<${value['Fn::GetAtt'].join('.')}>`;
  const [separator, parts] = value['Fn::Join'];
  return parts.map(asInFinding).join(separator);
}
