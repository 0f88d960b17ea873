import type { StructuredTool } from '@langchain/core/tools';
import { specsOf, type ToolsOptions } from './options.js';
import { openSession } from './session.js';
import { toLangChainTool } from './to-langchain-tool.js';

/** An array of LangChain tools, with a way to shut them down. */
export interface Tools extends Array<StructuredTool>, AsyncDisposable {
  /** Ends the calls under way, and stops the agent unless you passed it in. Unread messages stay. */
  close(): Promise<void>;
}

/**
 * The agent tools, for LangChain. With no argument the agent is the one that `molecule-mcp` would
 * run in this environment: it registers, heartbeats and fills its inbox, none of which keeps the
 * process alive. Throws `invalid_config` when the settings are wrong.
 *
 * The result is usable at once. Awaiting it also waits for the registration, and rejects with
 * `unauthorized` if the platform refuses the token.
 *
 * @example
 * const tools = await createTools();
 * await createAgent({ model, tools, systemPrompt: systemPrompt() }).invoke({ messages });
 * await tools.close();
 */
export function createTools(options: ToolsOptions = {}): Tools & PromiseLike<Tools> {
  const specs = specsOf(options.tools);
  const { started, run, close } = openSession(options);
  const tools = specs.map((spec) => toLangChainTool(spec, run));
  const closing = { close, [Symbol.asyncDispose]: close };
  // A second array, as a promise cannot resolve to something that has `then`.
  const then: PromiseLike<Tools>['then'] = (onReady, onRefused) =>
    started.then(() => withMethods(tools, closing)).then(onReady, onRefused);
  return withMethods(tools, { ...closing, then });
}

/** A copy whose methods are not enumerable, so that it still loops and prints as a plain array. */
function withMethods<Item, Methods extends object>(
  items: readonly Item[],
  methods: Methods,
): Item[] & Methods {
  const array = Object.assign([...items], methods);
  for (const key of Reflect.ownKeys(methods))
    Object.defineProperty(array, key, { enumerable: false });
  return array;
}
