/** A tool that a host offers to the model. */
export interface OfferedTool {
  name: string;
  namespace?: string;
}

/** What the model is told: a text from the user's side, or what one of its calls gave. */
export type Input = { text: string } | { result: string; callId?: string };

/** A request, whichever format it came in. */
export interface Conversation {
  system: string;
  tools: OfferedTool[];
  inputs: Input[];
}

export interface Answer {
  id: string;
  text?: string;
  call?: OfferedTool & { args: object };
}

/** An answer's body: one document, or the data of server-sent events. */
export type Body = { json: object } | { events: (object | string)[] };

/** One provider's HTTP format. */
export interface Wire<Request = never> {
  path: RegExp;
  read(request: Request): Conversation;
  write(answer: Answer, request: Request, url: string): Body;
}

/** What every answer says that it took. */
export const USAGE = { input: 1000, output: 50 };

export type Content = string | { text?: string }[] | null | undefined;

export const textOf = (content: Content): string =>
  Array.isArray(content) ? content.map(({ text = '' }) => text).join('\n') : (content ?? '');
