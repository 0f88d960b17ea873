count_peers:
  description: Count the agents you can reach.
  annotations: { readOnlyHint: true }
  inputSchema: { type: object, properties: { status: { type: string, enum: [online, offline] } } }
