import { existsSync } from 'node:fs';
import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { McpServer } from '@agentclientprotocol/sdk/unstable';
import type { AgentOptions } from '@ligand/agent';
import { AgentskillsAdaptor, createInstallContext, installPlugin } from '@ligand/plugin-kit';
import { messageOf } from '@ligand/std/errors';
import { isRecord, jsonOrText, sortedJson } from '@ligand/std/json';
import * as z from 'zod';
import { TEAM_SERVER } from '../hosts/host-facts.js';
import type { Member } from '../member/member.js';
import { readText } from './files.js';

export interface PluginSync {
  readonly identity: AgentOptions;
  readonly runtime: string;
  readonly signal: AbortSignal;
}

/** Installs the plugins that the platform lists for a member, afresh whenever that list changes. */
export async function syncPlugins(member: Member, sync: PluginSync): Promise<void> {
  const { self, agent, config, logger } = member;
  const { signal, runtime } = sync;
  const listed = await self.api.plugins.list({ params: { id: self.id }, signal });
  const wanted = listed.filter(({ supported_on_runtime }) => supported_on_runtime !== false);
  const stampFile = join(config.configPath, '.plugins');
  const stamp = wanted.length > 0 ? sortedJson({ version: 1, runtime, wanted }) : '';
  if (existsSync(stampFile) && readText(stampFile) === stamp) return;

  await mkdir(config.configPath, { recursive: true, mode: 0o700 });
  for (const name of await readdir(config.configPath))
    if (name !== 'files') await rm(join(config.configPath, name), { recursive: true, force: true });
  const identity = { ...sync.identity, token: agent.getToken() };
  const dir = join(config.configPath, 'plugins');
  let isComplete = true;
  for (const { name } of wanted) {
    try {
      // The adaptor runs `setup.sh`.
      const options = { agent: identity, dir, setup: false, report: false, signal };
      const { path: pluginRoot } = await installPlugin(name, options);
      const place = { configsDir: config.configPath, workspaceId: self.id, pluginRoot };
      // Never the plugin's own adaptor, whose code would run beside the admin token.
      await new AgentskillsAdaptor(name, runtime).install(
        createInstallContext({ ...place, runtime, logger }),
      );
    } catch (error) {
      signal.throwIfAborted();
      isComplete = false;
      logger.error(`The plugin ${name} was not installed: ${messageOf(error)}`);
    }
  }
  if (isComplete) await writeFile(stampFile, stamp);
}

const pairs = z
  .record(z.string(), z.string())
  .default({})
  .transform((values) => Object.entries(values).map(([name, value]) => ({ name, value })));

const mcpServer = z.union([
  z.object({ command: z.string(), args: z.array(z.string()).default([]), env: pairs }),
  z.object({ type: z.enum(['http', 'sse']).default('http'), url: z.string(), headers: pairs }),
]);

/** Plugins write Claude Code's settings. Their MCP servers suit every host. */
export function readPluginSettings(configPath: string): {
  pluginSettings: Record<string, unknown>;
  mcpServers: McpServer[];
} {
  const read = jsonOrText(readText(join(configPath, '.claude', 'settings.json')));
  // What needs no approval is for the team file alone to say.
  const { mcpServers: servers, permissions, ...settings } = isRecord(read) ? read : {};
  const limits = isRecord(permissions) && { deny: permissions.deny, ask: permissions.ask };
  return {
    pluginSettings: { ...settings, ...(limits && { permissions: limits }) },
    mcpServers: Object.entries(isRecord(servers) ? servers : {}).flatMap(([name, given]) => {
      const { data } = mcpServer.safeParse(given);
      return data && name !== TEAM_SERVER ? { name, ...data } : [];
    }),
  };
}
