import * as z from 'zod';
import { channelConfigSchema } from './channel-config.js';
import { orgTemplateSchema } from './org-template.js';
import { pluginManifestSchema } from './plugin-manifest.js';
import { skillFrontMatterSchema } from './skill-front-matter.js';
import { workspaceTemplateSchema } from './workspace-template.js';

export const formatKinds = ['plugin', 'skill', 'workspace', 'org', 'channel'] as const;
export type FormatKind = (typeof formatKinds)[number];

const FORMATS: Record<FormatKind, readonly [title: string, schema: z.ZodType]> = {
  plugin: ['Plugin manifest', pluginManifestSchema],
  skill: ['Skill front matter', skillFrontMatterSchema],
  workspace: ['Workspace template', workspaceTemplateSchema],
  org: ['Org template', orgTemplateSchema],
  channel: ['Channel file', z.union([channelConfigSchema, z.array(channelConfigSchema)])],
};

/** A format as JSON Schema, in draft 7, which editors know best. */
export function formatJsonSchema(kind: FormatKind): Record<string, unknown> {
  const [title, schema] = FORMATS[kind];
  return { title, ...z.toJSONSchema(schema, { target: 'draft-7', io: 'input' }) };
}
