// `npm start` solves the example league, and `npm start -- FILE` solves yours.
import { fileURLToPath } from 'node:url';

const example = fileURLToPath(new URL('../examples/city.txt', import.meta.url));
const [first] = process.argv.slice(2);
if (first === undefined || (first.startsWith('--') && !['--help', '--version'].includes(first))) {
  process.argv.splice(2, 0, example);
}
// npm runs scripts from the package's folder, but the user's paths start from where they stand.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../dist/pitchplan.cjs');
