import '../without-eval.js';
import type { PlatformApi } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { FitAddon } from '@xterm/addon-fit';
import { Terminal } from '@xterm/xterm';
import { render, type VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { clientFor, isSignedOut, keptSession } from '../hub/session.js';

// A page of its own, as xterm.js needs inline styles, which the console's policy forbids.

/** Shows a shell until it ends. Gives the hub's reason, if it had one. */
async function runShell(
  api: PlatformApi,
  id: string,
  screen: Terminal,
): Promise<string | undefined> {
  const params = { id };
  const name = crypto.getRandomValues(new Uint32Array(4)).join('-');
  const size = (): { name: string; cols: number; rows: number } => ({
    name,
    cols: screen.cols,
    rows: screen.rows,
  });
  const shell = api.terminal.open({ params, query: size() });
  let resized: Promise<unknown> = Promise.resolve();
  const listeners = [
    screen.onData((keys) => shell.send(keys)),
    screen.onResize(() => {
      // One at a time, so that the last size is the one that stays.
      resized = resized.then(() => api.terminal.resize({ params, body: size() })).catch(() => 0);
    }),
  ];
  try {
    for await (const frame of shell) {
      if (typeof frame === 'string') return frame.replace(/^Error: /, '');
      screen.write(frame);
    }
    return undefined;
  } finally {
    for (const listener of listeners) listener.dispose();
  }
}

function TerminalPage({ id }: { id: string }): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const [title, setTitle] = useState('Terminal');
  const [ending, setEnding] = useState<string>();

  useEffect(() => {
    if (!holder.current) return;
    const api = clientFor(keptSession());
    const screen = new Terminal({ screenReaderMode: true, fontFamily: 'ui-monospace, monospace' });
    const fit = new FitAddon();
    screen.loadAddon(fit);
    screen.open(holder.current);
    fit.fit();
    new ResizeObserver(() => fit.fit()).observe(holder.current);
    screen.focus();
    const run = async (): Promise<string | undefined> => {
      const { name } = await api.workspaces.get({ params: { id } });
      setTitle((document.title = `Terminal of ${name}`));
      return runShell(api, id, screen);
    };
    run().then(
      (reason) => setEnding(reason ?? 'The shell has ended.'),
      (error: unknown) =>
        setEnding(isSignedOut(error) ? 'Sign in to the console first.' : messageOf(error)),
    );
  }, []);

  return (
    <>
      <header>
        <h1>{title}</h1>
        <p role="status">{ending}</p>
        {ending && (
          <button type="button" onClick={() => location.reload()}>
            Open a new shell
          </button>
        )}
      </header>
      <main>
        <div ref={holder} />
      </main>
    </>
  );
}

render(<TerminalPage id={location.hash.slice(1)} />, document.body);
