/** Throw it from a handler to fail the task with words that its sender is told. */
export class TaskFailure extends Error {
  override readonly name: string = 'TaskFailure';
}
