import { parse } from 'yaml';
import { breakingIf, changedFrom, compareNamed, wording, type Change } from './change.js';
import { Comparison } from './shapes/comparison.js';
import { fromJsonSchema, type JsonSchema } from './shapes/from-json-schema.js';
import { toYaml } from './to-yaml.js';

/** A tool as an adapter shows it to a model. */
export interface PublishedTool {
  readonly name: string;
  readonly description?: string;
  readonly annotations?: Readonly<Record<string, unknown>>;
  readonly inputSchema: object;
}

type ToolsSnapshot = Record<string, Omit<PublishedTool, 'name'>>;

/** Hosts skip asking their user on the strength of these, so a tool must not take one back. */
const PROMISES = { readOnlyHint: true, destructiveHint: false, idempotentHint: true };

export function snapshotTools(tools: readonly PublishedTool[]): string {
  return toYaml(Object.fromEntries(tools.map(({ name, ...rest }) => [name, rest])));
}

export function compareTools(beforeText: string, afterText: string): Change[] {
  const [before, after] = [parse(beforeText) as ToolsSnapshot, parse(afterText) as ToolsSnapshot];
  const label = (name: string): string => `the tool ${name}`;
  return compareNamed(before, after, label, (old, now, name) => {
    const input = (tool: typeof old) => fromJsonSchema(tool.inputSchema as JsonSchema);
    const hints = Object.entries(PROMISES).flatMap(([hint, promise]) => {
      const [was, is] = [old.annotations?.[hint], now.annotations?.[hint]];
      const isBroken = was === promise && now.annotations?.readOnlyHint !== true;
      return was === is ? [] : breakingIf(isBroken, changedFrom(`${name}: ${hint}`, was, is));
    });
    return [
      ...new Comparison().compare(input(old), input(now), 'input', name),
      ...hints,
      ...(old.description === now.description ? [] : [wording(`${name} has a new description`)]),
    ];
  });
}
