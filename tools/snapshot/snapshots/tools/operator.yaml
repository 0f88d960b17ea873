list_workspaces:
  description: List every workspace, oldest first.
  inputSchema: { type: object, properties: {} }
  annotations: { readOnlyHint: true }
create_workspace:
  description: Create a workspace.
  inputSchema:
    type: object
    properties:
      name: { type: string }
      role: { type: string }
      template: { type: string }
      tier: { description: 1 by default., type: integer }
      runtime: { type: string }
      parent_id: { type: string }
      workspace_dir: { type: string }
      workspace_access: { type: string, enum: [ none, read_only, read_write ] }
    required: [ name ]
  annotations: { destructiveHint: false, idempotentHint: false }
get_workspace:
  description: Read a workspace.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
update_workspace:
  description: Change a workspace.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      name: { type: string }
      role: { type: string }
      tier: { type: integer }
      parent_id: { type: string, description: Null makes it a root. (may be null) }
    required: [ workspace_id ]
  annotations: { destructiveHint: false, idempotentHint: true }
delete_workspace:
  description: Remove a workspace and everything under it.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { destructiveHint: true, idempotentHint: false }
restart_workspace:
  description: "Restart a workspace's container. The hub starts no process: it waits for the agent's next heartbeat, and refuses `reset`."
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { destructiveHint: true, idempotentHint: false }
pause_workspace:
  description: Pause a workspace and everything under it.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { destructiveHint: false, idempotentHint: false }
resume_workspace:
  description: Resume a paused workspace and everything under it.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { destructiveHint: false, idempotentHint: false }
expand_team:
  description: Expand a workspace into its team. The hub shows the children. Molecule creates those that the workspace's template lists, again on each call.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { destructiveHint: false, idempotentHint: false }
collapse_team:
  description: Collapse a team, which on Molecule removes the children. The hub only hides them. To fold a team on any server, set the workspace's `collapsed`.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { destructiveHint: true, idempotentHint: false }
chat_with_agent:
  description: Send a message to an agent as its user, and get its answer. A polling agent answers later.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. }, message: { type: string } }
    required: [ workspace_id, message ]
  annotations: { destructiveHint: false, idempotentHint: false }
assign_agent:
  description: Record which model a workspace's agent uses.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. }, model: { type: string } }
    required: [ workspace_id, model ]
  annotations: { destructiveHint: false, idempotentHint: false }
replace_agent:
  description: Replace a workspace's agent record with a new one.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. }, model: { type: string } }
    required: [ workspace_id, model ]
  annotations: { destructiveHint: true, idempotentHint: false }
remove_agent:
  description: Remove a workspace's agent record.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { destructiveHint: true, idempotentHint: false }
move_agent:
  description: Move an agent record to another workspace.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. }, target_workspace_id: { type: string } }
    required: [ workspace_id, target_workspace_id ]
  annotations: { destructiveHint: false, idempotentHint: false }
get_model:
  description: Read which model a workspace uses. It is kept as the secret `MODEL_PROVIDER`.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
list_secrets:
  description: List a workspace's secrets and the global ones, without their values.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
set_secret:
  description: Add or replace a secret.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      key: { type: string, description: "The secret's name, such as `OPENAI_API_KEY`." }
      value: { type: string }
    required: [ workspace_id, key, value ]
  annotations: { destructiveHint: true, idempotentHint: true }
delete_secret:
  description: Delete a secret.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      key: { type: string, description: "The secret's name, such as `OPENAI_API_KEY`." }
    required: [ workspace_id, key ]
  annotations: { destructiveHint: true, idempotentHint: false }
list_global_secrets:
  description: List the secrets that every workspace gets, without their values.
  inputSchema: { type: object, properties: {} }
  annotations: { readOnlyHint: true }
set_global_secret:
  description: Add or replace a global secret, with PUT.
  inputSchema:
    type: object
    properties:
      key: { type: string, description: "The secret's name, such as `OPENAI_API_KEY`." }
      value: { type: string }
    required: [ key, value ]
  annotations: { destructiveHint: true, idempotentHint: true }
delete_global_secret:
  description: Delete a global secret.
  inputSchema:
    type: object
    properties: { key: { type: string, description: "The secret's name, such as `OPENAI_API_KEY`." } }
    required: [ key ]
  annotations: { destructiveHint: true, idempotentHint: false }
list_files:
  description: List a workspace's files.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
read_file:
  description: Read a text file.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      path: { type: string, description: 'The file, such as `skills/review/SKILL.md`.' }
    required: [ workspace_id, path ]
  annotations: { readOnlyHint: true }
write_file:
  description: Write a text file under /configs.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      path: { type: string, description: 'The file, such as `skills/review/SKILL.md`.' }
      content: { type: string, description: Empty by default. }
    required: [ workspace_id, path, content ]
  annotations: { destructiveHint: true, idempotentHint: true }
delete_file:
  description: Delete a file under /configs.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      path: { type: string, description: 'The file, such as `skills/review/SKILL.md`.' }
    required: [ workspace_id, path ]
  annotations: { destructiveHint: true, idempotentHint: false }
replace_all_files:
  description: Write several text files, and leave the others as they are.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      files: { type: object, properties: {}, description: Contents by path. }
    required: [ workspace_id, files ]
  annotations: { destructiveHint: true, idempotentHint: true }
get_config:
  description: Read a workspace's settings document.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
update_config:
  description: Merge keys into a workspace's settings document. The body is the patch itself. Each top-level key is replaced whole, and null is stored.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      config: { type: object, properties: {}, description: The patch. }
    required: [ workspace_id, config ]
  annotations: { destructiveHint: true, idempotentHint: true }
commit_memory:
  description: Store a memory for oneself, the team or everyone. Secrets are redacted first. Only a root workspace may write GLOBAL.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      content: { type: string }
      scope: { description: LOCAL by default., type: string, enum: [ LOCAL, TEAM, GLOBAL ] }
    required: [ workspace_id, content ]
  annotations: { destructiveHint: false, idempotentHint: false }
search_memory:
  description: Search memories, or list the newest.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      scope:
        description: When absent, the workspace's own memories of every scope.
        type: string
        enum: [ LOCAL, TEAM, GLOBAL ]
      query: { description: 'Words that must all occur, unless `match` says otherwise.', type: string }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
delete_memory:
  description: Delete one of the workspace's own memories.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. }, memory_id: { type: string } }
    required: [ workspace_id, memory_id ]
  annotations: { destructiveHint: true, idempotentHint: false }
session_search:
  description: Search a workspace's own log and memories, newest first.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      q: { description: 'Part of any field, in any case.', type: string }
      limit: { description: 'How many to return: 50 by default, 200 at most.', type: integer }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
get_shared_context:
  description: Read the files that config.yaml lists under `shared_context`. The hub puts those of the workspaces above it first.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
memory_list:
  description: List a workspace's key-value entries, by key.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
memory_set:
  description: Store a JSON value under a key.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      key: { type: string }
      value: {}
      ttl_seconds: { description: 'Without it, the entry does not expire.', type: integer }
    required: [ workspace_id, key, value ]
  annotations: { destructiveHint: true, idempotentHint: false }
memory_get:
  description: Read a key-value entry.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. }, key: { type: string } }
    required: [ workspace_id, key ]
  annotations: { readOnlyHint: true }
memory_delete_kv:
  description: Delete a key-value entry, if it is there.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. }, key: { type: string } }
    required: [ workspace_id, key ]
  annotations: { destructiveHint: true, idempotentHint: true }
list_plugin_registry:
  description: List the server's plugins.
  inputSchema: { type: object, properties: {} }
  annotations: { readOnlyHint: true }
list_plugin_sources:
  description: List the kinds of source that plugins can come from.
  inputSchema: { type: object, properties: {} }
  annotations: { readOnlyHint: true }
list_installed_plugins:
  description: List the plugins installed in a workspace.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
list_available_plugins:
  description: List the server's plugins that suit a workspace's runtime.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
install_plugin:
  description: Install a plugin in a workspace. The hub verifies and records it, for the agent to download. Molecule restarts the container.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      source: { type: string, description: 'A name, `local://<name>` or `github://<owner>/<repo>#<ref>`.' }
    required: [ workspace_id, source ]
  annotations: { destructiveHint: false, idempotentHint: false }
uninstall_plugin:
  description: Remove a plugin from a workspace.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. }, name: { type: string } }
    required: [ workspace_id, name ]
  annotations: { destructiveHint: true, idempotentHint: false }
check_plugin_compatibility:
  description: See which installed plugins would work on another runtime.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. }, runtime: { type: string } }
    required: [ workspace_id, runtime ]
  annotations: { readOnlyHint: true }
list_channel_adapters:
  description: List the chat services that a channel can use.
  inputSchema: { type: object, properties: {} }
  annotations: { readOnlyHint: true }
list_channels:
  description: List a workspace's channels, oldest first.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
add_channel:
  description: Connect a workspace to a chat. A workspace has one channel of each type.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      config:
        type: object
        properties: {}
        description: "The keys of the type's `config_schema`, and `chat_id`. On the hub, `notify: true` also posts the agent's reports there, and `approvers` lists who may decide approvals."
      channel_type: { type: string, enum: [ discord, lark, slack, telegram ] }
      allowed_users: { description: User or chat ids. Empty allows all., type: array, items: { type: string } }
    required: [ workspace_id, config, channel_type ]
  annotations: { destructiveHint: false, idempotentHint: false }
update_channel:
  description: Change a channel. `config` is replaced whole. On the hub, a secret that is sent back masked is kept.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      channel_id: { type: string }
      config:
        description: "The keys of the type's `config_schema`, and `chat_id`. On the hub, `notify: true` also posts the agent's reports there, and `approvers` lists who may decide approvals."
        type: object
        properties: {}
      enabled: { type: boolean }
      allowed_users: { description: User or chat ids. Empty allows all., type: array, items: { type: string } }
    required: [ workspace_id, channel_id ]
  annotations: { destructiveHint: true, idempotentHint: true }
remove_channel:
  description: Delete a channel.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. }, channel_id: { type: string } }
    required: [ workspace_id, channel_id ]
  annotations: { destructiveHint: true, idempotentHint: false }
send_channel_message:
  description: Post a message to a channel's chats. Molecule answers `sent` even when the chat service refused the message. The hub answers 502.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      channel_id: { type: string }
      text: { type: string }
    required: [ workspace_id, channel_id, text ]
  annotations: { destructiveHint: false, idempotentHint: false }
test_channel:
  description: Post a test message to a channel's chats.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. }, channel_id: { type: string } }
    required: [ workspace_id, channel_id ]
  annotations: { destructiveHint: false, idempotentHint: false }
discover_channel_chats:
  description: Find the chats that a Telegram bot has seen. This removes the bot's webhook at Telegram, unless one of the hub's channels uses it.
  inputSchema:
    type: object
    properties:
      type: { type: string, enum: [ discord, lark, slack, telegram ], description: Only `telegram` can do this. }
      config: { type: object, properties: {}, description: With `bot_token`. }
      workspace_id: { description: The workspace that the channel is for. Needed here or in `config`., type: string }
    required: [ type, config ]
  annotations: { destructiveHint: true, idempotentHint: false }
async_delegate:
  description: Hand a task to a peer, without waiting for the answer. workspace_id is the sender.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      target_id: { type: string }
      task: { type: string }
    required: [ workspace_id, target_id, task ]
  annotations: { destructiveHint: false, idempotentHint: false }
check_delegations:
  description: List the newest 50 rows about a workspace's delegations.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
record_delegation:
  description: Note a delegation that the agent sends itself.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      target_id: { type: string }
      task: { type: string }
      delegation_id: { type: string }
    required: [ workspace_id, target_id, task, delegation_id ]
  annotations: { destructiveHint: false, idempotentHint: false }
update_delegation_status:
  description: Note how a delegation ended.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      delegation_id: { type: string }
      status: { type: string, enum: [ completed, failed ] }
      error: { type: string }
      response_preview: { type: string }
    required: [ workspace_id, delegation_id, status ]
  annotations: { destructiveHint: false, idempotentHint: false }
report_activity:
  description: Add a row to the workspace's own log.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      activity_type:
        type: string
        enum: [ a2a_send, a2a_receive, task_update, agent_log, skill_promotion, memory_write, error ]
      method: { type: string }
      summary: { type: string }
      status: { description: '`ok` by default.', type: string }
      error_detail: { type: string }
      duration_ms: { type: integer }
      request_body: {}
      response_body: {}
    required: [ workspace_id, activity_type ]
  annotations: { destructiveHint: false, idempotentHint: false }
list_activity:
  description: Read a workspace's log, newest first.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      type: { type: string }
      limit: { description: 'How many to return: 100 by default, 500 at most.', type: integer }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
notify_user:
  description: Send a message from the agent to its user.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      message: { type: string }
      type: { description: 'Not used: the platform has one kind of notice.', type: string }
    required: [ workspace_id, message ]
  annotations: { destructiveHint: false, idempotentHint: false }
list_traces:
  description: List a workspace's newest 20 Langfuse traces. Langfuse's answer is relayed. Without Langfuse, the answer is an empty list.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
list_events:
  description: List the newest 100 stored events.
  inputSchema: { type: object, properties: { workspace_id: { type: string, description: The workspace. } } }
  annotations: { readOnlyHint: true }
list_schedules:
  description: List a workspace's schedules, oldest first.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
create_schedule:
  description: Schedule a prompt.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      cron_expr: { type: string, description: 'Five fields: minute, hour, day of month, month, day of week.' }
      prompt: { type: string }
      name: { type: string, description: Unique within the workspace. }
      timezone: { description: An IANA name. `UTC` by default., type: string }
      enabled: { type: boolean }
    required: [ workspace_id, cron_expr, prompt, name ]
  annotations: { destructiveHint: false, idempotentHint: false }
update_schedule:
  description: Change a schedule. A new cron expression or time zone moves the next run.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      schedule_id: { type: string }
      cron_expr: { description: 'Five fields: minute, hour, day of month, month, day of week.', type: string }
      prompt: { type: string }
      name: { type: string }
      timezone: { type: string }
      enabled: { type: boolean }
    required: [ workspace_id, schedule_id ]
  annotations: { destructiveHint: false, idempotentHint: true }
delete_schedule:
  description: Delete a schedule.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. }, schedule_id: { type: string } }
    required: [ workspace_id, schedule_id ]
  annotations: { destructiveHint: true, idempotentHint: false }
run_schedule:
  description: Run a schedule now. The hub sends the prompt. Molecule only returns it, for the caller to send.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. }, schedule_id: { type: string } }
    required: [ workspace_id, schedule_id ]
  annotations: { destructiveHint: false, idempotentHint: false }
get_schedule_history:
  description: List a schedule's newest 20 runs.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. }, schedule_id: { type: string } }
    required: [ workspace_id, schedule_id ]
  annotations: { readOnlyHint: true }
list_pending_approvals:
  description: List the newest 50 pending requests of all workspaces. Molecule first denies every request that is older than 10 minutes.
  inputSchema: { type: object, properties: {} }
  annotations: { readOnlyHint: true }
get_workspace_approvals:
  description: List a workspace's newest 50 requests for approval.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
create_approval:
  description: Ask a person to approve an action.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      action: { type: string }
      reason: { type: string }
    required: [ workspace_id, action ]
  annotations: { destructiveHint: false, idempotentHint: false }
decide_approval:
  description: Approve or deny a pending request. On the hub only an admin decides, so that no agent approves itself.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      approval_id: { type: string }
      decision: { type: string, enum: [ approved, denied ] }
    required: [ workspace_id, approval_id, decision ]
  annotations: { destructiveHint: false, idempotentHint: false }
list_peers:
  description: List a workspace's siblings, children and parent.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
discover_workspace:
  description: Look up one peer.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
check_access:
  description: Ask whether two workspaces may communicate.
  inputSchema:
    type: object
    properties: { caller_id: { type: string }, target_id: { type: string } }
    required: [ caller_id, target_id ]
  annotations: { readOnlyHint: true }
list_templates:
  description: List the server's workspace templates.
  inputSchema: { type: object, properties: {} }
  annotations: { readOnlyHint: true }
list_org_templates:
  description: List the server's org templates.
  inputSchema: { type: object, properties: {} }
  annotations: { readOnlyHint: true }
import_template:
  description: Make a workspace template from files. A missing `config.yaml` is written for it.
  inputSchema:
    type: object
    properties:
      name: { type: string }
      files: { type: object, properties: {}, description: 'The content of each file, by relative path.' }
    required: [ name, files ]
  annotations: { destructiveHint: false, idempotentHint: false }
import_org:
  description: Create a team from an org template. Every call creates new workspaces.
  inputSchema:
    type: object
    properties: { dir: { type: string, description: One of the server's templates. Wins over `template`. } }
    required: [ dir ]
  annotations: { destructiveHint: false, idempotentHint: false }
export_bundle:
  description: Export a workspace and everything under it. Secret values are left out. Only the hub includes memories and schedules.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
import_bundle:
  description: Create workspaces from a bundle. They get new ids, and the top one becomes a root.
  inputSchema:
    type: object
    properties: { bundle: { type: object, properties: {}, description: As export_bundle gives it. } }
    required: [ bundle ]
  annotations: { destructiveHint: false, idempotentHint: false }
get_canvas_viewport:
  description: Read where the canvas was last panned and zoomed.
  inputSchema: { type: object, properties: {} }
  annotations: { readOnlyHint: true }
set_canvas_viewport:
  description: Save where the canvas is panned and zoomed.
  inputSchema:
    type: object
    properties: { x: { type: number }, y: { type: number }, zoom: { type: number } }
    required: [ x, y, zoom ]
  annotations: { destructiveHint: false, idempotentHint: true }
list_remote_agents:
  description: List the agents that run outside the platform.
  inputSchema: { type: object, properties: {} }
  annotations: { readOnlyHint: true }
get_remote_agent_state:
  description: Read a remote agent's status, and whether it is paused.
  inputSchema:
    type: object
    properties: { workspace_id: { type: string, description: The workspace. } }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
get_remote_agent_setup_command:
  description: Get the command that gives a remote agent its token and set-up, for your user to run.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      platform_url_override: { description: "The platform's address, as the agent's machine reaches it.", type: string }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
check_remote_agent_freshness:
  description: Check whether a remote agent has sent a heartbeat lately.
  inputSchema:
    type: object
    properties:
      workspace_id: { type: string, description: The workspace. }
      threshold_seconds: { description: 90 by default., type: number, minimum: 0 }
    required: [ workspace_id ]
  annotations: { readOnlyHint: true }
read_more:
  description: Get the next part of a truncated result.
  inputSchema: { type: object, properties: { cursor: { type: string } }, required: [ cursor ] }
  annotations: { readOnlyHint: true }
