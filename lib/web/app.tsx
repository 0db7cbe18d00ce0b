import { type ComponentChild, render } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import type { Run } from '../api/schemas.ts';
import { connectTo, type Host } from './client.ts';
import { ClubEditor } from './club/editor.tsx';
import { Fault, messageOf } from './controls.tsx';
import { keepsNothing } from './draft.ts';
import { Failure } from './failure.tsx';
import icon from './icon.svg';
import { ProgressView } from './progress.tsx';
import { addressOf, type Route, useRoute } from './route.ts';
import { ScheduleView } from './schedule.tsx';
import { Start } from './start.tsx';
import { isUnderWay, useRun } from './use-run.ts';

function App(): ComponentChild {
  const place = useRoute();
  const isLost = keepsNothing.use();
  return (
    <>
      <nav class="top screen-only">
        <a class="brand" href={addressOf({})}>
          <img src={icon} alt="" width="24" height="24" />
          pitchplan
        </a>
        {(place.run || place.isEditing) && <a href={addressOf({})}>Start page</a>}
      </nav>
      <main>
        {isLost && (
          <p class="notice screen-only" role="status">
            This browser keeps nothing for this page. Save your work to a file before you reload or close it.
          </p>
        )}
        <View key={addressOf(place)} place={place} />
      </main>
    </>
  );
}

function View({ place: { run, from, isEditing } }: { readonly place: Route }): ComponentChild {
  const [error] = useErrorBoundary();
  if (error) return <Fault message={`This could not be shown. ${messageOf(error)}`} />;
  if (isEditing) return <ClubEditor />;
  return run ? <RunView id={run} from={from} /> : <Start />;
}

const ENDINGS: Partial<Record<Run['state'], string>> = {
  stopped: 'The search was stopped early.',
  failed: 'The run failed before its search was over.',
  'timed-out': 'The run reached its time limit.',
};

/** A run as it goes, and then its schedule or the reason that it has none. */
function RunView({ id, from }: { readonly id: string; readonly from?: string }): ComponentChild {
  const { run, samples, outcome, fault } = useRun(id);
  if (!run) return <Fault message={fault} />;
  const ending = ENDINGS[run.state] && <p class="notice screen-only">{`${ENDINGS[run.state]} ${run.error ?? ''}`}</p>;
  return (
    <>
      <Fault message={fault} />
      {ending}
      {outcome?.problem && <ScheduleView run={run} from={from} problem={outcome.problem} outcome={outcome} />}
      {outcome && !outcome.problem && <Failure run={run} from={from} outcome={outcome} />}
      {!outcome && (isUnderWay(run) || !fault) && <ProgressView run={run} samples={samples} />}
    </>
  );
}

export function mount(host: Host): void {
  connectTo(host);
  // Left to itself, the browser would leave the page to show a dropped file.
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dragging', type === 'dragover');
    });
  }
  render(<App />, document.body);
}
