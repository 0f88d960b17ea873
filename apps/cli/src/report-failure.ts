/** Tells the person what went wrong and what to do next. Only a fault of ours gets a stack trace. */
export async function reportFailure(error: unknown): Promise<void> {
  const { LigandError } = await import('@ligand/contracts');
  process.exitCode = 1;
  if (error instanceof LigandError)
    process.stderr.write(`ligand: ${error.message}\n${error.hint}\n`);
  else
    process.stderr.write(
      `ligand: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}\n`,
    );
}
