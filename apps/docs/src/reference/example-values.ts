import type { PlatformContract, RouteInput, Route } from '@ligand/contracts';

type BodyOf<R> = R extends Route
  ? RouteInput<R> extends { body?: infer Body }
    ? Body
    : never
  : never;

type Bodies = {
  readonly [Group in keyof PlatformContract]?: {
    readonly [Name in keyof PlatformContract[Group]]?: BodyOf<PlatformContract[Group][Name]>;
  };
};

const ID = '00000000-0000-4000-8000-000000000001';
const secret = { key: 'SEARCH_API_KEY', value: 'change-me' };
const task = 'Review the login page';
const parts = [{ kind: 'text', text: task }];
const stamp = { jsonrpc: '2.0', id: 1 } as const;
const card = { name: 'editor', description: 'Edits drafts' };
const bot_token = '123456789:TOKEN_FROM_BOTFATHER_0123456789abcd';
const issueComment = { action: 'created', workspace_id: ID };

/** Bodies for the routes whose least valid body would teach nothing. The others are derived. */
export const exampleBodies: Bodies = {
  workspaces: {
    create: { name: 'editor', role: 'Edits drafts', external: true, delivery_mode: 'poll' },
    update: { role: 'Edits and publishes drafts' },
  },
  registry: {
    register: { id: ID, agent_card: card, delivery_mode: 'poll' },
    heartbeat: { workspace_id: ID, active_tasks: 1, current_task: task },
    updateCard: { workspace_id: ID, agent_card: card },
  },
  a2a: {
    send: {
      ...stamp,
      method: 'message/send',
      params: { message: { role: 'user', messageId: 'm1', parts } },
    },
  },
  standardA2a: {
    call: { ...stamp, method: 'ListTasks', params: {} },
    join: { name: 'travel', url: 'https://travel.example.com' },
  },
  delegations: {
    create: { target_id: ID, task },
    record: { target_id: ID, task, delegation_id: ID },
  },
  tasks: {
    create: { text: task },
    cancel: { reason: 'No longer needed' },
    claim: { worker: 'session-1', activity_id: ID },
    update: { state: 'working', text: 'Reading the code' },
  },
  activity: {
    report: { activity_type: 'agent_log', summary: 'Ran the tests' },
    notify: { message: 'The review is done.' },
  },
  files: {
    write: { content: 'Be brief.' },
    writeMany: { files: { 'notes.md': 'Be brief.' } },
  },
  secrets: { set: secret, put: secret, setModel: { model: 'provider:model' } },
  globalSecrets: { set: secret, put: secret, adminSet: secret },
  keyValues: { set: { key: 'cursor', value: 42 } },
  mcp: { call: { ...stamp, method: 'tools/list' } },
  memories: { commit: { content: 'We ship on Tuesdays', scope: 'TEAM' } },
  config: { update: { language: 'en' } },
  schedules: {
    create: { name: 'stand-up', cron_expr: '0 9 * * MON-FRI', prompt: 'Sum up yesterday.' },
    update: { enabled: false },
  },
  approvals: { create: { action: 'Delete the build folder', command: 'rm -r dist' } },
  checkpoints: { save: { workflow_id: 'release', step_name: 'tests', payload: { passed: 12 } } },
  channels: {
    create: { channel_type: 'telegram', config: { bot_token, chat_id: '42' } },
    update: { enabled: false },
    send: { text: 'The build is green.' },
    discover: { channel_type: 'telegram', bot_token, workspace_id: ID },
  },
  webhooks: { github: issueComment, githubForWorkspace: issueComment },
  plugins: {
    install: { source: 'local://reviewer' },
    setAllowlist: { plugins: ['reviewer'], enabled_by: 'admin' },
  },
  org: { import: { template: { name: 'Studio', workspaces: [{ name: 'Lead' }] } } },
  templates: { import: { name: 'Writer', files: { 'system-prompt.md': 'Be brief.' } } },
  bundles: { import: { name: 'Writer', description: 'Writes drafts' } },
  budget: {
    update: { budget_limit: 500, token_limit: 2_000_000 },
    report: { report_id: ID, input_tokens: 1200, output_tokens: 300, cost_usd: 0.01 },
  },
  traces: { append: { lines: [{ id: ID, kind: 'prompt', text: task }] } },
  canvas: { setViewport: { x: 0, y: 0, zoom: 1.5 } },
  console: { signIn: { code: 'CODE_FROM_THE_LINK' } },
  admin: {
    importMemories: [{ workspace_name: 'editor', scope: 'LOCAL', content: 'We ship on Tuesdays' }],
  },
};

/** The same for queries. */
export const exampleQueries: Readonly<Record<string, Record<string, string>>> = {
  'chatFiles.download': { path: 'URI_FROM_THE_UPLOAD' },
  'plugins.compatibility': { runtime: 'claude-code' },
  'protections.lift': { kind: 'file', name: 'notes.md' },
};

const namespace = 'team:blue';

/** Bodies for Memory Plugin v1, by operation. */
export const memoryExampleBodies: Readonly<Record<string, object>> = {
  upsertNamespace: { kind: 'team' },
  patchNamespace: { metadata: { owner: 'editor' } },
  commitMemory: { content: 'We ship on Tuesdays', kind: 'fact', source: 'user' },
  searchMemories: { namespaces: [namespace], query: 'ship' },
  forgetMemory: { requested_by_namespace: namespace },
};
