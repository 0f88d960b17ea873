# Names that users rely on, by the snapshot that must hold them. No command rewrites this file.
# A method or field of an exported type is written Type.member.
required:
  typescript/contracts.api: [platformContract, toolRegistry, defineTool, LigandError]
  typescript/client.api: [createClient, ApiError]
  typescript/agent.api:
    - createAgent
    - Agent.authHeaders
    - Agent.selfSourceHeaders
    - Agent.getToken
    - Agent.saveToken
    - Agent.refreshCache
    - markWedged
    - clearWedge
    - isWedged
    - wedgeReason
    - MessageHandler
    - ServeOptions
  typescript/plugin-kit.api:
    - runAdapter
    - BaseAdapter.name
    - BaseAdapter.displayName
    - BaseAdapter.description
    - BaseAdapter.capabilities
    - BaseAdapter.memoryFilename
    - RuntimeCapabilities.providesNativeHeartbeat
    - RuntimeCapabilities.providesNativeScheduler
    - RuntimeCapabilities.providesNativeSession
    - AdapterConfig.model
    - AdapterConfig.systemPrompt
    - SetupResult.systemPrompt
    - SetupResult.loadedSkills
    - SkillMetadata.id
    - SkillMetadata.name
    - SkillMetadata.description
    - SkillMetadata.runtime
    - LoadedSkill
  typescript/langchain-adapter.api: [createTools]
  typescript/mcp-adapter.api: [createMcpServer]

  commands/ligand.yaml:
    - ligand hub
    - ligand hub --port
    - ligand hub --host
    - ligand hub --data
    - ligand hub --allow-private-urls
    - ligand demo
    - ligand demo --once
    - ligand join
    - ligand join --parent
    - ligand mcp
    - ligand mcp --http
    - ligand a2a
    - ligand api
    - ligand api workspaces list
    - ligand openapi
    - ligand prompt
    - ligand mcp --operator

  commands/a2a.yaml: [a2a peers, a2a delegate, a2a delegate --async, a2a status, a2a info]

  routes/platformContract.yaml:
    - GET /health
    - POST /workspaces
    - GET /workspaces
    - GET /workspaces/:id
    - PATCH /workspaces/:id
    - DELETE /workspaces/:id
    - GET /workspaces/:id/state
    - POST /registry/register
    - POST /registry/heartbeat
    - POST /registry/update-card
    - GET /registry/discover/:id
    - GET /registry/:id/peers
    - POST /registry/check-access
    - POST /workspaces/:id/tokens
    - POST /workspaces/:id/a2a
    - POST /workspaces/:id/delegate
    - GET /workspaces/:id/delegations
    - GET /workspaces/:id/activity
    - POST /workspaces/:id/notify
    - POST /workspaces/:id/chat/uploads
    - GET /workspaces/:id/memories
    - POST /workspaces/:id/memories

  tools/mcp.yaml:
    - delegate_task
    - delegate_task_async
    - check_task_status
    - list_peers
    - get_workspace_info
    - send_message_to_user
    - wait_for_message
    - inbox_peek
    - inbox_pop
    - reply_to_message
    - chat_history
    - commit_memory
    - recall_memory
    - commit_memory_v2
    - search_memory
    - commit_summary
    - list_writable_namespaces
    - list_readable_namespaces
    - forget_memory

  tools/operator.yaml:
    - list_workspaces
    - create_workspace
    - get_workspace
    - update_workspace
    - delete_workspace
    - restart_workspace
    - pause_workspace
    - resume_workspace
    - chat_with_agent
    - assign_agent
    - replace_agent
    - remove_agent
    - move_agent
    - get_model
    - list_secrets
    - set_secret
    - delete_secret
    - list_global_secrets
    - set_global_secret
    - delete_global_secret
    - list_files
    - read_file
    - delete_file
    - write_file
    - replace_all_files
    - get_config
    - update_config
    - commit_memory
    - search_memory
    - delete_memory
    - session_search
    - get_shared_context
    - memory_list
    - memory_set
    - memory_get
    - memory_delete_kv
    - list_plugin_registry
    - list_plugin_sources
    - list_installed_plugins
    - list_available_plugins
    - install_plugin
    - uninstall_plugin
    - check_plugin_compatibility
    - list_channel_adapters
    - list_channels
    - add_channel
    - update_channel
    - remove_channel
    - send_channel_message
    - test_channel
    - discover_channel_chats
    - async_delegate
    - check_delegations
    - record_delegation
    - update_delegation_status
    - report_activity
    - list_activity
    - notify_user
    - list_traces
    - list_schedules
    - create_schedule
    - update_schedule
    - delete_schedule
    - run_schedule
    - get_schedule_history
    - list_pending_approvals
    - get_workspace_approvals
    - create_approval
    - decide_approval
    - list_peers
    - discover_workspace
    - check_access
    - list_events
    - list_templates
    - list_org_templates
    - import_template
    - import_org
    - export_bundle
    - import_bundle
    - get_canvas_viewport
    - set_canvas_viewport
    - expand_team
    - collapse_team
    - list_remote_agents
    - get_remote_agent_state
    - get_remote_agent_setup_command
    - check_remote_agent_freshness

retired: [delegate_to_workspace, check_delegation_status]
