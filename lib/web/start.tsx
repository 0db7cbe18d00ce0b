import type { ComponentChild } from 'preact';
import { useRef } from 'preact/hooks';
import exampleLeague from '../../examples/city.txt';
import exampleClub from '../../examples/club.txt';
import { LIMITS } from '../input/limits.ts';
import { WEIGHT_NAMES } from '../league/weights.ts';
import { host, type Query, startRun, upload } from './client.ts';
import { Fault, FileButton, Title, useAction, useDroppedFile } from './controls.tsx';
import { type Draft, drafts, forgetDraft, newClub, replaceDraft } from './draft.ts';
import { draftIn, save } from './files.ts';
import { RecentRuns } from './recent-runs.tsx';
import { addressOf, goTo } from './route.ts';

const WEIGHT_LABELS: Readonly<Record<(typeof WEIGHT_NAMES)[number], string>> = {
  wminfilled: 'Slot minimums',
  wpref: 'Preferences',
  wpair: 'Pairs',
  wsecdiff: 'Spreading a tier',
  pengamemin: 'A game short',
  penpracticemin: 'A practice short',
  pennotpaired: 'A split pair',
  pensection: 'A shared slot',
};

export function Start(): ComponentChild {
  const form = useRef<HTMLFormElement>(null);
  const { attempt, busy, fault } = useAction();
  const edit = (draft: Draft): void => {
    replaceDraft(draft);
    goTo({ isEditing: true });
  };
  // A club opens in its tables. Whatever else goes to the service, which says what is wrong with it.
  const open = (file: File): Promise<void> =>
    attempt(async () => {
      const draft = await draftIn(file);
      if (draft) return edit(draft);
      const query = await queryOf(new FormData(form.current ?? undefined));
      goTo({ run: (await startRun(file, query)).id });
    });
  useDroppedFile(open);
  const kept = drafts.use().present;

  return (
    <div class="start">
      <section class="drop" aria-busy={busy}>
        <Title text="Plan your club's week" />
        <p class="soft">Fields, teams and coaches in. A plan with no clashes, and a calendar for each team, out.</p>
        <ul class="ways">
          <li>
            <button type="button" class="button" onClick={() => open(new File([exampleClub], 'example.txt'))}>
              The example club
            </button>
            <span class="soft">24 teams on three fields, to look around in.</span>
          </li>
          <li>
            <FileButton onFile={open}>Your own file</FileButton>
            <span class="soft">A club or a league, as a workbook, CSV or text. Or drop it here.</span>
          </li>
          <li>
            <button type="button" class="button" onClick={() => edit(newClub())}>
              A new club
            </button>
            <span class="soft">Empty tables, to type or paste into.</span>
          </li>
        </ul>
        {kept && (
          <a class="button primary" href={addressOf({ isEditing: true })}>
            Go on with {kept.document.name || 'your club'}
          </a>
        )}
      </section>
      <Fault message={fault} />
      <details class="card">
        <summary>
          <h2>For a city's league</h2>
          <small>An example, and options to set before you choose a file.</small>
        </summary>
        <p class="actions">
          <button type="button" class="button" onClick={() => open(new File([exampleLeague], 'example.txt'))}>
            Try the example
          </button>
          <button type="button" class="button" onClick={() => save(new Blob([exampleLeague]), 'example.txt')}>
            Download the example
          </button>
        </p>
        <form ref={form} class="fields" onSubmit={(event) => event.preventDefault()}>
          <OptionFields />
        </form>
      </details>
      <RecentRuns />
      {host.forget && (
        <p class="soft">
          Nothing leaves this computer. Your club and its plans are kept in this browser.{' '}
          <button type="button" class="name link" onClick={forgetAll}>
            Forget them
          </button>
        </p>
      )}
    </div>
  );
}

function forgetAll(): void {
  if (!confirm('Delete the club and every plan that this browser has kept? Files that you saved stay.')) return;
  forgetDraft();
  host.forget?.();
  location.reload();
}

function OptionFields(): ComponentChild {
  return (
    <>
      <label>
        Seconds to search
        <input name="seconds" type="number" min="1" placeholder="Until it stops improving" />
      </label>
      <label>
        Published schedule to stay close to
        <input name="baseline" type="file" />
      </label>
      <fieldset class="fields narrow wide">
        <legend>
          Weights <small>The first four multiply the penalties after them. Once one is set, a blank counts as 1.</small>
        </legend>
        {WEIGHT_NAMES.map((name) => (
          <label key={name}>
            {WEIGHT_LABELS[name]}
            <input name={name} type="number" min="0" max={LIMITS.weight} placeholder={name} />
          </label>
        ))}
      </fieldset>
    </>
  );
}

async function queryOf(fields: FormData): Promise<Query> {
  const weights = WEIGHT_NAMES.map((name) => String(fields.get(name)));
  const baseline = fields.get('baseline');
  return {
    seconds: String(fields.get('seconds')),
    weights: weights.some(Boolean) ? weights.map((weight) => weight || '1').join(' ') : undefined,
    'baseline-upload': baseline instanceof File && baseline.name ? await upload(baseline) : undefined,
  };
}
