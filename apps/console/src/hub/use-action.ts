import { useState } from 'preact/hooks';

interface Action {
  isBusy: boolean;
  error?: unknown;
  run: (work: () => Promise<unknown>) => void;
}

/** Something that a person starts. It runs once at a time, and keeps its failure to be shown. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ isBusy: false });
  const run: Action['run'] = (work) => {
    if (state.isBusy) return;
    setState({ isBusy: true });
    work().then(
      () => setState({ isBusy: false }),
      (error: unknown) => setState({ isBusy: false, error }),
    );
  };
  return { ...state, run };
}
