// The HTTP API behind API Gateway.
import type { APIGatewayProxyEventV2, APIGatewayProxyStructuredResultV2 } from 'aws-lambda';
import { handle } from 'hono/aws-lambda';
import { createApi } from '../lib/api/app.ts';
import { HttpProblem, PROBLEM_TYPE } from '../lib/api/problem.ts';
import { s3Presigner } from '../lib/api/s3-presigner.ts';
import { services } from './shared/executions.ts';
import { logged, logger } from './shared/telemetry.ts';

const DAMAGED =
  'The file is not UTF-8 and was damaged on its way here as text. Send it with Content-Type: application/octet-stream.';

type Answer = (event: APIGatewayProxyEventV2) => Promise<APIGatewayProxyStructuredResultV2>;

let answer: Answer | undefined;

function createAnswer(): Answer {
  const { store, launcher, bucket } = services();
  const onFault = (error: Error): void => logger.error('The request failed', { error });
  const api = createApi({ store, launcher, presigner: s3Presigner(bucket), onFault });
  // Base64 grows any answer by a third. As text, one that is all quotes would double and pass Lambda's limit.
  return handle(api, { isContentTypeBinary: () => true }) as unknown as Answer;
}

/** The gateway decodes a body of a text type as UTF-8, and puts U+FFFD for each byte that is not. */
function isDamaged({ body = '', isBase64Encoded }: APIGatewayProxyEventV2): boolean {
  return !isBase64Encoded && body.includes('\ufffd');
}

/** An HTTP API has decoded the path, and the router decodes it too. Dots are kept from reading as steps up or in place. */
function encodedAgain(path: string): string {
  return path
    .split('/')
    .map(encodeURIComponent)
    .join('/')
    .replace(/(?<=^\/[^/]+\/\.\.?)\//, '%2F')
    .replace(/(?<!^|^\/[^/]+)\/(?=\.\.?(\/|$))/g, '%2F');
}

export const handler = logged(async (event: APIGatewayProxyEventV2): Promise<APIGatewayProxyStructuredResultV2> => {
  if (isDamaged(event)) {
    return {
      statusCode: 415,
      headers: { 'content-type': PROBLEM_TYPE },
      body: JSON.stringify(new HttpProblem(415, DAMAGED)),
    };
  }
  answer ??= createAnswer();
  const reply = await answer({ ...event, rawPath: encodedAgain(event.rawPath) });
  logger.info('Answered', { method: event.requestContext.http.method, path: event.rawPath, status: reply.statusCode });
  return reply;
});
