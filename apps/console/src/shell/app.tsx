import { codeInFragment } from '@ligand/host-setup/internal';
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { Connection, ConnectionContext } from '../hub/connection.js';
import { keepSession, keptSession, redeem } from '../hub/session.js';
import { Shell } from './shell.js';
import { SignIn } from './sign-in.js';

/** The sign-in page, or the console of whoever is signed in. */
export function App(): VNode | null {
  const [token, setToken] = useState(keptSession);
  const [fragment, setFragment] = useState(location.hash);
  const [problem, setProblem] = useState<unknown>();
  const code = codeInFragment(fragment);

  const changeSession = (next?: string, why?: unknown): void => {
    keepSession(next);
    setToken(next);
    setProblem(why);
  };
  const connection = useMemo(
    () => token && new Connection(token, () => changeSession(undefined, 'Your session has ended.')),
    [token],
  );

  useEffect(() => {
    const follow = (): void => setFragment(location.hash);
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);

  useEffect(() => {
    if (code === undefined) return;
    history.replaceState(null, '', location.pathname);
    // A spent link does not sign out someone who is still signed in.
    void redeem(code)
      .then(changeSession, setProblem)
      .then(() => setFragment(location.hash));
  }, [code]);

  if (code !== undefined) return <p class="loading">Signing in…</p>;
  if (!connection) return <SignIn problem={problem} onSession={changeSession} />;
  return (
    <ConnectionContext.Provider value={connection}>
      <Shell key={token} fragment={fragment} onSignOut={() => changeSession()} />
    </ConnectionContext.Provider>
  );
}
