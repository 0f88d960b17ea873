delegate_task:
  description: 'Give a peer a short task and wait for its answer. If the result is a delegation_id, the peer is still at work: use check_task_status, and do not send it again.'
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: Peer name or ID }
      task: { type: string, description: All that the peer needs to know }
      task_id: { description: To answer its question, type: string }
      source_workspace_id: { description: Act as this workspace, type: string }
    required: [ workspace_id, task ]
delegate_task_async:
  description: Give a peer a long task without waiting. Returns a delegation_id for check_task_status.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: Peer name or ID }
      task: { type: string, description: All that the peer needs to know }
      task_id: { description: To answer its question, type: string }
      source_workspace_id: { description: Act as this workspace, type: string }
    required: [ workspace_id, task ]
check_task_status:
  description: Get a delegation's status, and its answer once completed. If pending, dispatched or queued, check later and do not resend. Without task_id, lists recent ones.
  inputSchema:
    type: object
    properties:
      workspace_id: { description: The peer, type: string }
      task_id: { description: The delegation_id, type: string }
      source_workspace_id: { description: Act as this workspace, type: string }
cancel_task:
  description: Stop a task that you delegated, and all work below it.
  inputSchema:
    type: object
    properties: { task_id: { type: string }, source_workspace_id: { description: Act as this workspace, type: string } }
    required: [ task_id ]
list_peers:
  description: List the agents you can reach, with ID, status and role. Call it first to choose whom to delegate to.
  inputSchema: { type: object, properties: { source_workspace_id: { description: Act as this workspace, type: string } } }
get_workspace_info:
  description: Get your own ID, name, role, status and parent.
  inputSchema: { type: object, properties: { source_workspace_id: { description: Act as this workspace, type: string } } }
send_message_to_user:
  description: 'Send your user a chat message at any time: progress, a question or a result. Put files in attachments, never as paths in the text.'
  inputSchema:
    type: object
    properties:
      message: { type: string }
      attachments: { description: 'Absolute file paths, up to 25 MiB each', type: array, items: { type: string } }
      workspace_id: { description: Act as this workspace, type: string }
    required: [ message ]
wait_for_message:
  description: Get the oldest message from a user or peer, waiting if there is none. You get the same one until you call reply_to_message or inbox_pop.
  inputSchema: { type: object, properties: { timeout_secs: { description: 'Default 50, at most 300', type: number } } }
inbox_peek:
  description: List waiting messages, oldest first, without waiting or removing any.
  inputSchema: { type: object, properties: { limit: { description: Default 10, type: integer } } }
inbox_pop:
  description: Remove a handled message from the inbox without answering it.
  inputSchema: { type: object, properties: { activity_id: { type: string } }, required: [ activity_id ] }
reply_to_message:
  description: Answer an inbox message, from a user or a peer, and remove it. Reply once, with the full answer. If it has expects_reply false, use inbox_pop.
  inputSchema:
    type: object
    properties:
      activity_id: { type: string }
      text: { type: string }
      needs_input: { description: text is a question that you need answered first, type: boolean }
    required: [ activity_id, text ]
chat_history:
  description: Read your latest exchanges with one peer, in both directions, oldest first.
  inputSchema:
    type: object
    properties:
      peer_id: { type: string, description: Peer name or ID }
      limit: { description: Default 20, type: integer }
      before_ts: { description: 'A created_at, to page back from', type: string }
      source_workspace_id: { description: Act as this workspace, type: string }
    required: [ peer_id ]
request_approval:
  description: Ask a person to approve a risky action, and do it only once approved. The decision arrives in your inbox; or call again with approval_id alone to wait for it.
  inputSchema:
    type: object
    properties:
      action: { type: string }
      reason: { type: string }
      command: { type: string }
      diff: { type: string }
      approval_id: { type: string }
      source_workspace_id: { description: Act as this workspace, type: string }
read_more:
  description: Get the next part of a truncated result.
  inputSchema: { type: object, properties: { cursor: { type: string } }, required: [ cursor ] }
commit_memory:
  description: Save a decision, finding or outcome for later sessions. Never include secrets.
  inputSchema:
    type: object
    properties:
      content: { type: string }
      scope:
        description: 'Who reads it: you (default), your team, or everyone (roots only)'
        type: string
        enum: [ LOCAL, TEAM, GLOBAL ]
      confirm_global: { description: Needed for GLOBAL, type: boolean }
      classification: { type: string, enum: [ public, internal, confidential ] }
      source_workspace_id: { description: Act as this workspace, type: string }
    required: [ content ]
recall_memory:
  description: Search your own and your team's memories. Use it when you start or resume work.
  inputSchema:
    type: object
    properties:
      query: { description: A question. Omit for the newest, type: string }
      scope: { description: Omit for all, type: string, enum: [ LOCAL, TEAM, GLOBAL ] }
      source_workspace_id: { description: Act as this workspace, type: string }
commit_memory_v2:
  description: Save a memory to a namespace, your own by default. It can expire or be pinned.
  inputSchema:
    type: object
    properties:
      content: { type: string }
      namespace: { type: string }
      expires_at: { description: RFC 3339, type: string }
      confirm_global: { description: 'Needed for org:', type: boolean }
      classification: { type: string, enum: [ public, internal, confidential ] }
      source_workspace_id: { description: Act as this workspace, type: string }
      kind: { type: string, enum: [ fact, summary, checkpoint ] }
      pin: { type: boolean }
    required: [ content ]
search_memory:
  description: Search memories, with their IDs. Covers all readable namespaces by default.
  inputSchema:
    type: object
    properties:
      query: { type: string }
      namespaces: { type: array, items: { type: string } }
      kinds: { type: array, items: { type: string, enum: [ fact, summary, checkpoint ] } }
      limit: { description: Default 20, type: integer }
      source_workspace_id: { description: Act as this workspace, type: string }
commit_summary:
  description: Save a digest as you end a session. Expires in 30 days by default.
  inputSchema:
    type: object
    properties:
      content: { type: string }
      namespace: { type: string }
      expires_at: { description: RFC 3339, type: string }
      confirm_global: { description: 'Needed for org:', type: boolean }
      classification: { type: string, enum: [ public, internal, confidential ] }
      source_workspace_id: { description: Act as this workspace, type: string }
    required: [ content ]
list_writable_namespaces:
  description: List the memory namespaces you may write to.
  inputSchema: { type: object, properties: { source_workspace_id: { description: Act as this workspace, type: string } } }
list_readable_namespaces:
  description: List the memory namespaces you may search.
  inputSchema: { type: object, properties: { source_workspace_id: { description: Act as this workspace, type: string } } }
forget_memory:
  description: Delete a memory. Give its namespace unless that is your own.
  inputSchema:
    type: object
    properties:
      memory_id: { type: string }
      namespace: { type: string }
      source_workspace_id: { description: Act as this workspace, type: string }
    required: [ memory_id ]
