import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';
import { runProgram } from '../../lib/cli/program.ts';

/** Runs the command line in this process, and returns what it printed. */
export async function pitchplan(...args) {
  const [out, err] = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'write').mockReturnValue(true));
  const printed = (spy) => String(Buffer.concat(spy.mock.calls.map(([chunk]) => Buffer.from(chunk))));
  const listeners = process.stdout.listeners('error');
  try {
    return { code: await runProgram(args), stdout: printed(out), stderr: printed(err) };
  } finally {
    out.mockRestore();
    err.mockRestore();
    for (const added of process.stdout.listeners('error'))
      if (!listeners.includes(added)) process.stdout.off('error', added);
  }
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'pitchplan-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A loopback server for one test. `answer` gives [status, body, headers]; `requests` holds what came in. */
export async function stubServer(answer) {
  const requests = [];
  const server = createServer(async (incoming, outgoing) => {
    const { method, url, headers } = incoming;
    const request = { method, url, headers, body: await buffer(incoming) };
    requests.push(request);
    const [status, body = '', answerHeaders = {}] = answer(request);
    outgoing.writeHead(status, answerHeaders).end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

export const eventually = (check) => vi.waitFor(check, { timeout: 45_000, interval: 50 });
