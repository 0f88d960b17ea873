import { textOf, USAGE, type Content, type Input, type Wire } from './wire.js';

interface Block {
  type: string;
  text?: string;
  content?: Content;
  tool_use_id?: string;
}

interface Request {
  model: string;
  stream?: boolean;
  system?: Content;
  tools?: { name: string }[];
  messages: { role: string; content: string | Block[] }[];
}

const inputOf = (block: Block): Input =>
  block.type === 'tool_result'
    ? { result: textOf(block.content), callId: block.tool_use_id }
    : { text: block.text ?? '' };

/** Anthropic's Messages API, which Claude Code speaks. */
export const anthropic: Wire<Request> = {
  path: /\/messages(\?|$)/,

  read: ({ system, tools = [], messages }) => ({
    system: textOf(system),
    tools: tools.map(({ name }) => ({ name })),
    inputs: messages
      .filter(({ role }) => role !== 'assistant')
      .flatMap(({ content }) =>
        Array.isArray(content) ? content.map(inputOf) : { text: content },
      ),
  }),

  write({ id, text, call }, { model, stream }) {
    const said = text ? [{ type: 'text', text }] : [];
    const used = call ? [{ type: 'tool_use', id, name: call.name, input: call.args }] : [];
    const stop_reason = call ? 'tool_use' : 'end_turn';
    const usage = { input_tokens: USAGE.input, output_tokens: USAGE.output };
    const head = { id: `msg_${id}`, type: 'message', role: 'assistant', model, usage };
    if (!stream) return { json: { ...head, content: [...said, ...used], stop_reason } };

    const blocks = [
      ...said.map((block) => [
        { ...block, text: '' },
        { type: 'text_delta', text },
      ]),
      ...used.map((block) => [
        { ...block, input: {} },
        { type: 'input_json_delta', partial_json: JSON.stringify(block.input) },
      ]),
    ];
    return {
      events: [
        { type: 'message_start', message: { ...head, content: [], stop_reason: null } },
        ...blocks.flatMap(([content_block, delta], index) => [
          { type: 'content_block_start', index, content_block },
          { type: 'content_block_delta', index, delta },
          { type: 'content_block_stop', index },
        ]),
        { type: 'message_delta', delta: { stop_reason }, usage },
        { type: 'message_stop' },
      ],
    };
  },
};
