#!/usr/bin/env node
// The command. It is built as CommonJS, which starts sooner than a module does, beside the bundle of lib/cli/program.ts.
import { join } from 'node:path';
import { loadBundle } from '../lib/cli/code-cache.ts';
import type * as Program from '../lib/cli/program.ts';

const { runProgram } = loadBundle<typeof Program>(join(__dirname, 'program.cjs')).exports;
void runProgram(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
});
