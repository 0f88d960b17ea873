import { renderJson, writeOutput } from '@ligand/cli-adapter/internal';

/** Prints what a command did: as data with `--json`, and otherwise as text. */
export async function printResult(
  { json }: { json?: boolean },
  data: unknown,
  text: string,
): Promise<void> {
  await writeOutput(process.stdout, json ? renderJson(data) : `${text.trimEnd()}\n`);
}
