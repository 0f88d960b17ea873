import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isSignedOut, redeemAdminToken } from '../hub/session.js';
import { useAction } from '../hub/use-action.js';
import { Failure } from '../parts/notices.js';

interface Props {
  problem: unknown;
  onSession: (token: string) => void;
}

export function SignIn({ problem, onSession }: Props): VNode {
  const [adminToken, setAdminToken] = useState('');
  const { run, isBusy, error } = useAction();
  const submit = (event: Event): void => {
    event.preventDefault();
    run(async () => onSession(await redeemAdminToken(adminToken.trim())));
  };
  return (
    <main class="sign-in">
      <form class="card" onSubmit={submit}>
        <img src="assets/icon.svg" alt="" width={44} height={44} />
        <h1>Sign in to Ligand</h1>
        <p class="muted">
          Open the link that the hub printed when it started. For a new one, run{' '}
          <code>ligand console</code>.
        </p>
        <Failure
          error={isSignedOut(error) ? "That is not this hub's admin token." : (error ?? problem)}
        />
        <label>
          Or paste the admin token
          <input
            type="password"
            autocomplete="off"
            required
            value={adminToken}
            onInput={(event) => setAdminToken(event.currentTarget.value)}
          />
        </label>
        <button class="primary" aria-busy={isBusy}>
          Sign in
        </button>
      </form>
    </main>
  );
}
