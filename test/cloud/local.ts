// `npm run -s cloud:local`: the rehearsal, until Ctrl-C. Standard output is one line of JSON; the rest goes to stderr.
import { startRehearsal } from './rehearsal/index.ts';

const rehearsal = await startRehearsal({
  concurrency: 4,
  onLog: (handler, line) => console.error(`[${handler}] ${line}`),
  onExecutionEnd({ name, status, historyEvents, largestStateBytes }) {
    console.error(`[rehearsal] ${JSON.stringify({ execution: name, status, historyEvents, largestStateBytes })}`);
  },
});
const { s3Endpoint, bucket, apiUrl, stackName } = rehearsal;
console.log(JSON.stringify({ s3Endpoint, bucket, apiUrl, stackName }));

const variables = Object.entries(rehearsal.env).map(([name, value]) => `${name}=${value}`);
console.error(`
The stack is being rehearsed on this machine; nothing reaches AWS. In another terminal:

  export ${variables.join(' ')}
  curl -T LEAGUE.txt ${s3Endpoint}/${bucket}/inbox/spring.txt
  curl ${s3Endpoint}/${bucket}/results/spring/schedule.txt
  npx pitchplan submit LEAGUE.txt --wait
  curl -X POST ${apiUrl}/_rehearsal/schedule    # fires the schedule
`);

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => rehearsal.close().finally(() => process.exit()));
}
