import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { isClub } from '../lib/report/problem.ts';
import { type Job, prepareJob } from '../lib/run/job.ts';
import { openProblem } from '../lib/run/open.ts';
import { generateLeague, type Recipe } from './generate.ts';
import { type ClubRecipe, generateClub } from './generate-club.ts';

export interface BenchLeague {
  readonly name: string;
  readonly file: string;
  readonly events: number;
  readonly isClub: boolean;
  /** The file's own `seconds` setting, or else the benchmark's. */
  readonly seconds: number;
}

export function writeGenerated(folder: string, recipe: Recipe): string {
  const file = join(folder, `${recipe.tight ? 'tight' : 'roomy'}-${recipe.events}.txt`);
  writeFileSync(file, generateLeague(recipe));
  return file;
}

export function writeGeneratedClub(folder: string, recipe: ClubRecipe): string {
  const file = join(folder, `${recipe.demand > 0.8 ? 'short' : 'club'}-${recipe.teams}-step-${recipe.step}.txt`);
  writeFileSync(file, generateClub(recipe));
  return file;
}

export async function jobOf(file: string): Promise<Job | undefined> {
  const opened = await openProblem({ input: readFileSync(file) });
  if ('result' in opened) return undefined;
  const { baseline } = opened.options;
  const schedules = baseline === undefined ? {} : { baseline: readFileSync(resolve(dirname(file), baseline)) };
  const prepared = prepareJob(opened, schedules, () => true);
  return 'job' in prepared ? prepared.job : undefined;
}

/** The leagues and clubs in these files and folders, smallest first. Faulty and plainly impossible ones are left out. */
export async function leaguesIn(paths: readonly string[], seconds: number): Promise<BenchLeague[]> {
  const leagues: BenchLeague[] = [];
  for (const file of paths.flatMap(filesIn)) {
    const job = await jobOf(file);
    const name = basename(file, extname(file));
    if (job)
      leagues.push({
        name,
        file,
        events: job.problem.events.length,
        isClub: isClub(job.problem),
        seconds: job.options.seconds ?? seconds,
      });
    else console.error(`Skipping ${file}: it is faulty or has no schedule.`);
  }
  return leagues.sort((a, b) => a.events - b.events);
}

function filesIn(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { withFileTypes: true }).flatMap((entry) =>
    entry.isFile() ? [join(path, entry.name)] : [],
  );
}
