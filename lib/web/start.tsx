import type { ComponentChild } from 'preact';
import { useRef } from 'preact/hooks';
import { LIMITS } from '../input/limits.ts';
import { WEIGHT_NAMES } from '../league/weights.ts';
import { getExample, type Query, startRun, upload } from './client.ts';
import { Fault, FileButton, Title, useAction, useDroppedFile } from './controls.tsx';
import { RecentRuns } from './recent-runs.tsx';
import { goTo } from './route.ts';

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
  const solve = (source: () => File | Promise<File>): Promise<void> =>
    attempt(async () => {
      const query = await queryOf(new FormData(form.current ?? undefined));
      goTo({ run: (await startRun(await source(), query)).id });
    });
  useDroppedFile((file) => solve(() => file));

  return (
    <div class="start">
      <section class="drop" aria-busy={busy}>
        <Title text="Plan your league's week" />
        <p class="soft">Drop a league file here: text, CSV or an Excel workbook.</p>
        <div class="actions">
          <FileButton primary onFile={(file) => solve(() => file)}>
            Choose a file
          </FileButton>
          <button type="button" class="button" onClick={() => solve(getExample)}>
            Try the example
          </button>
        </div>
        <p class="soft">
          <a href="example.txt" download="example.txt">
            Download the example
          </a>{' '}
          to start your own from it.
        </p>
      </section>
      <Fault message={fault} />
      <details class="card">
        <summary>
          <h2>Options</h2>
          <small>Set these first. Left blank, the file's own settings hold.</small>
        </summary>
        <form ref={form} class="fields" onSubmit={(event) => event.preventDefault()}>
          <OptionFields />
        </form>
      </details>
      <RecentRuns />
    </div>
  );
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
