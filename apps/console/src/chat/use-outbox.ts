import { messageSend, type A2aRequest, type FileReference } from '@ligand/contracts';
import { useRef, useState } from 'preact/hooks';
import { useConnection } from '../hub/connection.js';

export interface Draft {
  text: string;
  files: File[];
}

/** A message that the hub has not yet answered for. */
export interface Outgoing extends Draft {
  agentId: string;
  /** The same on every try, so that the agent gets it once. */
  messageId: string;
  /** The task whose question it answers. */
  taskId?: string;
  uploaded?: FileReference[];
  isSent?: boolean;
  error?: unknown;
}

export interface Outbox {
  messages: readonly Outgoing[];
  drafts: Map<string, Draft>;
  send: (agentId: string, draft: Draft, taskId?: string) => void;
  retry: (message: Outgoing) => void;
  drop: (message: Outgoing) => void;
}

/** Outlives the chat pages, so that looking elsewhere loses no draft and no failed message. */
export function useOutbox(): Outbox {
  const { api } = useConnection();
  const [messages, setMessages] = useState<Outgoing[]>([]);
  const drafts = useRef(new Map<string, Draft>()).current;

  const update = ({ messageId }: Outgoing, changes: Partial<Outgoing>): void =>
    setMessages((all) =>
      all.map((one) => (one.messageId === messageId ? { ...one, ...changes } : one)),
    );
  const deliver = async (message: Outgoing): Promise<void> => {
    const { agentId, files } = message;
    const params = { id: agentId };
    try {
      const uploaded =
        message.uploaded ??
        (files.length > 0 ? (await api.chatFiles.upload({ params, body: { files } })).files : []);
      update(message, { uploaded });
      await api.a2a.send({ params, body: requestFor(message, uploaded) });
      update(message, { isSent: true });
    } catch (error) {
      update(message, { error });
    }
  };

  return {
    messages,
    drafts,
    send(agentId, draft, taskId) {
      // `randomUUID` is missing from a page that came by plain HTTP.
      const messageId = `console-${crypto.getRandomValues(new Uint32Array(4)).join('-')}`;
      const message = { ...draft, agentId, messageId, taskId };
      setMessages((all) => [...all, message]);
      void deliver(message);
    },
    retry(message) {
      update(message, { error: undefined });
      void deliver(message);
    },
    drop: ({ messageId }) => setMessages((all) => all.filter((one) => one.messageId !== messageId)),
  };
}

function requestFor({ text, messageId, taskId }: Outgoing, files: FileReference[]): A2aRequest {
  const request = messageSend({ text, messageId, taskId });
  request.params?.message?.parts?.push(...files.map((file) => ({ kind: 'file', file })));
  return request;
}
