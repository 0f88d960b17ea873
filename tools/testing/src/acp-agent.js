// A small ACP agent that does what the lines of its prompt say, such as `@run ls`. It keeps its
// sessions, and a log of what it heard, in the folder where it runs.
//   --stdio-mcp   takes MCP servers over stdio only
//   --stubborn    keeps running after its stdin closes, as Gemini CLI does
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { Readable, Writable } from 'node:stream';
import { setInterval } from 'node:timers';
import * as acp from '@agentclientprotocol/sdk/unstable';

const LOG = 'heard.jsonl';
const sessions = new Map();
const heard = () => (existsSync(LOG) ? readFileSync(LOG, 'utf8') : '');
const valuesOf = (pairs) => Object.fromEntries(pairs.map(({ name, value }) => [name, value]));

async function connectTools({ url, headers, command, args, env }) {
  const mcp = await import('@modelcontextprotocol/client');
  const { StdioClientTransport } = await import('@modelcontextprotocol/client/stdio');
  const tools = new mcp.Client({ name: 'acp-agent', version: '1' });
  await tools.connect(
    url
      ? new mcp.StreamableHTTPClientTransport(new globalThis.URL(url), {
          requestInit: { headers: valuesOf(headers) },
        })
      : new StdioClientTransport({ command, args, env: valuesOf(env) }),
  );
  return tools;
}

/** Each gives a line of the reply. */
const steps = {
  say: (text) => text,
  /** Takes a step, unless the turn is a repeat. */
  once: (rest, turn) => (turn.isRepeat ? 'skipped' : take(rest, turn)),
  env: (name) => `${name}=${process.env[name] ?? ''}`,
  servers: (_, { session }) => session.mcpServers.map(({ name }) => name).join(),
  tools: async (_, { tools }) =>
    (await (await tools()).listTools()).tools.map((t) => t.name).join(),
  async call(rest, { tools, ask }) {
    const [, name, json] = /^(\S+) ?(.*)/.exec(rest);
    if ((await ask({ title: `mcp__ligand__${name}`, kind: 'other' })) !== 'yes') return 'refused';
    const result = await (await tools()).callTool({ name, arguments: JSON.parse(json || '{}') });
    return result.content[0].text;
  },
  run: (command, { ask }) => ask({ title: command, kind: 'execute', rawInput: { command } }),
  edit: (path, { ask }) =>
    ask({
      title: `Edit ${path}`,
      kind: 'edit',
      content: [{ type: 'diff', path, oldText: 'old\n', newText: 'new\n' }],
    }),
  fail(message) {
    throw new acp.RequestError(-32603, 'Internal error', { message });
  },
  crash(when, { isRepeat }) {
    if (isRepeat && when !== 'always') return 'recovered';
    console.error('out of memory');
    process.exit(3);
  },
  /** Runs a command in a process group of its own, and never ends it, as opencode does. */
  async hang(_, { isRepeat, session, log }) {
    if (isRepeat) return 'carried on';
    const command = spawn('sleep', ['600'], { detached: true, stdio: 'ignore' });
    log({ command: command.pid });
    await once(session.events, 'cancel');
    session.stopReason = 'cancelled';
  },
};

function take(line, turn) {
  const [, step, rest] = /^(\w+) ?(.*)/.exec(line);
  return steps[step](rest, turn);
}

async function prompt({ params: { sessionId, prompt: blocks }, client }) {
  const at = Number(process.hrtime.bigint() / 1000n) / 1000;
  const [{ text }] = blocks;
  const session = Object.assign(sessions.get(sessionId), { stopReason: 'end_turn' });
  const log = (fields) =>
    appendFileSync(LOG, `${JSON.stringify({ sessionId, pid: process.pid, at, ...fields })}\n`);
  const update = (fields) => client.notify('session/update', { sessionId, update: fields });
  const say = (words) =>
    update({ sessionUpdate: 'agent_message_chunk', content: { type: 'text', text: words } });
  const tools = async () => (session.tools ??= await connectTools(session.mcpServers[0]));
  async function ask(call) {
    const toolCallId = randomUUID();
    await say('One moment.');
    await update({ sessionUpdate: 'tool_call', toolCallId, ...call });
    const { outcome } = await client.request('session/request_permission', {
      sessionId,
      toolCall: { toolCallId },
      options: [
        { optionId: 'always', name: 'Always', kind: 'allow_always' },
        { optionId: 'yes', name: 'Yes', kind: 'allow_once' },
        { optionId: 'no', name: 'No', kind: 'reject_once' },
      ],
    });
    await update({ sessionUpdate: 'tool_call_update', toolCallId, status: 'completed' });
    return outcome.optionId ?? outcome.outcome;
  }

  log({ prompt: text });
  const turn = { session, tools, ask, log, isRepeat: text.includes('was cut off') };
  const lines = [];
  for (const [, line] of text.matchAll(/^@(\w.*)/gm)) lines.push(await take(line, turn));
  await say(lines.length > 0 ? lines.join('\n') : `heard: ${text.split('\n\n---\n\n').at(-1)}`);
  const cost = { amount: 0.25 * (heard().split(sessionId).length - 1), currency: 'USD' };
  await update({ sessionUpdate: 'usage_update', used: 1, size: 1, cost });
  const usage = { inputTokens: 100, outputTokens: 10, totalTokens: 110 };
  return { stopReason: session.stopReason, usage };
}

function open(sessionId, { mcpServers }) {
  sessions.set(sessionId, { mcpServers, events: new globalThis.EventTarget() });
  return { sessionId };
}

if (process.argv.includes('--stubborn')) setInterval(() => undefined, 60_000);
const mcpCapabilities = { http: !process.argv.includes('--stdio-mcp') };
acp
  .agent({ name: 'acp-agent' })
  .onRequest('initialize', () => ({
    protocolVersion: acp.PROTOCOL_VERSION,
    agentCapabilities: { loadSession: true, mcpCapabilities },
  }))
  .onRequest('session/new', ({ params }) => open(randomUUID(), params))
  .onRequest('session/load', ({ params }) => {
    if (!heard().includes(params.sessionId)) throw acp.RequestError.resourceNotFound();
    open(params.sessionId, params);
  })
  .onRequest('session/prompt', prompt)
  .onNotification('session/cancel', ({ params }) => {
    sessions.get(params.sessionId).events.dispatchEvent(new globalThis.Event('cancel'));
  })
  .connect(acp.ndJsonStream(Writable.toWeb(process.stdout), Readable.toWeb(process.stdin)));
