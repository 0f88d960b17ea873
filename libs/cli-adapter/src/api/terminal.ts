import { createInterface } from 'node:readline';
import { LigandError } from '@ligand/contracts';

/** The standard streams. `process` is one. */
export interface Terminal {
  readonly stdin: NodeJS.ReadableStream & { readonly isTTY?: boolean };
  readonly stdout: NodeJS.WritableStream & { readonly isTTY?: boolean };
  readonly stderr: NodeJS.WritableStream & { readonly isTTY?: boolean };
}

/** Returns only if a person says yes. Where nobody can be asked, the answer is no. */
export async function confirm({ stdin, stderr }: Terminal, action: string): Promise<void> {
  const canAsk = stdin.isTTY && stderr.isTTY && stdin.readable;
  if (canAsk) {
    const prompt = createInterface({ input: stdin, output: stderr });
    const answer = await new Promise<string>((resolve) => {
      prompt.once('close', () => resolve(''));
      prompt.question(`${action} removes or overwrites data. Go on? [y/N] `, resolve);
    });
    prompt.close();
    if (/^y(es)?$/i.test(answer.trim())) return;
  }
  throw new LigandError({
    code: 'not_confirmed',
    message: `Nothing was sent: ${action} removes or overwrites data, and was not confirmed.`,
    hint: 'Add --yes to go ahead.',
  });
}
