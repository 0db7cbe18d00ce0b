// Preloaded into a command, so that it reports its peak memory with no change to its own code.
process.on('exit', () => require('node:fs').writeSync(2, `\npeak kB ${process.resourceUsage().maxRSS}\n`));
