import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { S3Client } from '@aws-sdk/client-s3';
import { vi } from 'vitest';

const credentials = { accessKeyId: 'test', secretAccessKey: 'test-test' };

/** A second S3, on loopback. Undefined, with a note, where `minio` is not on the path. */
export async function startMinio(folder) {
  if (spawnSync('minio', ['--version']).status !== 0) {
    process.stderr.write(
      "No minio was found on PATH, so the storage contract is not tested on it. It is conda-forge's minio-server.\n",
    );
    return undefined;
  }
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const address = `127.0.0.1:${probe.address().port}`;
  await once(probe.close(), 'close');

  const server = spawn('minio', ['server', '--quiet', '--address', address, join(folder, 'minio')], {
    stdio: 'ignore',
    env: {
      PATH: process.env.PATH,
      HOME: folder,
      MINIO_ROOT_USER: credentials.accessKeyId,
      MINIO_ROOT_PASSWORD: credentials.secretAccessKey,
      // It would otherwise ask its maker's site for a newer release, and open a console on every address.
      MINIO_UPDATE: 'off',
      MINIO_BROWSER: 'off',
    },
  });
  const endpoint = `http://${address}`;
  const isReady = () =>
    fetch(`${endpoint}/minio/health/cluster`).then(
      ({ ok }) => ok,
      () => false,
    );
  await vi
    .waitUntil(isReady, { timeout: 30_000, interval: 100 })
    .catch((error) => server.kill('SIGKILL') && Promise.reject(error));
  const client = new S3Client({ endpoint, credentials, region: 'us-east-1', forcePathStyle: true });
  return {
    client,
    async stop() {
      client.destroy();
      server.kill('SIGKILL');
      await once(server, 'exit');
    },
  };
}
