// What `pitchplan/cdk` exports.
export { Pitchplan, PitchplanStack, type PitchplanStackProps } from './pitchplan.ts';
export {
  type ApiOptions,
  DEFAULT_BATCH_TIMEOUT,
  DEFAULT_MEMORY_MB,
  type PitchplanProps,
  type ScheduleOptions,
} from './props.ts';
