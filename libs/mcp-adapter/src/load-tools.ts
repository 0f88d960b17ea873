import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { defineTool, LigandError, toolRegistry, type ToolSpec } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';

/** Tools of your own: each a tool, or the path of a module that exports tools or lists of them. */
export type ExtraTools = readonly (ToolSpec | string)[];

const FIELDS = ['name', 'short', 'whenToUse', 'section', 'input', 'hints', 'run'];

/** Loads the tools to serve beside the registry's. Rejects with `invalid_config`. */
export async function loadTools(extraTools: ExtraTools): Promise<ToolSpec[]> {
  const all = new Set(toolRegistry);
  for (const given of extraTools)
    for (const tool of typeof given === 'string' ? await importTools(resolve(given)) : [given])
      all.add(tool);
  const names = [...all].map(({ name }) => name);
  const taken = names.find((name, index) => names.indexOf(name) < index);
  if (taken) throw invalid(`Two tools are named ${taken}.`, 'Give yours another name.');
  return [...all].slice(toolRegistry.length);
}

async function importTools(path: string): Promise<ToolSpec[]> {
  try {
    if (!existsSync(path)) throw new Error('there is no such file');
    const exported = Object.values((await import(pathToFileURL(path).href)) as object).flat();
    const tools = [...new Set<unknown>(exported)].filter(isRecord).filter((one) => 'run' in one);
    if (tools.length === 0) throw new Error('it exports no tool');
    return tools.map(adopt);
  } catch (cause) {
    throw invalid(
      `The tools in ${path} cannot be loaded: ${messageOf(cause).replace(/\.$/, '')}.`,
      'Name a JavaScript module that exports what defineTool returns.',
    );
  }
}

/** A module may have its own copy of Ligand, whose errors are no instances of ours. */
function adopt(exported: Record<string, unknown>): ToolSpec {
  const missing = FIELDS.filter((field) => exported[field] === undefined);
  if (missing.length > 0) throw new Error(`a tool has no ${missing.join(', ')}`);
  const tool = exported as unknown as ToolSpec;
  return defineTool({
    ...tool,
    async run(context, input) {
      try {
        return await tool.run(context, input);
      } catch (error) {
        const isForeign = error instanceof Error && !(error instanceof LigandError);
        throw isForeign && 'code' in error && 'hint' in error
          ? new LigandError(error as LigandError)
          : error;
      }
    },
  });
}

const invalid = (message: string, hint: string): LigandError =>
  new LigandError({ code: 'invalid_config', message, hint });
