import { accepted } from '@ligand/contracts/formats';
import { badRequest, storableText } from '@ligand/server-kit';
import { isRecord } from '@ligand/std/json';
import { checkTree, encodeFiles, type Files } from '../files/check.js';
import { CONFIG_FILE, parseConfigFile, textOf, textsOf } from '../files/config-file.js';
import type { Template, TemplateSummary } from './store.js';

const LONGEST_NAME = 255;
const USUAL_TIER = 3;

/** Checks the files of a new template, and writes a `config.yaml` if they have none. */
export async function makeTemplate(name: string, given: Files): Promise<Template> {
  if (name.length > LONGEST_NAME)
    throw badRequest(`The name is longer than ${LONGEST_NAME} characters.`, 'Shorten it.');
  const encoded = encodeFiles(given);
  const config =
    encoded.get(CONFIG_FILE) ?? Buffer.from(writeConfig(name, [...encoded.keys()].sort()));
  const all = [...encoded.set(CONFIG_FILE, config)];
  checkTree(new Map(all.map(([path, content]) => [path, content.length])));
  return {
    summary: summarize(name, await parseConfigFile(config.toString(), 'the template', 400)),
    files: Object.fromEntries(all.map(([path, content]) => [path, content.toString()])),
  };
}

const idOf = (name: string): string =>
  name
    .trim()
    .toLowerCase()
    .replaceAll(' ', '-')
    .replace(/[^a-z0-9_-]/g, '') || 'unnamed';

function writeConfig(name: string, paths: string[]): string {
  const fields = {
    name,
    tier: USUAL_TIER,
    prompt_files: paths.filter((path) => /^[^/]+\.md$/i.test(path)),
    skills: paths.flatMap((path) => /^skills\/([^/]+)\/SKILL\.md$/.exec(path)?.[1] ?? []),
  };
  // JSON values are YAML, and keep any name as text.
  return Object.entries(fields)
    .map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`)
    .join('');
}

function summarize(name: string, config: Record<string, unknown>): TemplateSummary {
  const tier = accepted.tiers.find((known) => known === (config.tier ?? USUAL_TIER));
  if (tier === undefined) {
    throw badRequest(
      `The tier in ${CONFIG_FILE} is not one of ${accepted.tiers.join(', ')}.`,
      'Write it as a number without quotes.',
    );
  }
  const runtimeConfig = isRecord(config.runtime_config) ? config.runtime_config : {};
  const { models, required_env, provision_timeout_seconds: timeout } = runtimeConfig;
  const skills = textsOf(config.skills);
  return {
    id: idOf(name),
    name: textOf(config.name) || name,
    description: textOf(config.description),
    tier,
    runtime: storableText(textOf(config.runtime)),
    model: storableText(textOf(config.model) || textOf(runtimeConfig.model)),
    skills,
    skill_count: skills?.length ?? 0,
    models: Array.isArray(models)
      ? models.filter(isRecord).map((model) => ({
          id: textOf(model.id),
          name: textOf(model.name) || undefined,
          required_env: textsOf(model.required_env) ?? undefined,
        }))
      : undefined,
    required_env: textsOf(required_env) ?? undefined,
    provision_timeout_seconds: Number.isSafeInteger(timeout) ? Number(timeout) : undefined,
  };
}
