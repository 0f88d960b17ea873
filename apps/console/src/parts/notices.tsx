import { ApiError } from '@ligand/client';
import { LigandError } from '@ligand/contracts';
import { messageOf } from '@ligand/std/errors';
import { isRecord } from '@ligand/std/json';
import type { ComponentChildren, VNode } from 'preact';
import type { Query } from '../hub/use-query.js';
import { Icon, type IconName } from './icon.js';

/** The hub's own words, without the method and address that the client puts before them. */
function sentenceOf(error: unknown): string {
  const said = error instanceof ApiError && isRecord(error.body) && error.body.error;
  return typeof said === 'string' ? said : messageOf(error);
}

export function Failure({ error, retry }: { error: unknown; retry?: () => void }): VNode | null {
  if (error === undefined) return null;
  return (
    <div class="failure" role="alert">
      <p>
        <strong>{sentenceOf(error)}</strong> {error instanceof LigandError && error.hint}
      </p>
      {retry && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </div>
  );
}

/** What to show of a read that is under way, or has failed. */
export function Progress({ of: { data, error, reload } }: { of: Query<unknown> }): VNode {
  if (data === undefined && error === undefined) return <p class="loading">Loading…</p>;
  return <Failure error={error} retry={reload} />;
}

export function Empty({
  icon,
  title,
  isPage,
  children,
}: {
  icon: IconName;
  title: string;
  /** It is all that the view shows. */
  isPage?: boolean;
  children: ComponentChildren;
}): VNode {
  return (
    <div class="empty">
      <Icon name={icon} />
      {isPage ? <h1>{title}</h1> : <h2>{title}</h2>}
      <p>{children}</p>
    </div>
  );
}
