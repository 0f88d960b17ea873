export { checkRecording, type RecordingFinding, type RecordingReport } from './check-recording.js';
