import { once } from 'node:events';
import fs, { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { syncBuiltinESMExports } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';
import { runProgram } from '../../lib/cli/program.ts';

/** Runs the command line in this process, and returns what it printed. */
export async function pitchplan(...args) {
  const chunks = { 1: [], 2: [] };
  const { writeSync } = fs;
  fs.writeSync = (descriptor, bytes, ...rest) =>
    chunks[descriptor]?.push(bytes) ? bytes.length : writeSync(descriptor, bytes, ...rest);
  syncBuiltinESMExports();
  try {
    const code = await runProgram(args);
    return { code, stdout: String(Buffer.concat(chunks[1])), stderr: String(Buffer.concat(chunks[2])) };
  } finally {
    fs.writeSync = writeSync;
    syncBuiltinESMExports();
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
