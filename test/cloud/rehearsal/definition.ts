// The interpreter silently ignores what it does not know, so the rehearsal runs only what it is known to honour.
const FLOW = ['Type', 'Comment', 'Next', 'End'];
const DATA = ['InputPath', 'OutputPath', 'Parameters', 'ResultPath', 'ResultSelector'];
const FIELDS = {
  Task: [...FLOW, ...DATA, 'Retry', 'Catch', 'Resource', 'TimeoutSeconds'],
  Map: [...FLOW, ...DATA, 'Retry', 'Catch', 'ItemsPath', 'ItemSelector', 'ItemProcessor', 'MaxConcurrency'],
  Parallel: [...FLOW, ...DATA, 'Retry', 'Catch', 'Branches'],
  Pass: [...FLOW, ...DATA, 'Result'],
  Choice: [...FLOW, 'Choices', 'Default'],
  Succeed: FLOW,
  Fail: [...FLOW, 'Error', 'Cause', 'ErrorPath', 'CausePath'],
};
const GRAPH_FIELDS = ['StartAt', 'States', 'Comment', 'TimeoutSeconds', 'ProcessorConfig'];

/** Every state by name, nested ones included. Throws if the definition holds anything that cannot be rehearsed. */
export function statesOf(graph) {
  refuseUnknown('The definition', graph, GRAPH_FIELDS);
  if ((graph.ProcessorConfig?.Mode ?? 'INLINE') !== 'INLINE') throw new Error('The rehearsal runs inline Maps only');
  return Object.entries(graph.States).flatMap(([name, state]) => {
    refuseUnknown(`"${name}"`, state, FIELDS[state.Type] ?? []);
    if (state.Type === 'Task' && !(state.Resource.startsWith('arn:aws:lambda:') && state.TimeoutSeconds)) {
      throw new Error(`"${name}" must call a function directly, with a time-out`);
    }
    const nested = state.Branches ?? (state.ItemProcessor ? [state.ItemProcessor] : []);
    return [[name, state], ...nested.flatMap(statesOf)];
  });
}

function refuseUnknown(where: string, object: object, known: readonly string[]): void {
  const unknown = Object.keys(object).filter((field) => !known.includes(field));
  if (unknown.length > 0) throw new Error(`${where} uses ${unknown.join(', ')}, which the rehearsal cannot run`);
}
