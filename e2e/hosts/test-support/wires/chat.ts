import { textOf, USAGE, type Content, type Wire } from './wire.js';

interface Request {
  model: string;
  stream?: boolean;
  tools?: { function: { name: string } }[];
  messages: { role: string; content: Content }[];
}

/** OpenAI's Chat Completions API, which opencode speaks. */
export const chat: Wire<Request> = {
  path: /\/chat\/completions/,

  read: ({ tools = [], messages }) => ({
    system: messages
      .filter(({ role }) => role === 'system')
      .map(({ content }) => textOf(content))
      .join('\n'),
    tools: tools.map((tool) => ({ name: tool.function.name })),
    inputs: messages
      .filter(({ role }) => role === 'user' || role === 'tool')
      .map(({ role, content }) =>
        role === 'tool' ? { result: textOf(content) } : { text: textOf(content) },
      ),
  }),

  write({ id, text, call }, { model, stream }) {
    const called = call && { name: call.name, arguments: JSON.stringify(call.args) };
    const message = {
      role: 'assistant',
      content: text,
      tool_calls: called && [{ index: 0, id, type: 'function', function: called }],
    };
    const usage = {
      prompt_tokens: USAGE.input,
      completion_tokens: USAGE.output,
      total_tokens: USAGE.input + USAGE.output,
    };
    const finish_reason = call ? 'tool_calls' : 'stop';
    const chunk = (choice: object) => ({
      id,
      created: 0,
      model,
      choices: [{ index: 0, ...choice }],
    });
    if (!stream) return { json: { ...chunk({ message, finish_reason }), usage } };
    const last = { ...chunk({ delta: {}, finish_reason }), usage };
    return { events: [chunk({ delta: message }), last, '[DONE]'] };
  },
};
