import { shellLine } from '@ligand/std/text';
import type { Answer, Conversation, OfferedTool } from './wires/wire.js';

export type WireName = 'anthropic' | 'responses' | 'chat' | 'gemini';

/** What the model has been shown in one request. */
export interface Seen {
  wire: WireName;
  system: string;
  /** The names of the tools on offer. */
  tools: string[];
  /** Every text from the user's side in the conversation, the host's own additions included. */
  texts: string[];
  /** The text that chose the script. Empty if none did. */
  prompt: string;
  /** What the calls since that text gave. */
  results: string[];
}

export interface Failure {
  fail: { status: number; message: string };
}

/** A tool is named by the end of its name, as each host puts its own prefix on MCP tools. */
type Action = { say: string } | { call: string; args?: object; say?: string } | Failure;

/** What the model does next. A function may take its time. */
export type Step = Action | ((seen: Seen) => Action | Promise<Action>);

/** The newest text that any script matches chooses it. Each tool result then moves it one step on. */
export interface Script {
  when: RegExp;
  steps: Step[];
}

/** Runs a command with the host's own shell tool. */
export const runCommand =
  (command: string): Step =>
  ({ wire }) =>
    ({
      anthropic: { call: 'Bash', args: { command } },
      responses: { call: 'exec_command', args: { cmd: command } },
      chat: { call: 'bash', args: { command, description: 'Run a command' } },
      gemini: { call: 'run_shell_command', args: { command } },
    })[wire];

/** Writes a file with the host's own tool. Codex has only its shell for a model that it does not know. */
export const writeFile =
  (path: string, content: string): Step =>
  ({ wire }) =>
    ({
      anthropic: { call: 'Write', args: { file_path: path, content } },
      responses: {
        call: 'exec_command',
        args: { cmd: `${shellLine(['printf', '%s', content])} > ${shellLine([path])}` },
      },
      chat: { call: 'write', args: { filePath: path, content } },
      gemini: { call: 'write_file', args: { file_path: path, content } },
    })[wire];

/** Claude Code hides MCP tools until they are searched for. Such a search is no step of a script. */
const SEARCH = { tool: 'ToolSearch', idPrefix: 'search_', mostTries: 3 };

/** Where a conversation stands in its script. */
export function locate(scripts: Script[], wire: WireName, { system, tools, inputs }: Conversation) {
  const scriptFor = (text: string) => scripts.find(({ when }) => when.test(text));
  const start = inputs.findLastIndex((input) => 'text' in input && scriptFor(input.text));
  const opening = inputs[start];
  const prompt = opening && 'text' in opening ? opening.text : '';
  const calls = inputs.slice(start + 1).filter((input) => 'result' in input);
  const isStep = ({ callId = '' }) => !callId.startsWith(SEARCH.idPrefix);
  const seen: Seen = {
    wire,
    system,
    tools: tools.map(({ name }) => name),
    texts: inputs.flatMap((input) => ('text' in input ? input.text : [])),
    prompt,
    results: calls.filter(isStep).map(({ result }) => result),
  };
  // A request without tools is the host's own, such as for a title.
  const script = opening && tools.length > 0 ? scriptFor(prompt) : undefined;
  const searches = calls.length - 1 - calls.findLastIndex(isStep);
  return { seen, step: script?.steps[seen.results.length] ?? { say: 'ok' }, searches };
}

/** The answer that a step gives. A tool that is not on offer is named in the text, for the test to show. */
export async function perform(
  { seen, step, searches }: ReturnType<typeof locate>,
  tools: OfferedTool[],
  id: string,
): Promise<Answer | Failure> {
  const action = typeof step === 'function' ? await step(seen) : step;
  if ('fail' in action) return action;
  if (!('call' in action)) return { id, text: action.say };
  const { call, args = {}, say } = action;
  const tool =
    tools.find(({ name }) => name === call) ?? tools.find(({ name }) => name.endsWith(`_${call}`));
  if (tool) return { id, text: say, call: { ...tool, args } };
  if (seen.tools.includes(SEARCH.tool) && searches < SEARCH.mostTries)
    return { id: SEARCH.idPrefix + id, call: { name: SEARCH.tool, args: { query: call } } };
  return { id, text: `The model has no tool ${call}, only: ${seen.tools.join(', ')}` };
}
