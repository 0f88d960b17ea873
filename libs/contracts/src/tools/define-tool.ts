import type * as z from 'zod';
import type { Permission } from '../safety/tool-guard.js';
import type { BridgeForm } from './bridge-form.js';
import type { CliForm } from './cli-form.js';
import { publishedSchema, type ToolInputSchema } from './input-schema.js';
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

/** A result for both of its readers. */
export interface ToolOutput<Data = unknown> {
  /** What a model reads. */
  readonly text: string;
  /** The same result as a JSON value, for programs and for the CLI form. */
  readonly data: Data;
  /** What the text says and the data cannot, such as that a list is incomplete. */
  readonly note?: string;
}

/** The output of a tool that shows a model its data as JSON. */
export function jsonOutput<Data>(data: Data): ToolOutput<Data> {
  return { text: JSON.stringify(data), data };
}

/** Everything about one agent tool. Adapters read these and name no tool themselves. */
export interface ToolSpec<
  Input extends z.ZodObject = z.ZodObject,
  Context = ToolContext,
  Data = unknown,
  Field extends string = string,
> {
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
  /** What the agent's roles must grant. Without it, any agent may call the tool. */
  readonly permission?: Permission;
  /** What it uses besides the platform's routes: the agent's inbox, or the user's attention. */
  readonly needs?: 'inbox' | 'user';
  /** Its result is a list with the newest last, so one that is too long loses its start. */
  readonly keepsEnd?: boolean;
  /** How it differs on the hub's MCP bridge. */
  readonly bridge?: BridgeForm<z.output<Input>, NoInfer<Data>>;
  /** Its command in a shell. Without one it is `a2a its-name`, with an option for each argument. */
  readonly cli?: CliForm<Field, NoInfer<Data>> | null;
  /** The reason, when `cli` is null. */
  readonly whyNoCli?: string;
  /** Gives the text for the model, or throws a `LigandError`. Adapters call it through `runTool`. */
  run(context: Context, input: z.output<Input>): Promise<string | ToolOutput<Data>>;
}

/** Declares a tool. One that is malformed fails here, before a model sees it. */
export function defineTool<Input extends z.ZodObject, Context = ToolContext, Data = unknown>(
  spec: ToolSpec<Input, Context, Data, NoInfer<Extract<keyof Input['shape'], string>>>,
): ToolSpec<Input, Context, Data> {
  if (!/^[a-z][a-z0-9_]{0,63}$/.test(spec.name)) {
    throw new Error(`The tool name "${spec.name}" must be snake_case, of at most 64 characters.`);
  }
  if (spec.short.includes('\n')) throw new Error(`The "short" of ${spec.name} must be one line.`);
  if (spec.cli === null && !spec.whyNoCli) {
    throw new Error(`${spec.name} has no CLI form, so it must give the reason as "whyNoCli".`);
  }
  toolInputSchema(spec);
  return Object.freeze({ ...spec, hints: Object.freeze(spec.hints) });
}

/** The schema that a model is shown. Throws if it needs a keyword that some model would refuse. */
export function toolInputSchema(tool: Pick<ToolSpec, 'name' | 'input'>): ToolInputSchema {
  return publishedSchema(tool);
}
