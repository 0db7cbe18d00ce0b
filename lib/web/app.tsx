import { type ComponentChild, render } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { Fault } from './controls.tsx';
import { addressOf, type Place, usePlace } from './place.ts';
import { RunView } from './run.tsx';
import { Start } from './start.tsx';
import { messageOf } from './use-action.ts';

function App(): ComponentChild {
  const place = usePlace();
  return (
    <>
      <nav class="top screen-only">
        <a class="brand" href={addressOf({})}>
          <img src="icon.svg" alt="" width="24" height="24" />
          pitchplan
        </a>
        {place.run && <a href={addressOf({})}>Another league</a>}
      </nav>
      <main>
        <View key={place.run} place={place} />
      </main>
    </>
  );
}

function View({ place: { run, from } }: { readonly place: Place }): ComponentChild {
  const [error] = useErrorBoundary();
  if (error) return <Fault message={`This could not be shown. ${messageOf(error)}`} />;
  return run ? <RunView id={run} from={from} /> : <Start />;
}

// Left to itself, the browser would leave the page to show a dropped file.
for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
  });
}

render(<App />, document.body);
