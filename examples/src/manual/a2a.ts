// #region run
import { runA2a } from '@ligand/cli-adapter';
// #endregion

export async function printPeers(
  env: Record<string, string>,
  stdout: NodeJS.WritableStream,
): Promise<number> {
  // #region run
  const exitCode = await runA2a(['peers', '--json'], { env, stdout });
  // #endregion
  return exitCode;
}
