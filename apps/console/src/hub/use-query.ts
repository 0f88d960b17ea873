import type { SocketEvent } from '@ligand/contracts';
import { useEffect, useRef, useState } from 'preact/hooks';
import { useConnection } from './connection.js';
import { isSignedOut } from './session.js';

/** A burst of events costs one read. */
const SPACING_MS = 200;
/** Some changes, such as a new name, have no event. */
const REFRESH_MS = 30_000;

export interface Query<Data> {
  data?: Data;
  error?: unknown;
  reload: () => void;
}

interface Source<Data> {
  load: () => Promise<Data>;
  /** Without it, the data is read only once for each key. */
  isAffectedBy?: (event: SocketEvent) => boolean;
}

/** Reads from the hub, and again after an event or a gap. Reads never overlap. */
export function useQuery<Data>(key: string, { load, isAffectedBy }: Source<Data>): Query<Data> {
  const connection = useConnection();
  const [state, setState] = useState<{ data?: Data; error?: unknown }>({});
  const reload = useRef<() => void>(undefined);

  useEffect(() => {
    let isStale = false;
    const left = new AbortController();
    let isReading = false;

    const read = async (): Promise<void> => {
      try {
        const data = await load();
        if (!left.signal.aborted) setState({ data });
      } catch (error) {
        if (left.signal.aborted) return;
        if (isSignedOut(error)) connection.onSignedOut();
        setState(({ data }) => ({ data, error }));
      }
    };
    const catchUp = async (): Promise<void> => {
      isReading = true;
      while (isStale && !left.signal.aborted) {
        isStale = false;
        await read();
        await new Promise((resolve) => setTimeout(resolve, SPACING_MS));
      }
      isReading = false;
    };
    const refresh = (): void => {
      isStale = true;
      if (!isReading) void catchUp();
    };

    reload.current = refresh;
    refresh();
    if (!isAffectedBy) return () => left.abort();
    const timer = setInterval(() => {
      if (!document.hidden) refresh();
    }, REFRESH_MS);
    const unsubscribe = connection.subscribe((event) => {
      if (!event || isAffectedBy(event)) refresh();
    });
    return () => {
      left.abort();
      clearInterval(timer);
      unsubscribe();
    };
  }, [connection, key]);

  return { ...state, reload: () => reload.current?.() };
}
