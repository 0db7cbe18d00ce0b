// Lets `npm start` and `npm test` be the first command in a fresh clone: installs if need be, then builds.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isInstalled = changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json');

// Installing builds too, through `prepare`. Standard output is kept for the schedule.
execSync(isInstalled ? 'node scripts/build.mjs' : 'npm ci --include=dev', { stdio: ['ignore', 2, 2] });
