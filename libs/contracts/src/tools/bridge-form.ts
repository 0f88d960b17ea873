/** How a tool differs on the platform's MCP bridge, whose callers expect Molecule's results. */
export interface BridgeForm<Input = Record<string, unknown>, Data = unknown> {
  /** In place of the tool's `short`, where that does not hold on the bridge. */
  readonly short?: string;
  /** Throws for a call that the bridge does not take. */
  check?(input: Input): void;
  /** The result: a string as it is, anything else as JSON. Undefined keeps the tool's own text. */
  show?(data: Data): string | object | undefined;
}
