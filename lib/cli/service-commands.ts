// These need the AWS SDK and the HTTP routes, so they are bundled apart from the rest of the command.
export { fetchCommand } from './fetch.ts';
export { serveCommand } from './serve.ts';
export { statusCommand } from './status.ts';
export { stopCommand } from './stop.ts';
export { submitCommand } from './submit.ts';
