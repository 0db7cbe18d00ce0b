// The bundles hold other people's libraries, whose licences ask to travel with them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The licence of every package that esbuild read for these bundles. */
export function noticesOf(metafiles) {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const holdersByText = new Map();
  for (const folder of [...folders].sort()) {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const text = readdirSync(folder)
      .filter((entry) => /^(licen[cs]e|notice)/i.test(entry))
      .map((entry) => readFileSync(join(folder, entry), 'utf8').trim())
      .join('\n\n');
    holdersByText.set(text, [...(holdersByText.get(text) ?? []), `${name} ${version} (${license})`]);
  }
  const notices = [...holdersByText].map(([text, holders]) => `${holders.join('\n')}\n\n${text}`);
  const preface = 'These packages are bundled unchanged. The source of each is on npm, under its name and version.';
  return `${[preface, ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
