import { textOf, USAGE, type Content, type Input, type OfferedTool, type Wire } from './wire.js';

interface Tool {
  type: string;
  name?: string;
  /** Of a namespace. */
  tools?: { name: string }[];
}

interface Item {
  type?: string;
  role?: string;
  content?: Content;
  output?: Content;
  tools?: Tool[];
}

interface Request {
  instructions?: string;
  tools?: Tool[];
  input: Item[];
}

const offered = ({ type, name = type, tools }: Tool): OfferedTool[] =>
  tools?.map((tool) => ({ name: tool.name, namespace: name })) ?? [{ name }];

function inputsOf({ type, role, content, output }: Item): Input[] {
  if (type?.endsWith('_call_output')) return [{ result: textOf(output) }];
  return role === 'user' ? [{ text: textOf(content) }] : [];
}

/** OpenAI's Responses API, which Codex speaks. */
export const responses: Wire<Request> = {
  path: /\/responses(\?|$)/,

  read: ({ instructions, tools = [], input }) => ({
    system: [
      instructions,
      ...input.filter(({ role }) => role === 'developer').map((item) => item.content),
    ]
      .map(textOf)
      .join('\n'),
    tools: [...tools, ...input.flatMap((item) => item.tools ?? [])].flatMap(offered),
    inputs: input.flatMap(inputsOf),
  }),

  write({ id, text, call }) {
    const events: object[] = [{ type: 'response.created', response: { id } }];
    const output: object[] = [];
    const add = (item: object, opening = item, ...deltas: object[]) => {
      const output_index = output.push(item) - 1;
      events.push(
        { type: 'response.output_item.added', output_index, item: opening },
        ...deltas.map((delta) => ({ ...delta, output_index })),
        { type: 'response.output_item.done', output_index, item },
      );
    };
    if (text) {
      const message = { type: 'message', id: `msg_${id}`, role: 'assistant', content: [] };
      add({ ...message, content: [{ type: 'output_text', text, annotations: [] }] }, message, {
        type: 'response.output_text.delta',
        item_id: message.id,
        content_index: 0,
        delta: text,
      });
    }
    if (call) {
      const { args, ...tool } = call;
      const ids = { id: `fc_${id}`, call_id: id };
      add({ type: 'function_call', ...ids, ...tool, arguments: JSON.stringify(args) });
    }
    const usage = {
      input_tokens: USAGE.input,
      output_tokens: USAGE.output,
      total_tokens: USAGE.input + USAGE.output,
    };
    return { events: [...events, { type: 'response.completed', response: { id, output, usage } }] };
  },
};
