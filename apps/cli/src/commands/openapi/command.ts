import { Argument, type Command } from 'commander';

/** Each document, loaded only when it is asked for. */
const DOCUMENTS = {
  platform: async () => (await import('@ligand/contracts/openapi')).platformOpenApi(),
  memory: async () => (await import('@ligand/contracts/openapi')).memoryOpenApi(),
};

export function addOpenApiCommand(program: Command): void {
  program
    .command('openapi')
    .description('Print an OpenAPI document as JSON.')
    .addArgument(new Argument('<api>', 'the API to describe').choices(Object.keys(DOCUMENTS)))
    .action(async (api: keyof typeof DOCUMENTS) => {
      const { renderJson, writeOutput } = await import('@ligand/cli-adapter/internal');
      await writeOutput(process.stdout, renderJson(await DOCUMENTS[api]()));
    });
}
