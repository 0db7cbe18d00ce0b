import type { ComponentChild } from 'preact';
import type { Run } from '../api/schemas.ts';
import { Fault, FileButton, Sheet } from './controls.tsx';
import { solveAgain } from './replanning.ts';
import { useAction } from './use-action.ts';

interface ChangedFileProps {
  readonly run: Run;
  /** A file that was dropped on the schedule, which may as well be another league's. */
  readonly dropped: File | undefined;
  readonly onClose: () => void;
}

export function ChangedFileSheet({ run, dropped, onClose }: ChangedFileProps): ComponentChild {
  const { attempt, fault } = useAction();
  const solve = (file: File, from?: string): Promise<void> => attempt(() => solveAgain(run, file, from));
  return (
    <Sheet title="Replan" onClose={onClose}>
      <p>
        When a field closes or a team joins, change the league file and replan with it. As few events as possible move
        from this schedule.
      </p>
      <p class="soft">
        To keep pins made on this page, make the change in the league file that Download gives. To move a single event,
        choose it in the week.
      </p>
      {dropped ? (
        <div class="actions">
          <button type="button" class="button primary" onClick={() => solve(dropped, run.id)}>
            Replan with {dropped.name}
          </button>
          <button type="button" class="button" onClick={() => solve(dropped)}>
            Solve it afresh
          </button>
        </div>
      ) : (
        <div class="actions">
          <FileButton primary onFile={(file) => solve(file, run.id)}>
            Choose the changed file
          </FileButton>
        </div>
      )}
      <Fault message={fault} />
    </Sheet>
  );
}
