import type { z } from 'zod';
import type { ToolContext } from './tool-context.js';

/** What a host may assume about a tool, for instance when it decides whether to ask its user. */
export interface ToolHints {
  /** It changes nothing. */
  readonly readOnly: boolean;
  /** It removes something. */
  readonly destructive: boolean;
  /** Calling it twice does no more than calling it once. */
  readonly idempotent: boolean;
}

/** Everything about one agent tool. Adapters read these and name no tool themselves. */
export interface ToolSpec<Input extends z.ZodObject = z.ZodObject> {
  /** In snake_case, as a model calls it. */
  readonly name: string;
  /** One line for tool lists. A model may see nothing else, so it says what to do. */
  readonly short: string;
  /** A paragraph for the system prompt. */
  readonly whenToUse: string;
  /** The prompt block that describes it. */
  readonly section: 'a2a' | 'memory';
  readonly input: Input;
  readonly hints: ToolHints;
  /** Gives the text for the model, or throws a `LigandError`. Adapters call it through `runTool`. */
  run(context: ToolContext, input: z.output<Input>): Promise<string>;
}

/** Declares a tool. One that is malformed fails here, before a model sees it. */
export function defineTool<Input extends z.ZodObject>(spec: ToolSpec<Input>): ToolSpec<Input> {
  if (!/^[a-z][a-z0-9_]{0,63}$/.test(spec.name)) {
    throw new Error(`The tool name "${spec.name}" must be snake_case, of at most 64 characters.`);
  }
  if (spec.short.includes('\n')) throw new Error(`The "short" of ${spec.name} must be one line.`);
  return Object.freeze({ ...spec, hints: Object.freeze(spec.hints) });
}
