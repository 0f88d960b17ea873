import { LigandError } from '@ligand/contracts';

const TICK_MS = 250;
const TIMEOUT_TICKS = 20;

export const silence = (): LigandError =>
  new LigandError({
    code: 'database_unavailable',
    message: 'PostgreSQL does not answer.',
    hint: 'Check the server and the network, then try again.',
    retryable: true,
  });

/** Gives up after 5 s. It counts ticks, so that a stall of this process is not taken for silence. */
export function unlessSilent<Result>(answer: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    let ticks = 0;
    const timer = setInterval(() => {
      if (++ticks < TIMEOUT_TICKS) return;
      clearInterval(timer);
      reject(silence());
    }, TICK_MS);
    void answer.then(resolve, reject).finally(() => clearInterval(timer));
  });
}
