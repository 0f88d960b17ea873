import { textOf, USAGE, type Input, type Wire } from './wire.js';

interface Part {
  text?: string;
  functionResponse?: { response: { output?: string } };
}

interface Request {
  systemInstruction?: { parts: Part[] };
  tools?: { functionDeclarations?: { name: string }[] }[];
  contents: { role: string; parts: Part[] }[];
}

function inputOf({ text = '', functionResponse }: Part): Input {
  if (!functionResponse) return { text };
  const { response } = functionResponse;
  return { result: response.output ?? JSON.stringify(response) };
}

/** Google's Gemini API. */
export const gemini: Wire<Request> = {
  path: /:(stream)?generateContent/i,

  read: ({ systemInstruction, tools = [], contents }) => ({
    system: textOf(systemInstruction?.parts),
    tools: tools.flatMap((tool) => tool.functionDeclarations ?? []).map(({ name }) => ({ name })),
    inputs: contents
      .filter(({ role }) => role !== 'model')
      .flatMap(({ parts }) => parts.map(inputOf)),
  }),

  write({ text, call }, _request, url) {
    const parts = [
      ...(text ? [{ text }] : []),
      ...(call ? [{ functionCall: { name: call.name, args: call.args } }] : []),
    ];
    const json = {
      candidates: [{ index: 0, finishReason: 'STOP', content: { role: 'model', parts } }],
      usageMetadata: {
        promptTokenCount: USAGE.input,
        candidatesTokenCount: USAGE.output,
        totalTokenCount: USAGE.input + USAGE.output,
      },
    };
    return url.includes(':stream') ? { events: [json] } : { json };
  },
};
