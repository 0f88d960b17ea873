// What happens in a chat, in the same form from every service.

export interface Chat {
  readonly id: string;
  /** Empty when the service does not say. */
  readonly name: string;
  /** In the service's own word. */
  readonly type: string;
}

export interface Person {
  readonly id: string;
  /** Their handle, or else the nearest thing to one. */
  readonly username: string;
  readonly displayName: string;
}

/** A file that is still with the service. */
export interface RemoteFile {
  /** What the service finds it by: an id or an address. */
  readonly source: string;
  readonly name: string;
  readonly mimeType?: string;
  readonly size?: number;
}

/** What a message answers or passes on. */
export interface Quote {
  readonly author: string;
  readonly text: string;
}

export interface ChatMessage {
  readonly kind: 'message';
  readonly chat: Chat;
  /** Where in the chat its answer goes. */
  readonly threadId?: string;
  /** Unique within its chat and bot, and the same when the service sends it again. */
  readonly messageId: string;
  /** The message that it replies to, whose agent it belongs to. */
  readonly parentId?: string;
  readonly sender: Person;
  /** Markdown. */
  readonly text: string;
  readonly quotes: readonly Quote[];
  readonly files: readonly RemoteFile[];
  /** Said before the text, as that it was edited or forwarded. */
  readonly remark?: string;
  /** Written to the bot alone, by a member of the team that installed it. */
  readonly isDirect?: boolean;
  /** A command, whose sender is told the outcome in the answer to the request. */
  readonly isCommand?: boolean;
  /** The text as it was posted, in a chat where a bot's post cannot be told from a person's. */
  readonly anonymousText?: string;
  readonly extra: Record<string, string | undefined>;
}

export interface ButtonPress {
  readonly kind: 'button';
  readonly chat: Chat;
  readonly threadId?: string;
  readonly sender: Person;
  readonly value: string;
  /** The service's own id for the press, if it has one. */
  readonly pressId: string;
  /** The message that has the button. */
  readonly message: { readonly id: string; readonly text: string };
}

export type ChatEvent =
  | ChatMessage
  | ButtonPress
  /** The chat has a new id. */
  | { readonly kind: 'moved'; readonly from: string; readonly to: string }
  /** Something that no person wrote, such as a join. It shows that the bot is in the chat. */
  | { readonly kind: 'seen'; readonly chat: Chat }
  | { readonly kind: 'unreadable' };

/** Readers follow the vendors' types, which nothing makes a request keep to. */
export function orUnreadable(read: () => ChatEvent | undefined): ChatEvent | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError) return { kind: 'unreadable' };
    throw error;
  }
}

export const describePerson = ({ id, displayName }: Person): string =>
  displayName === id ? id : `${displayName} (${id})`;
