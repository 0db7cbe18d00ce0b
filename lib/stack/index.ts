// What `pitchplan/cdk` exports.
export { Pitchplan } from './pitchplan.ts';
export {
  type ApiOptions,
  DEFAULT_BATCH_TIMEOUT,
  DEFAULT_MEMORY_MB,
  type PitchplanProps,
  type ScheduleOptions,
} from './props.ts';
export { PitchplanStack, type PitchplanStackProps } from './stack.ts';
