import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';

const BELOW_RUN = ['lib/league/', 'lib/search/', 'lib/proof/', 'lib/report/'];
/** What each part may import besides itself. */
const MAY_IMPORT = {
  'lib/league/': [],
  'lib/search/': ['lib/league/'],
  'lib/proof/': ['lib/league/'],
  'lib/report/': ['lib/league/'],
  'lib/run/': BELOW_RUN,
  'lib/api/': [...BELOW_RUN, 'lib/run/'],
  'lib/web/': ['lib/league/', 'lib/report/', 'lib/run/audit', 'lib/api/'],
  'lib/cli/': [...BELOW_RUN, 'lib/run/', 'lib/api/'],
  'functions/': [...BELOW_RUN, 'lib/run/', 'lib/api/'],
  'lib/stack/': ['lib/run/keys.ts', 'lib/run/caps.ts'],
};

function sourcesIn(part) {
  const paths = readdirSync(part, { recursive: true }).map((name) => part + name.replaceAll('\\', '/'));
  return paths.filter((path) => /\.tsx?$/.test(path)).map((path) => ({ path, text: readFileSync(path, 'utf8') }));
}

function importsIn(part) {
  return sourcesIn(part).flatMap(({ path, text }) =>
    [...text.matchAll(/(?:from |import\(|^import )'([^']+)'/gm)].map(([, name]) => ({
      path,
      target: name.startsWith('.') ? posix.join(posix.dirname(path), name) : name,
    })),
  );
}

it.each(Object.entries(MAY_IMPORT))('%s imports only from below it', (part, allowed) => {
  const own = importsIn(part).filter(({ target }) => /^(lib|functions|bin|bench|test)\//.test(target));
  expect(own.length).toBeGreaterThan(0);
  expect(own.filter(({ target }) => ![part, ...allowed].some((prefix) => target.startsWith(prefix)))).toEqual([]);
});

it.each(BELOW_RUN)('%s knows nothing of AWS, files or the clock', (part) => {
  expect(importsIn(part).filter(({ target }) => /^(@?aws|node:(fs|http|net|child|worker))/.test(target))).toEqual([]);
  const worldly = /Date\.now\(|new Date\(\)|performance\.|process\.\w|Math\.random/;
  expect(
    sourcesIn(part)
      .filter(({ text }) => worldly.test(text))
      .map(({ path }) => path),
  ).toEqual([]);
});
