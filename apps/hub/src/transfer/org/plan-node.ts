import type { OrgNode, OrgTemplate } from '@ligand/contracts';
import { badRequest } from '@ligand/server-kit';
import { isServed, notServed } from '../../automation/channels/config.js';
import type { NewChannel } from '../../automation/channels/store.js';
import type { NewSchedule } from '../../automation/schedules/store.js';
import { CONFIG_FILE, parseConfigFile, writeConfigFile } from '../../setup/files/config-file.js';
import type { Files } from '../../setup/files/store.js';
import type { PackedPlugin } from '../../setup/plugins/sources.js';
import type { Template } from '../../setup/templates/store.js';
import { checkFields, mendFields, type Member } from './member.js';
import type { NodeSource } from './node-source.js';
import { at, type Omissions } from './omissions.js';
import type { FetchPlugin } from './plugins.js';

export const PROMPT_FILE = 'system-prompt.md';

type Defaults = NonNullable<OrgTemplate['defaults']>;

export interface OrgMember extends Member {
  skippedChannels: { type: string; reason: string }[];
}

/** What a node is planned with. */
interface Context {
  readonly place: string;
  readonly source: NodeSource;
  readonly template: Template | undefined;
  readonly omissions: Omissions;
  readonly fetchPlugin: FetchPlugin;
}

/** Works out one node's workspace. The node beats the defaults, which beat its `config.yaml`. */
export async function planNode(
  node: OrgNode,
  defaults: Defaults,
  context: Context,
): Promise<Omit<OrgMember, 'place' | 'children'>> {
  const { place, source, template, omissions } = context;
  const attempt = <Result>(work: () => Result | Promise<Result>) => omissions.attempt(place, work);
  const base = (await attempt(() => settingsIn({ ...template?.files, ...source.files }))) ?? {};
  const given = {
    name: node.name,
    role: node.role,
    runtime: node.runtime || defaults.runtime || base.runtime || 'langgraph',
    tier: node.tier || defaults.tier || base.tier || 2,
    model: node.model || defaults.model || base.model || undefined,
    external: node.external,
    url: node.url,
    workspace_dir: await attempt(
      () => node.workspace_dir && expandWholly(node.workspace_dir, source),
    ),
    workspace_access: node.workspace_access || undefined,
    max_concurrent_tasks: node.max_concurrent_tasks,
    canvas: node.canvas,
  };
  const fields = await at(place, () =>
    omissions.isLenient
      ? mendFields(given, (reason) => omissions.note(place, reason))
      : checkFields(given),
  );

  const prompt = async (key: 'initial_prompt' | 'idle_prompt'): Promise<string | undefined> =>
    (await attempt(() => source.text(node[key], node[`${key}_file`]))) ||
    (await attempt(() => source.text(defaults[key], defaults[`${key}_file`])));
  const plugins = mergePlugins([...(defaults.plugins ?? []), ...(node.plugins ?? [])]);
  const routing = { ...defaults.category_routing, ...node.category_routing };
  const chosen = Object.entries({
    name: fields.name,
    runtime: fields.runtime,
    tier: fields.tier,
    model: fields.model,
    initial_prompt: await prompt('initial_prompt'),
    idle_prompt: await prompt('idle_prompt'),
    idle_interval_seconds: node.idle_interval_seconds || defaults.idle_interval_seconds,
    category_routing: Object.keys(routing).length > 0 && routing,
    plugins: plugins.length > 0 && plugins,
  }).filter(([, value]) => value);
  const packed: PackedPlugin[] = [];
  for (const entry of plugins) packed.push(...[(await context.fetchPlugin(entry)) ?? []].flat());

  return {
    fields,
    plugins: packed,
    template,
    files: {
      ...source.files,
      ...(node.system_prompt && { [PROMPT_FILE]: node.system_prompt }),
      [CONFIG_FILE]: await writeConfigFile({ ...base, ...Object.fromEntries(chosen) }),
    },
    memories: node.initial_memories ?? defaults.initial_memories ?? [],
    schedules: await planSchedules(node, context),
    ...planChannels(node, source),
  };
}

/** What the `config.yaml` among these files says. */
export function settingsIn(files: Files): Promise<Record<string, unknown>> {
  return parseConfigFile(files[CONFIG_FILE] ?? '', 'this workspace', 400);
}

function mergePlugins(entries: readonly string[]): string[] {
  const plugins = new Set<string>();
  for (const entry of entries.map((text) => text.trim())) {
    if (/^[!-]/.test(entry)) plugins.delete(entry.slice(1).trim());
    else if (entry) plugins.add(entry);
  }
  return [...plugins];
}

const noValueFor = (unset: Set<string>): string =>
  `Neither the template's .env nor a global secret sets ${[...unset].join(', ')}.`;

function expandWholly(text: string, source: NodeSource): string {
  const unset = new Set<string>();
  const expanded = source.expand(text, unset);
  if (unset.size > 0) throw badRequest(noValueFor(unset), 'Set it, and import again.');
  return expanded;
}

async function planSchedules(
  node: OrgNode,
  { place, source, omissions }: Context,
): Promise<NewSchedule[]> {
  const planned: NewSchedule[] = [];
  for (const [index, schedule] of (node.schedules ?? []).entries()) {
    const { name, cron_expr = '', prompt, prompt_file, ...rest } = schedule;
    const text = await omissions.attempt(
      `${place}.schedules[${index}]`,
      async () => (await source.text(prompt, prompt_file)) ?? '',
    );
    if (text === undefined) continue;
    planned.push({
      ...rest,
      // Names are unique in a workspace, and a template need not give any.
      name: name || `Schedule ${index + 1}`,
      cron_expr,
      prompt: text,
    });
  }
  return planned;
}

/** A team is of use without a channel that cannot work here, so that one is reported and left out. */
function planChannels(
  node: OrgNode,
  source: NodeSource,
): Pick<OrgMember, 'channels' | 'skippedChannels'> {
  const channels: NewChannel[] = [];
  const skippedChannels: OrgMember['skippedChannels'] = [];
  for (const { type = '', config = {}, ...rest } of node.channels ?? []) {
    const unset = new Set<string>();
    const filled = Object.entries(config).map(
      ([key, text]) => [key, source.expand(text, unset)] as const,
    );
    if (!isServed(type)) skippedChannels.push({ type, reason: notServed(type).join(' ') });
    else if (filled.length === 0) skippedChannels.push({ type, reason: 'It has no config.' });
    else if (unset.size > 0) skippedChannels.push({ type, reason: noValueFor(unset) });
    else channels.push({ ...rest, channel_type: type, config: Object.fromEntries(filled) });
  }
  return { channels, skippedChannels };
}
