import type { TaskState } from '@ligand/contracts';
import { taskStates } from '@ligand/contracts/internal/wire';

const ENDS = ['completed', 'failed', 'canceled', 'rejected'] as const;

/** Where a task may go from each state. Nothing leaves an end, so the first ending stands. */
const TRANSITIONS: Record<TaskState, readonly TaskState[]> = {
  submitted: ['working', 'input-required', ...ENDS],
  // Back to `submitted` when a push did not get through, and to itself with word of progress.
  working: ['submitted', 'working', 'input-required', ...ENDS],
  // Back to `submitted` with the answer.
  'input-required': ['submitted', ...ENDS],
  completed: [],
  failed: [],
  canceled: [],
  rejected: [],
};

export const hasEnded = (state: string): boolean => ENDS.some((end) => end === state);

/** Whether the next move is the sender's: to take the result, or to answer a question. */
export const isSendersTurn = (state: string): boolean =>
  hasEnded(state) || state === 'input-required';

/** The states in which a task is its agent's to move. */
export const WITH_AGENT: readonly TaskState[] = taskStates.filter((state) => !isSendersTurn(state));

export const statesBefore = (next: TaskState): TaskState[] =>
  taskStates.filter((state) => TRANSITIONS[state].includes(next));
