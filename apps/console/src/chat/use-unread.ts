import { isEvent } from '@ligand/contracts';
import { useEffect, useState } from 'preact/hooks';
import { useConnection } from '../hub/connection.js';

/** The agents that have written since the page loaded, while their chat was not open. */
export function useUnread(openId: string | undefined): ReadonlySet<string> {
  const connection = useConnection();
  const [unread, setUnread] = useState<ReadonlySet<string>>(new Set());
  useEffect(() => {
    const forget = (id?: string): void =>
      setUnread((ids) => new Set([...ids].filter((one) => one !== id)));
    forget(openId);
    return connection.subscribe((event) => {
      if (!event || event.workspace_id === openId) return;
      const id = event.workspace_id;
      if (isEvent(event, 'AGENT_MESSAGE')) setUnread((ids) => new Set([...ids, id]));
      if (isEvent(event, 'WORKSPACE_REMOVED')) forget(id);
    });
  }, [connection, openId]);
  return unread;
}
