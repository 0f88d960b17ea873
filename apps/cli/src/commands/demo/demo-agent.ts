/** All that a demo agent knows of the platform. It rejects when the tool fails. */
export type CallTool = (name: string, args?: Record<string, unknown>) => Promise<string>;

export interface DemoAgent {
  readonly name: string;
  /** Peers read this to learn what to send. */
  readonly role: string;
  /** Its role in a data folder that version 0.1 made. */
  readonly formerRole?: string;
  answer(text: string, call: CallTool): string | Promise<string>;
}

/** The text inside a tool result's `[TOOL_RESULT]` wrapper, if it has one. */
export function unwrap(result: string): string | undefined {
  return /^\[TOOL_RESULT .*\]\n([^]*)\n\[\/TOOL_RESULT\]$/.exec(result)?.[1];
}

/** The peers in what `list_peers` gives. */
export function readPeers(result: string): { name: string; id: string; role: string }[] {
  const lines = result.matchAll(/^- (.*?) \(ID: (\S+), status: \S+, role: (.*)\)$/gm);
  return [...lines].map(([, name = '', id = '', role = '']) => ({ name, id, role }));
}
