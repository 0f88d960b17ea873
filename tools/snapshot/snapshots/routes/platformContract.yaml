routes:
  health.check:
    route: GET /health
    summary: Check that the server is up, and list its optional features
    metadata:
      hubAuth: none
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: none
    request: {}
    answers:
      '200':
        type: object
        properties:
          status: { type: string, examples: [ ok ] }
          features:
            type: array
            items:
              type: string
              examples: [ wait_secs, unread, in_reply_to, delegation_id, tasks, usage, transcript, approval_details, max_bytes, recall ]
        required: [ status ]
  health.buildInfo:
    route: GET /buildinfo
    summary: Ask which build of the server is running
    metadata:
      hubAuth: none
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: none
      since: 2026-05
    request: {}
    answers:
      '200':
        type: object
        properties:
          git_sha: { type: string, description: '`dev` when the build does not know its commit.' }
          version: { description: Ligand's version. Hub only., type: string }
        required: [ git_sha ]
  health.liveness:
    route: GET /admin/liveness
    summary: See when each of the server's background loops last ran
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request: {}
    answers:
      '200':
        type: object
        properties:
          subsystems:
            type: object
            additionalProperties:
              type: object
              properties: { last_tick_at: { type: string, format: date-time }, seconds_ago: { type: integer } }
              required: [ last_tick_at, seconds_ago ]
        required: [ subsystems ]
  health.metrics:
    route: GET /metrics
    summary: Read the server's metrics, in Prometheus's text format
    metadata:
      hubAuth: none
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: text
      auth: none
      responseType: text/plain; version=0.0.4
    request: {}
    answers: { '200': { type: string } }
  workspaces.create:
    route: POST /workspaces
    summary: Create a workspace
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
      onlyTypeChecked: [ body.tier, body.max_concurrent_tasks, body.delivery_mode ]
    request:
      body:
        type: object
        properties:
          name:
            type: string
            minLength: 1
            maxLength: 255
            allOf:
              - pattern: ^[^\r\n]*$
              - { pattern: '^[^{}[\]|>*&!]*$' }
          role:
            type: string
            maxLength: 1000
            allOf:
              - pattern: ^[^\r\n]*$
              - { pattern: '^[^{}[\]|>*&!]*$' }
          template: { type: string }
          tier: { description: 3 when absent or 0., type: integer, minimum: 0, maximum: 2147483647 }
          model:
            type: string
            maxLength: 100
            pattern: ^[^\r\n]*$
          runtime:
            type: string
            maxLength: 100
            pattern: ^[^\r\n]*$
          external: { description: True for an agent that runs elsewhere., type: boolean }
          url: { description: "An external agent's address. Without it, a token is issued.", type: string }
          delivery_mode: { type: string, enum: [ push, poll ] }
          parent_id: { type: string, format: uuid }
          workspace_dir: { type: string }
          workspace_access: { type: string, enum: [ none, read_only, read_write ] }
          budget_limit: { description: In US cents., anyOf: [ { type: integer }, { type: 'null' } ] }
          max_concurrent_tasks: { type: integer, minimum: 0, maximum: 2147483647 }
          secrets: { type: object, additionalProperties: { type: string } }
          canvas: { type: object, properties: { x: { type: number }, y: { type: number } } }
          initial_memories:
            type: array
            items: { type: object, properties: { content: { type: string }, scope: { type: string } } }
        required: [ name ]
    answers: { '201': { $ref: CreatedWorkspace } }
  workspaces.list:
    route: GET /workspaces
    summary: List every workspace, oldest first
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request: {}
    answers: { '200': { type: array, items: { $ref: ListedWorkspace } } }
  workspaces.get:
    route: GET /workspaces/:id
    summary: Read a workspace
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: none
      ignoredWhenInvalid: [ query.include_removed ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query: { type: object, properties: { include_removed: { type: boolean } } }
    answers:
      '200': { $ref: Workspace }
      '404': { $ref: Error }
      '410':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          id: { type: string }
          removed_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
        required: [ error, id, removed_at ]
  workspaces.update:
    route: PATCH /workspaces/:id
    summary: Change a workspace
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      ignoredWhenInvalid: [ body.tier, body.parent_id, body.collapsed, body.x, body.y ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          name:
            type: string
            minLength: 1
            maxLength: 255
            allOf:
              - pattern: ^[^\r\n]*$
              - { pattern: '^[^{}[\]|>*&!]*$' }
          role:
            anyOf:
              - type: string
                maxLength: 1000
                allOf:
                  - pattern: ^[^\r\n]*$
                  - { pattern: '^[^{}[\]|>*&!]*$' }
              - { type: 'null' }
          tier: { type: integer, minimum: 0, maximum: 2147483647 }
          parent_id: { description: Null makes it a root., anyOf: [ { type: string, format: uuid }, { type: 'null' } ] }
          runtime:
            type: string
            maxLength: 100
            pattern: ^[^\r\n]*$
          workspace_dir: { type: [ string, 'null' ] }
          collapsed: { type: boolean }
          x: { type: number }
          y: { type: number }
    answers:
      '200':
        type: object
        properties: { status: { type: string, examples: [ updated ] }, needs_restart: { type: boolean } }
        required: [ status ]
      '404': { $ref: Error }
  workspaces.remove:
    route: DELETE /workspaces/:id
    summary: Remove a workspace and everything under it
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: admin
      ignoredWhenInvalid: [ query.confirm, query.purge ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query:
        type: object
        properties:
          confirm: { description: Needed when it has children., type: boolean }
          purge: { description: Also erase the data., type: boolean }
    answers:
      '200':
        type: object
        properties: { status: { type: string, examples: [ removed, purged ] }, cascade_deleted: { type: integer } }
        required: [ status, cascade_deleted ]
      '409':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          status: { type: string, examples: [ confirmation_required ] }
          message: { type: string }
          children:
            type: array
            items: { type: object, properties: { id: { type: string }, name: { type: string } }, required: [ id, name ] }
          children_count: { type: integer }
        required: [ status, message, children, children_count ]
      '500':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          removed_count: { type: integer }
          stop_failures: { type: integer }
        required: [ error ]
  lifecycle.state:
    route: GET /workspaces/:id/state
    summary: Ask whether the workspace is paused or removed
    metadata:
      hubAuth: bearer
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200':
        type: object
        properties:
          workspace_id: { type: string }
          status:
            type: string
            examples: [ provisioning, awaiting_agent, online, degraded, offline, paused, hibernating, hibernated, failed, removed ]
          paused: { type: boolean }
          deleted: { type: boolean }
        required: [ workspace_id, status, paused, deleted ]
      '404':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          workspace_id: { type: string }
          deleted: { type: boolean }
          status:
            type: string
            examples: [ provisioning, awaiting_agent, online, degraded, offline, paused, hibernating, hibernated, failed, removed ]
        required: [ workspace_id, deleted ]
  lifecycle.pause:
    route: POST /workspaces/:id/pause
    summary: Pause a workspace and everything under it
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200':
        type: object
        properties: { status: { type: string, examples: [ paused ] }, paused_count: { type: integer } }
        required: [ status, paused_count ]
      '404': { $ref: Error }
  lifecycle.resume:
    route: POST /workspaces/:id/resume
    summary: Resume a paused workspace and everything under it
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200':
        type: object
        properties:
          status:
            type: string
            examples: [ provisioning, awaiting_agent, online, degraded, offline, paused, hibernating, hibernated, failed, removed ]
          resumed_count: { type: integer }
        required: [ status, resumed_count ]
      '404': { $ref: Error }
      '409': { $ref: Error }
  lifecycle.restart:
    route: POST /workspaces/:id/restart
    summary: Restart a workspace's container
    description: "The hub starts no process: it waits for the agent's next heartbeat, and refuses `reset`."
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
      timeoutMs: 60000
      ignoredWhenInvalid: [ query.reset ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query: { type: object, properties: { reset: { description: As in the body., type: boolean } } }
      body:
        type: object
        properties:
          template: { description: The template to take the configuration from., type: string }
          apply_template: { type: boolean }
          rebuild_config: { type: boolean }
          reset: { description: Discard the agent's session., type: boolean }
    answers:
      '200':
        type: object
        properties:
          status:
            type: string
            examples: [ provisioning, awaiting_agent, online, degraded, offline, paused, hibernating, hibernated, failed, removed ]
            description: Or `noop`, as Molecule restarts no external agent.
          config_dir: { default: '', description: "A template's name, or `existing-volume`. Empty after a `noop`.", type: string }
          reset_session: { default: false, type: boolean }
          message: { description: Why nothing was restarted., type: string }
        required: [ status, config_dir, reset_session ]
      '404': { $ref: Error }
      '409': { $ref: Error }
      '503': { $ref: Error }
  lifecycle.hibernate:
    route: POST /workspaces/:id/hibernate
    summary: Put an idle workspace to sleep
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      ignoredWhenInvalid: [ query.force ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query: { type: object, properties: { force: { description: Even when it has active tasks., type: boolean } } }
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ hibernated ] } }, required: [ status ] }
      '404': { $ref: Error }
      '409':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          active_tasks: { type: integer }
        required: [ error, active_tasks ]
  registry.register:
    route: POST /registry/register
    summary: Announce an agent, and say how it takes messages
    metadata:
      hubAuth: enrol
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: bearer
      subjectField: id
      aliases: { workspace_id: id }
      onlyTypeChecked: [ body.delivery_mode ]
    request:
      body:
        type: object
        properties:
          id: { type: string, format: uuid }
          url: { description: Needed for push delivery., type: string }
          agent_card: { description: "The agent's name, description and skills. Stored as it is." }
          delivery_mode: { type: string, enum: [ push, poll ] }
        required: [ id, agent_card ]
    answers:
      '200':
        type: object
        properties:
          status: { type: string, examples: [ registered ] }
          auth_token: { description: Present only when the workspace had no token., type: string }
          delivery_mode: { type: string, examples: [ push, poll ] }
          platform_inbound_secret: { description: The bearer that the platform shows when it calls the agent., type: string }
        required: [ status ]
  registry.heartbeat:
    route: POST /registry/heartbeat
    summary: Report that the agent is alive, and what it is doing
    description: A field that is left out is reset, except for `monthly_spend`.
    metadata:
      hubAuth: bearer
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: bearer
      subjectField: workspace_id
      aliases: { id: workspace_id }
      onlyTypeChecked: [ body.workspace_id, body.active_tasks, body.uptime_seconds ]
    request:
      body:
        type: object
        properties:
          workspace_id: { type: string, format: uuid }
          error_rate: { type: number }
          sample_error: { type: string }
          active_tasks: { type: integer, minimum: 0, maximum: 2147483647 }
          uptime_seconds: { type: integer, minimum: 0, maximum: 2147483647 }
          current_task: { type: string }
          monthly_spend: { description: 'A running total, in US cents. On the hub it cannot fall within a UTC month.', type: integer }
          runtime_state: { type: string, examples: [ '', wedged ] }
          runtime_metadata:
            type: object
            properties:
              capabilities: { type: object, additionalProperties: { type: boolean } }
              idle_timeout_seconds: { type: integer, minimum: -2147483648, maximum: 2147483647 }
        required: [ workspace_id ]
    answers:
      '200':
        type: object
        properties:
          status: { type: string, examples: [ ok ] }
          platform_inbound_secret: { description: The bearer that the platform shows when it calls the agent., type: string }
        required: [ status ]
  registry.signOff:
    route: POST /registry/sign-off
    summary: Report that the agent is closing, so that it shows as offline at once
    metadata:
      hubAuth: bearer
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: true
      transport: json
      auth: bearer
      subjectField: workspace_id
    request:
      body: { type: object, properties: { workspace_id: { type: string, format: uuid } }, required: [ workspace_id ] }
    answers: { '200': { type: object, properties: { status: { type: string, examples: [ ok ] } }, required: [ status ] } }
  registry.updateCard:
    route: POST /registry/update-card
    summary: Replace the agent's card
    metadata:
      hubAuth: bearer
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: bearer
      subjectField: workspace_id
      aliases: { id: workspace_id }
    request:
      body:
        type: object
        properties:
          workspace_id: { type: string, format: uuid }
          agent_card: { description: "The agent's name, description and skills. Stored as it is." }
        required: [ workspace_id, agent_card ]
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ updated ] } }, required: [ status ] }
  discovery.discover:
    route: GET /registry/discover/:id
    summary: Look up one peer
    metadata:
      hubAuth: peer
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: peer
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200':
        type: object
        properties:
          id: { type: string }
          url: { type: string }
          name: { type: string }
          role: { type: [ string, 'null' ] }
          status:
            type: string
            examples: [ provisioning, awaiting_agent, online, degraded, offline, paused, hibernating, hibernated, failed, removed ]
          agent_card: {}
        required: [ id, url, name ]
      '403': { $ref: Error }
      '503':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          status:
            type: string
            examples: [ provisioning, awaiting_agent, online, degraded, offline, paused, hibernating, hibernated, failed, removed ]
        required: [ error ]
  discovery.peers:
    route: GET /registry/:id/peers
    summary: List a workspace's siblings, children and parent
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: bearer
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query: { type: object, properties: { q: { description: 'Part of a name or role, in any case.', type: string } } }
    answers: { '200': { type: array, items: { $ref: Peer } }, '404': { $ref: Error } }
  discovery.checkAccess:
    route: POST /registry/check-access
    summary: Ask whether two workspaces may communicate
    metadata:
      hubAuth: none
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: none
      onlyTypeChecked: [ body.caller_id, body.target_id ]
    request:
      body:
        type: object
        properties: { caller_id: { type: string, format: uuid }, target_id: { type: string, format: uuid } }
        required: [ caller_id, target_id ]
    answers: { '200': { type: object, properties: { allowed: { type: boolean } }, required: [ allowed ] } }
  tokens.list:
    route: GET /workspaces/:id/tokens
    summary: List a workspace's live tokens, newest first
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      paging: { kind: offset, items: tokens, maxLimit: 200 }
      ignoredWhenInvalid: [ query.limit, query.offset ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query:
        type: object
        properties:
          limit: { description: 'How many to return: 50 by default, 200 at most.', type: integer }
          offset: { type: integer }
    answers:
      '200':
        type: object
        properties: { tokens: { type: array, items: { $ref: TokenRecord } }, count: { type: integer } }
        required: [ tokens, count ]
  tokens.create:
    route: POST /workspaces/:id/tokens
    summary: Issue another token for a workspace
    description: A workspace may have 50 live tokens.
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '201':
        type: object
        properties:
          auth_token: { type: string, description: Shown this once. }
          workspace_id: { type: string }
          message: { type: string }
        required: [ auth_token, workspace_id, message ]
      '429': { $ref: Error }
  tokens.revoke:
    route: DELETE /workspaces/:id/tokens/:tokenId
    summary: Revoke a token
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          tokenId: { type: string, format: uuid }
        required: [ id, tokenId ]
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ revoked ] } }, required: [ status ] }
      '404': { $ref: Error }
  tokens.connection:
    route: GET /workspaces/:id/external/connection
    summary: Read a workspace's connection details again, without a token
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
      since: 2026-05
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200':
        type: object
        properties:
          connection:
            type: object
            properties:
              workspace_id: { type: string }
              platform_url: { type: string }
              auth_token: { type: string, description: 'Shown once, when it is made. Empty at other times.' }
              registry_endpoint: { type: string }
              heartbeat_endpoint: { type: string }
              curl_register_template: { type: string }
              python_snippet: { type: string }
            required: [ workspace_id, platform_url, auth_token, registry_endpoint, heartbeat_endpoint, curl_register_template, python_snippet ]
        required: [ connection ]
      '404': { $ref: Error }
  tokens.rotate:
    route: POST /workspaces/:id/external/rotate
    summary: Replace all of a workspace's tokens with a new one
    description: Its agent is locked out until it is given the new token.
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: admin
      since: 2026-05
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200':
        type: object
        properties:
          connection:
            type: object
            properties:
              workspace_id: { type: string }
              platform_url: { type: string }
              auth_token: { type: string, description: 'Shown once, when it is made. Empty at other times.' }
              registry_endpoint: { type: string }
              heartbeat_endpoint: { type: string }
              curl_register_template: { type: string }
              python_snippet: { type: string }
            required: [ workspace_id, platform_url, auth_token, registry_endpoint, heartbeat_endpoint, curl_register_template, python_snippet ]
        required: [ connection ]
      '404': { $ref: Error }
  tokens.createForTest:
    route: GET /admin/workspaces/:id/test-token
    summary: Issue a token for a test, where the server allows it
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: none
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200':
        type: object
        properties: { auth_token: { type: string, description: Shown this once. }, workspace_id: { type: string } }
        required: [ auth_token, workspace_id ]
      '404': { $ref: Error }
  protections.list:
    route: GET /workspaces/:id/protections
    summary: List what an admin set in a workspace, and its agent may not change
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200':
        type: array
        items:
          type: object
          properties:
            kind: { type: string, examples: [ field, secret, config, file, plugin, schedule, channel ] }
            name: { type: string }
          required: [ kind, name ]
      '404': { $ref: Error }
  protections.lift:
    route: DELETE /workspaces/:id/protections
    summary: Let the agent change something that an admin set
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: true
      transport: json
      auth: admin
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query:
        type: object
        properties:
          kind: { type: string, enum: [ field, secret, config, file, plugin, schedule, channel ] }
          name: { type: string, minLength: 1, description: "A field's name, a key, a path, a plugin's name or an id." }
        required: [ kind, name ]
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ lifted ] } }, required: [ status ] }
      '404': { $ref: Error }
  a2a.send:
    route: POST /workspaces/:id/a2a
    summary: Send a message to the agent of a workspace
    description: The path names the target. A push agent's answer is relayed as it came, even when it is not JSON. A polling agent answers later, with a message of its own.
    metadata:
      hubAuth: peer
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: peer
      timeoutMs: 300000
      relays: successes
      dropsBadText: true
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body: { $ref: A2aRequestInput }
    answers:
      '200': { anyOf: [ { $ref: QueuedForPoll }, { $ref: A2aResponse }, { type: string } ] }
      '202': { anyOf: [ { $ref: QueuedForPush }, { $ref: A2aResponse }, { type: string } ] }
      '402': { $ref: Error }
      '403': { $ref: Error }
      '404': { $ref: Error }
      '409': { $ref: Error }
      '502':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          delivery_confirmed: { type: boolean }
        required: [ error ]
      '503':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          status:
            type: string
            examples: [ provisioning, awaiting_agent, online, degraded, offline, paused, hibernating, hibernated, failed, removed ]
          busy: { type: boolean }
          native_session: { type: boolean }
          waking: { type: boolean }
          restarting: { type: boolean }
        required: [ error ]
  a2a.dropStale:
    route: POST /admin/a2a-queue/drop-stale
    summary: Drop messages that have waited too long for a busy agent
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: admin
    request:
      query:
        type: object
        properties:
          max_age_minutes: { description: 60 by default., type: integer, minimum: 1, maximum: 2147483647 }
          workspace_id: { description: Only messages to this workspace., type: string, format: uuid }
    answers: { '200': { type: object, properties: { dropped: { type: integer } }, required: [ dropped ] } }
  standardA2a.card:
    route: GET /a2a/:id/.well-known/agent-card.json
    summary: Read a member's A2A agent card
    description: 'Without a token the card says only how to authenticate. The header `A2A-Version: 1.0` chooses the form of 1.0 over that of 0.3.'
    metadata:
      hubAuth: none
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: json
      auth: none
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '200': { type: object }, '401': { $ref: Error }, '403': { $ref: Error }, '404': { $ref: Error } }
  standardA2a.call:
    route: POST /a2a/:id
    summary: Call a member as a standard A2A agent
    description: It takes the JSON-RPC methods of A2A 1.0 and 0.3. The streaming methods answer with server-sent events, so call those with an A2A client.
    metadata:
      hubAuth: peer
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: true
      transport: json
      auth: peer
      timeoutMs: 300000
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties: { jsonrpc: { type: string }, id: { type: [ string, number, 'null' ] }, method: { type: string }, params: {} }
    answers: { '200': { $ref: A2aResponse }, '400': { anyOf: [ { $ref: A2aResponse }, { $ref: Error } ] } }
  standardA2a.join:
    route: POST /a2a-servers
    summary: Add a standard A2A server as a member
    description: The hub reads its card and tries its credential first, and adds nothing if that fails.
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: true
      transport: json
      auth: admin
    request:
      body:
        type: object
        properties:
          url: { type: string, maxLength: 2000, description: "The server's address, or that of its card." }
          name:
            type: string
            minLength: 1
            maxLength: 255
            allOf:
              - pattern: ^[^\r\n]*$
              - { pattern: '^[^{}[\]|>*&!]*$' }
          role:
            description: By default, the card's description.
            type: string
            maxLength: 1000
            allOf:
              - pattern: ^[^\r\n]*$
              - { pattern: '^[^{}[\]|>*&!]*$' }
          parent_id: { type: string, format: uuid }
          credential:
            description: The token, API key or `USER:PASSWORD` that the card asks for.
            type: string
            maxLength: 16384
          workspace_id:
            description: A server that has joined before, whose address or credential has changed. It keeps its name.
            type: string
            format: uuid
        required: [ url, name ]
    answers:
      '200':
        type: object
        properties:
          id: { type: string }
          name: { type: string }
          url: { type: string, description: Where the hub calls the server. }
          protocol_version: { type: string }
          transport: { type: string, examples: [ JSONRPC, HTTP+JSON ] }
        required: [ id, name, url, protocol_version, transport ]
      '404': { $ref: Error }
      '409': { $ref: Error }
  delegations.create:
    route: POST /workspaces/:id/delegate
    summary: Hand a task to a peer, without waiting for the answer
    description: The path names the sender. A repeated key gives the first delegation, unless that one failed.
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      repeatKey: idempotency_key
      dropsBadText: true
      onlyTypeChecked: [ body.idempotency_key ]
      ignoredWhenInvalid: [ body.hops, body.delegation_id, body.parent_task_id, body.notify ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          target_id: { type: string, format: uuid }
          task: { type: string, minLength: 1 }
          parent_task_id: { description: The task that this one is made for. Hub only., type: string, format: uuid }
          notify: { description: "Put every end or question in the sender's inbox, as a reply. Hub only.", type: boolean }
          idempotency_key: { type: string, maxLength: 255 }
          delegation_id: { description: 'The id to give it, by which a second try is known. Hub only.', type: string, format: uuid }
          hops: { description: How often the task was forwarded. Hub only., type: integer, minimum: 0 }
        required: [ target_id, task ]
    answers:
      '200':
        type: object
        properties:
          delegation_id: { type: string }
          status: { type: string, examples: [ pending, dispatched, queued, input-required, completed, failed ] }
          target_id: { type: string }
          idempotent_hit: { type: boolean }
        required: [ delegation_id, status, target_id, idempotent_hit ]
      '202':
        type: object
        properties:
          status: { type: string, examples: [ delegated ] }
          delegation_id: { type: string }
          target_id: { type: string }
          warning: { type: string }
        required: [ status, delegation_id, target_id ]
      '403': { $ref: Error }
      '409': { $ref: Error }
  delegations.list:
    route: GET /workspaces/:id/delegations
    summary: List the newest 50 rows about a workspace's delegations
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      ignoredWhenInvalid: [ query.delegation_id ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query:
        type: object
        properties:
          delegation_id: { description: 'Only this one, however old. Hub only.', type: string, minLength: 1, maxLength: 255 }
    answers: { '200': { type: array, items: { $ref: Delegation } } }
  delegations.record:
    route: POST /workspaces/:id/delegations/record
    summary: Note a delegation that the agent sends itself
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      onlyTypeChecked: [ body.delegation_id ]
      ignoredWhenInvalid: [ body.parent_task_id, body.notify ]
      dropsBadText: true
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          target_id: { type: string, format: uuid }
          task: { type: string, minLength: 1 }
          parent_task_id: { description: The task that this one is made for. Hub only., type: string, format: uuid }
          notify: { description: "Put every end or question in the sender's inbox, as a reply. Hub only.", type: boolean }
          delegation_id: { type: string, minLength: 1, maxLength: 255 }
        required: [ target_id, task, delegation_id ]
    answers:
      '202':
        type: object
        properties: { status: { type: string, examples: [ recorded ] }, delegation_id: { type: string } }
        required: [ status, delegation_id ]
  delegations.update:
    route: POST /workspaces/:id/delegations/:delegation_id/update
    summary: Note how a delegation ended
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      onlyTypeChecked: [ params.delegation_id ]
      dropsBadText: true
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          delegation_id: { type: string, minLength: 1, maxLength: 255 }
        required: [ id, delegation_id ]
      body:
        type: object
        properties:
          status: { type: string, enum: [ completed, failed ] }
          error: { type: string }
          response_preview: { type: string }
        required: [ status ]
    answers:
      '200':
        type: object
        properties:
          status: { type: string, examples: [ pending, dispatched, queued, input-required, completed, failed ] }
          delegation_id: { type: string }
        required: [ status, delegation_id ]
      '404': { $ref: Error }
  tasks.create:
    route: POST /workspaces/:id/tasks
    summary: Give an agent a task, or answer its question, without waiting
    description: The path names the target. The admin speaks as the user.
    metadata:
      hubAuth: peer
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: true
      transport: json
      auth: peer
      repeatKey: message_id
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          text: { type: string }
          parts: { description: 'Follow the text, if both are given.', type: array, items: { $ref: A2aPartInput } }
          message_id: { description: A repeat with the same content is stored once., type: string, minLength: 1, maxLength: 255 }
          context_id: { description: The conversation that it belongs to., type: string, minLength: 1, maxLength: 255 }
          task_id: { description: The task whose question this answers., type: string, format: uuid }
    answers: { '200': { $ref: TaskDetail }, '402': { $ref: Error }, '404': { $ref: Error }, '409': { $ref: Error } }
  tasks.list:
    route: GET /tasks
    summary: List tasks, newest first
    description: A workspace sees those that it sent or was given. Filters combine.
    metadata:
      hubAuth: member
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: json
      auth: member
    request:
      query:
        type: object
        properties:
          sender_id: { anyOf: [ { type: string, format: uuid }, { type: string, const: user } ] }
          target_id: { type: string, format: uuid }
          context_id: { type: string, minLength: 1, maxLength: 255 }
          state: { type: string, enum: [ submitted, working, input-required, completed, failed, canceled, rejected ] }
          open: { description: 'Only open tasks, or only ended ones.', type: boolean }
          roots: { description: Only the first task of each job., type: boolean }
          updated_after: { type: string, format: date-time }
          before_id: { description: Start behind this task., type: string, format: uuid }
          limit: { description: 'How many to return: 50 by default, 500 at most.', type: integer }
    answers: { '200': { type: array, items: { $ref: Task } } }
  tasks.get:
    route: GET /tasks/:task_id
    summary: Read a task with its request and its answer, or wait for it
    metadata:
      hubAuth: member
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: json
      auth: member
      waitField: wait_secs
    request:
      params: { type: object, properties: { task_id: { type: string, format: uuid } }, required: [ task_id ] }
      query:
        type: object
        properties:
          wait_secs: { description: 'Wait until it ends or asks a question, 60 at most.', type: number, minimum: 0 }
          after_version: { description: Wait for any later version instead., type: integer }
    answers: { '200': { $ref: TaskDetail }, '404': { $ref: Error } }
  tasks.tree:
    route: GET /tasks/:task_id/tree
    summary: List the whole job that a task belongs to, oldest first
    description: At most 5,000 tasks. A workspace sees those that it sent or was given.
    metadata:
      hubAuth: member
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: json
      auth: member
    request: { params: { type: object, properties: { task_id: { type: string, format: uuid } }, required: [ task_id ] } }
    answers: { '200': { type: array, items: { $ref: Task } }, '404': { $ref: Error } }
  tasks.cancel:
    route: POST /tasks/:task_id/cancel
    summary: Stop a task, and every open task below it
    description: A task that has ended stays as it is.
    metadata:
      hubAuth: member
      safeToRepeat: true
      readOnly: false
      destructive: true
      hubOnly: true
      transport: json
      auth: member
    request:
      params: { type: object, properties: { task_id: { type: string, format: uuid } }, required: [ task_id ] }
      body: { type: object, properties: { reason: { type: string, maxLength: 1000 } } }
    answers:
      '200':
        type: object
        properties: { task: { $ref: Task }, canceled: { type: integer, description: How many were stopped. } }
        required: [ task, canceled ]
      '404': { $ref: Error }
  tasks.claim:
    route: POST /tasks/:task_id/claim
    summary: Take a task that the workspace was given, or renew the claim on it
    description: A claim lasts 60 s, or 5 s from when a waiting request is cut off.
    metadata:
      hubAuth: member
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: true
      transport: json
      auth: member
      waitField: wait_secs
    request:
      params: { type: object, properties: { task_id: { type: string, format: uuid } }, required: [ task_id ] }
      query:
        type: object
        properties:
          wait_secs: { description: 'Keep it, and wait until the work is over. 30 at most.', type: number, minimum: 0 }
      body:
        type: object
        properties:
          worker:
            type: string
            minLength: 1
            maxLength: 255
            description: Tells one worker of the workspace from another.
          activity_id: { type: string, format: uuid, description: The message that is being handled. }
        required: [ worker, activity_id ]
    answers:
      '200':
        type: object
        properties:
          outcome:
            type: string
            examples: [ claimed, taken, done ]
            description: '`taken`: another worker has it. `done`: the message is not to be handled.'
          repeat: { type: boolean, description: 'Whether another worker began it, and was cut off.' }
          task: { $ref: Task }
        required: [ outcome, repeat, task ]
      '404': { $ref: Error }
  tasks.update:
    route: POST /tasks/:task_id/update
    summary: Report on a task that the workspace was given
    description: The content is the answer, the question, the cause of a failure, or the progress. A task that has ended stays as it is.
    metadata:
      hubAuth: member
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: true
      transport: json
      auth: member
      repeatKey: activity_id
    request:
      params: { type: object, properties: { task_id: { type: string, format: uuid } }, required: [ task_id ] }
      body:
        type: object
        properties:
          state: { type: string, enum: [ working, input-required, completed, failed ] }
          text: { type: string }
          parts: { description: 'Follow the text, if both are given.', type: array, items: { $ref: A2aPartInput } }
          activity_id: { description: Only if this is the task's latest message., type: string, format: uuid }
        required: [ state ]
    answers: { '200': { $ref: Task }, '404': { $ref: Error } }
  activity.list:
    route: GET /workspaces/:id/activity
    summary: Read a workspace's log, which is also a polling agent's inbox
    description: Rows come newest first, or oldest first with `since_id` or `unread`. Filters combine.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      waitField: wait_secs
      paging: { kind: cursor, before: before_ts, after: since_id, oldestFirst: [ since_id, unread ], maxLimit: 500 }
      ignoredWhenInvalid: [ query.limit, query.peer_id, query.since_id, query.since_secs, query.before_ts, query.unread, query.max_bytes, query.wait_secs ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query:
        type: object
        properties:
          type:
            type: string
            examples: [ a2a_send, a2a_receive, task_update, agent_log, skill_promotion, memory_write, error, delegation, cron_run, memory_write_global ]
          source: { description: 'Sent by a person, or by an agent.', type: string, enum: [ canvas, agent ] }
          peer_id: { description: Sent by or to this workspace., type: string, format: uuid }
          limit: { description: 'How many to return: 100 by default, 500 at most.', type: integer }
          since_id: { description: After this row. 410 when the row is gone., type: string, format: uuid }
          since_secs: { description: From the last so many seconds., type: integer, exclusiveMinimum: 0 }
          before_ts: { type: string, format: date-time }
          unread:
            description: Without `since_id`, start after the last row that the agent read past. Hub only.
            type: boolean
          max_bytes:
            description: End the page at about this size, and after one row at least. Hub only.
            type: integer
            exclusiveMinimum: 0
          wait_secs: { description: 'Hold an empty answer for this long, 60 at most. Hub only.', type: number, minimum: 0 }
    answers: { '200': { type: array, items: { $ref: Activity } }, '410': { $ref: Error } }
  activity.unseen:
    route: GET /activity/unseen
    summary: Count each workspace's messages that the user has not seen
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: json
      auth: admin
    request: {}
    answers:
      '200':
        type: array
        items:
          type: object
          properties:
            workspace_id: { type: string }
            count: { type: integer }
            oldest_at: { type: string, format: date-time }
          required: [ workspace_id, count, oldest_at ]
  activity.markSeen:
    route: POST /workspaces/:id/activity/seen
    summary: Note that the user has seen a workspace's messages
    description: A message to the user is never pruned before this.
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: true
      transport: json
      auth: admin
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          through: { description: The newest row that was seen. The last by default., type: string, format: uuid }
    answers:
      '200':
        type: object
        properties: { status: { type: string, examples: [ seen ] }, count: { type: integer } }
        required: [ status, count ]
      '404': { $ref: Error }
  activity.report:
    route: POST /workspaces/:id/activity
    summary: Add a row to the workspace's own log
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      onlyTypeChecked: [ params.id, body.target_id, body.duration_ms ]
      dropsBadText: true
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          activity_type:
            type: string
            enum: [ a2a_send, a2a_receive, task_update, agent_log, skill_promotion, memory_write, error ]
          method: { type: string }
          summary: { type: string }
          source_id:
            description: The workspace itself, if given.
            anyOf: [ { type: string, format: uuid }, { type: string, const: '' } ]
          target_id: { anyOf: [ { type: string, format: uuid }, { type: string, const: '' } ] }
          status: { description: '`ok` by default.', type: string }
          error_detail: { type: string }
          duration_ms: { type: integer, minimum: 0, maximum: 2147483647 }
          request_body: {}
          response_body: {}
          metadata: { description: Stored as `request_body` when that is absent. }
        required: [ activity_type ]
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ logged ] } }, required: [ status ] }
      '403': { $ref: Error }
  activity.notify:
    route: POST /workspaces/:id/notify
    summary: Send a message from the agent to its user
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      timeoutMs: 60000
      ignoredWhenInvalid: [ body.task_state ]
      dropsBadText: true
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          message: { type: string, minLength: 1 }
          attachments: { type: array, items: { $ref: FileReferenceInput } }
          in_reply_to:
            description: The activity id of the message that this answers. If that came from a channel, the hub posts the answer to its chat.
            type: string
          task_state:
            description: 'With `in_reply_to`: this is a question, or a failure. Hub only.'
            type: string
            enum: [ input-required, failed ]
        required: [ message ]
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ sent ] } }, required: [ status ] }
      '404': { $ref: Error }
  chatFiles.upload:
    route: POST /workspaces/:id/chat/uploads
    summary: Upload files for a chat message to refer to
    description: At most 25 MiB a file, and 50 MiB in all. Either all are kept, or none.
    contentType: multipart/form-data
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      timeoutMs: 60000
      maxBodyBytes: 53477376
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          files:
            minItems: 1
            maxItems: 64
            type: array
            items: { type: string, format: binary, contentEncoding: binary }
        required: [ files ]
    answers:
      '200':
        type: object
        properties: { files: { type: array, items: { $ref: FileReference } } }
        required: [ files ]
      '413':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          filename: { type: string }
          size: { type: integer }
          max: { type: integer }
        required: [ error ]
      '502': { $ref: Error }
      '503': { $ref: Error }
  chatFiles.download:
    route: GET /workspaces/:id/chat/download
    summary: Download a file that a chat message refers to
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: binary
      auth: workspace
      timeoutMs: 60000
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query:
        type: object
        properties:
          path:
            type: string
            minLength: 1
            description: On the hub, the file's `uri`. On Molecule, an absolute path under /configs, /workspace, /home or /plugins.
        required: [ path ]
    answers:
      '200': { type: string, format: binary, contentEncoding: binary }
      '404': { $ref: Error }
      '422':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          detail: { type: string }
        required: [ error ]
      '503': { $ref: Error }
  chatFiles.readPending:
    route: GET /workspaces/:id/pending-uploads/:file_id/content
    summary: Download a file that waits for a polling agent
    description: It can be read until it is acknowledged.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: binary
      auth: workspace
      timeoutMs: 60000
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          file_id: { type: string, format: uuid, description: The last part of a `platform-pending:` URI. }
        required: [ id, file_id ]
    answers: { '200': { type: string, format: binary, contentEncoding: binary }, '404': { $ref: Error } }
  chatFiles.ackPending:
    route: POST /workspaces/:id/pending-uploads/:file_id/ack
    summary: Say that a waiting file is saved, so that the platform can drop it
    description: A second acknowledgement answers 404, which also means done.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          file_id: { type: string, format: uuid, description: The last part of a `platform-pending:` URI. }
        required: [ id, file_id ]
    answers:
      '200':
        type: object
        properties: { acked: { type: boolean, examples: [ true ] }, raced: { type: boolean } }
        required: [ acked ]
      '404': { $ref: Error }
  chatHistory.list:
    route: GET /workspaces/:id/chat-history
    summary: Read the conversation between an agent and its user, newest first
    description: A message and the answer that was stored with it count as one towards `limit`.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      since: 2026-05
      ignoredWhenInvalid: [ query.limit, query.before_ts ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query:
        type: object
        properties:
          limit: { description: 'How many to return: 100 by default, 1000 at most.', type: integer }
          before_ts: { description: The oldest `timestamp` of the page before., type: string, format: date-time }
    answers:
      '200':
        type: object
        properties:
          messages: { anyOf: [ { type: array, items: { $ref: ChatHistoryMessage } }, { type: 'null' } ] }
          reached_end: { type: boolean }
        required: [ messages, reached_end ]
  files.list:
    route: GET /workspaces/:id/files
    summary: List a workspace's files
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query:
        type: object
        properties:
          root: { description: '`/configs` by default.', type: string, enum: [ /configs, /workspace, /home, /plugins ] }
          path: { description: The folder to list., type: string, minLength: 1 }
          depth: { description: 1 by default., type: integer, minimum: 1, maximum: 5 }
    answers: { '200': { type: array, items: { $ref: FileEntry } }, '404': { $ref: Error } }
  files.read:
    route: GET /workspaces/:id/files/:path
    summary: Read a text file
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      wildcard: path
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          path: { type: string, minLength: 1, description: 'The file, such as `skills/review/SKILL.md`.' }
        required: [ id, path ]
      query:
        type: object
        properties:
          root: { description: '`/configs` by default.', type: string, enum: [ /configs, /workspace, /home, /plugins ] }
    answers:
      '200':
        type: object
        properties: { path: { type: string }, content: { type: string }, size: { type: integer } }
        required: [ path, content, size ]
      '404': { $ref: Error }
  files.write:
    route: PUT /workspaces/:id/files/:path
    summary: Write a text file under /configs
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
      wildcard: path
      exactText: true
      maxBodyBytes: 10485760
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          path: { type: string, minLength: 1, description: 'The file, such as `skills/review/SKILL.md`.' }
        required: [ id, path ]
      body: { type: object, properties: { content: { description: Empty by default., type: string } } }
    answers:
      '200':
        type: object
        properties: { status: { type: string, examples: [ saved ] }, path: { type: string } }
        required: [ status, path ]
      '404': { $ref: Error }
  files.remove:
    route: DELETE /workspaces/:id/files/:path
    summary: Delete a file under /configs
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
      wildcard: path
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          path: { type: string, minLength: 1, description: 'The file, such as `skills/review/SKILL.md`.' }
        required: [ id, path ]
    answers:
      '200':
        type: object
        properties: { status: { type: string, examples: [ deleted ] }, path: { type: string } }
        required: [ status, path ]
      '404': { $ref: Error }
  files.writeMany:
    route: PUT /workspaces/:id/files
    summary: Write several text files, and leave the others as they are
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
      exactText: true
      maxBodyBytes: 10485760
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          files:
            type: object
            propertyNames: { type: string, minLength: 1 }
            additionalProperties: { type: string }
            description: Contents by path.
        required: [ files ]
    answers:
      '200':
        type: object
        properties:
          status: { type: string, examples: [ replaced ] }
          workspace: { type: string }
          files: { type: integer }
          source: { type: string, examples: [ container, volume, template, ec2-ssh ] }
        required: [ status, workspace, files, source ]
      '404': { $ref: Error }
  files.sharedContext:
    route: GET /workspaces/:id/shared-context
    summary: Read the files that config.yaml lists under `shared_context`
    description: The hub puts those of the workspaces above it first.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200':
        type: array
        items:
          type: object
          properties: { path: { type: string }, content: { type: string } }
          required: [ path, content ]
      '404': { $ref: Error }
  secrets.list:
    route: GET /workspaces/:id/secrets
    summary: List a workspace's secrets and the global ones, without their values
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '200': { type: array, items: { $ref: SecretMeta } } }
  secrets.values:
    route: GET /workspaces/:id/secrets/values
    summary: Read the values of the workspace's own secrets and the global ones
    description: Its own secret hides a global one of the same name.
    metadata:
      hubAuth: bearer
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200': { type: object, additionalProperties: { type: string } }
      '500':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          failed_keys: { type: array, items: { type: string } }
        required: [ error ]
  secrets.set:
    route: POST /workspaces/:id/secrets
    summary: Add or replace a secret
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          key: { type: string, minLength: 1, description: "The secret's name, such as `OPENAI_API_KEY`." }
          value: { type: string, minLength: 1 }
        required: [ key, value ]
    answers:
      '200':
        type: object
        properties: { status: { type: string, examples: [ saved ] }, key: { type: string } }
        required: [ status, key ]
  secrets.put:
    route: PUT /workspaces/:id/secrets
    summary: Add or replace a secret, with PUT
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          key: { type: string, minLength: 1, description: "The secret's name, such as `OPENAI_API_KEY`." }
          value: { type: string, minLength: 1 }
        required: [ key, value ]
    answers:
      '200':
        type: object
        properties: { status: { type: string, examples: [ saved ] }, key: { type: string } }
        required: [ status, key ]
  secrets.remove:
    route: DELETE /workspaces/:id/secrets/:key
    summary: Delete a secret
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          key: { type: string, minLength: 1, description: "The secret's name, such as `OPENAI_API_KEY`." }
        required: [ id, key ]
    answers:
      '200':
        type: object
        properties: { status: { type: string, examples: [ deleted ] }, key: { type: string } }
        required: [ status, key ]
      '404': { $ref: Error }
  secrets.getModel:
    route: GET /workspaces/:id/model
    summary: Read which model a workspace uses
    description: It is kept as the secret `MODEL_PROVIDER`.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200':
        type: object
        properties:
          model: { type: string, description: Empty when none is set. }
          source: { type: string, examples: [ workspace_secrets, default ] }
        required: [ model, source ]
  secrets.setModel:
    route: PUT /workspaces/:id/model
    summary: Set or clear the model of a workspace
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body: { type: object, properties: { model: { description: Empty or absent clears it., type: string } } }
    answers:
      '200':
        type: object
        properties: { status: { type: string, examples: [ saved, cleared ] }, model: { type: string } }
        required: [ status ]
  globalSecrets.list:
    route: GET /settings/secrets
    summary: List the secrets that every workspace gets, without their values
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request: {}
    answers: { '200': { type: array, items: { $ref: SecretMeta } } }
  globalSecrets.set:
    route: POST /settings/secrets
    summary: Add or replace a global secret
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: admin
    request:
      body:
        type: object
        properties:
          key: { type: string, minLength: 1, description: "The secret's name, such as `OPENAI_API_KEY`." }
          value: { type: string, minLength: 1 }
        required: [ key, value ]
    answers:
      '200':
        type: object
        properties:
          status: { type: string, examples: [ saved ] }
          key: { type: string }
          scope: { type: string, examples: [ workspace, global ] }
        required: [ status, key, scope ]
  globalSecrets.put:
    route: PUT /settings/secrets
    summary: Add or replace a global secret, with PUT
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: admin
    request:
      body:
        type: object
        properties:
          key: { type: string, minLength: 1, description: "The secret's name, such as `OPENAI_API_KEY`." }
          value: { type: string, minLength: 1 }
        required: [ key, value ]
    answers:
      '200':
        type: object
        properties:
          status: { type: string, examples: [ saved ] }
          key: { type: string }
          scope: { type: string, examples: [ workspace, global ] }
        required: [ status, key, scope ]
  globalSecrets.remove:
    route: DELETE /settings/secrets/:key
    summary: Delete a global secret
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: admin
    request:
      params:
        type: object
        properties: { key: { type: string, minLength: 1, description: "The secret's name, such as `OPENAI_API_KEY`." } }
        required: [ key ]
    answers:
      '200':
        type: object
        properties:
          status: { type: string, examples: [ deleted ] }
          key: { type: string }
          scope: { type: string, examples: [ workspace, global ] }
        required: [ status, key, scope ]
      '404': { $ref: Error }
  globalSecrets.adminList:
    route: GET /admin/secrets
    summary: List the global secrets, under /admin
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request: {}
    answers: { '200': { type: array, items: { $ref: SecretMeta } } }
  globalSecrets.adminSet:
    route: POST /admin/secrets
    summary: Add or replace a global secret, under /admin
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: admin
    request:
      body:
        type: object
        properties:
          key: { type: string, minLength: 1, description: "The secret's name, such as `OPENAI_API_KEY`." }
          value: { type: string, minLength: 1 }
        required: [ key, value ]
    answers:
      '200':
        type: object
        properties:
          status: { type: string, examples: [ saved ] }
          key: { type: string }
          scope: { type: string, examples: [ workspace, global ] }
        required: [ status, key, scope ]
  globalSecrets.adminRemove:
    route: DELETE /admin/secrets/:key
    summary: Delete a global secret, under /admin
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: admin
    request:
      params:
        type: object
        properties: { key: { type: string, minLength: 1, description: "The secret's name, such as `OPENAI_API_KEY`." } }
        required: [ key ]
    answers:
      '200':
        type: object
        properties:
          status: { type: string, examples: [ deleted ] }
          key: { type: string }
          scope: { type: string, examples: [ workspace, global ] }
        required: [ status, key, scope ]
      '404': { $ref: Error }
  keyValues.list:
    route: GET /workspaces/:id/memory
    summary: List a workspace's key-value entries, by key
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '200': { type: array, items: { $ref: KeyValueEntry } } }
  keyValues.get:
    route: GET /workspaces/:id/memory/:key
    summary: Read a key-value entry
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. }, key: { type: string, minLength: 1 } }
        required: [ id, key ]
    answers: { '200': { $ref: KeyValueEntry }, '404': { $ref: Error } }
  keyValues.set:
    route: POST /workspaces/:id/memory
    summary: Store a JSON value under a key
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          key: { type: string, minLength: 1 }
          value: {}
          ttl_seconds: { description: 'Without it, the entry does not expire.', type: integer }
          if_match_version: { description: Write only over this version. 0 only creates., type: integer }
        required: [ key, value ]
    answers:
      '200':
        type: object
        properties: { status: { type: string, examples: [ ok ] }, key: { type: string }, version: { type: integer } }
        required: [ status, key, version ]
      '409':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          expected_version: { type: integer }
          current_version: { anyOf: [ { type: integer }, { type: 'null' } ] }
        required: [ error, expected_version, current_version ]
  keyValues.remove:
    route: DELETE /workspaces/:id/memory/:key
    summary: Delete a key-value entry, if it is there
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. }, key: { type: string, minLength: 1 } }
        required: [ id, key ]
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ deleted ] } }, required: [ status ] }
  mcp.call:
    route: POST /workspaces/:id/mcp
    summary: Send one JSON-RPC request to the platform's MCP bridge
    description: A tool that fails answers 200, with a JSON-RPC error. On the hub, a request that accepts both JSON and an event stream is served as Streamable HTTP instead.
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      timeoutMs: 60000
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          jsonrpc: { type: string }
          id: { type: [ string, number, 'null' ] }
          method: { type: string, examples: [ initialize, notifications/initialized, tools/list, tools/call ] }
          params: {}
    answers: { '200': { $ref: McpResponse }, '400': { anyOf: [ { $ref: McpResponse }, { $ref: Error } ] } }
  mcp.stream:
    route: GET /workspaces/:id/mcp/stream
    summary: Open the MCP bridge's event stream
    description: Its one event, `endpoint`, holds the path to send requests to.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: sse
      auth: workspace
      responseType: text/event-stream
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '200': { type: string } }
  streams.workspace:
    route: GET /workspaces/:id/events/stream
    summary: Follow one workspace's events
    description: Events are not numbered or replayed.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: sse
      auth: workspace
      responseType: text/event-stream
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '200': { $ref: StreamEvent }, '404': { $ref: Error } }
  streams.team:
    route: GET /ws
    summary: Follow the events of every workspace that the caller may reach
    description: Events are not numbered or replayed.
    metadata:
      hubAuth: member
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: ws
      auth: none
    request: {}
    answers: { '101': { $ref: SocketEvent }, '403': { $ref: Error } }
  events.list:
    route: GET /events
    summary: List the newest 100 stored events
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request: {}
    answers: { '200': { type: array, items: { $ref: StoredEvent } } }
  events.listForWorkspace:
    route: GET /events/:workspaceId
    summary: List a workspace's newest 100 stored events
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request:
      params:
        type: object
        properties: { workspaceId: { type: string, format: uuid, description: The workspace. } }
        required: [ workspaceId ]
    answers: { '200': { type: array, items: { $ref: StoredEvent } } }
  terminal.open:
    route: GET /workspaces/:id/terminal
    summary: Open a shell in a workspace's container
    description: Frames to the server are keystrokes, and binary frames from it are the shell's output. A text frame that starts with `Error:` says why there is no shell. On the hub only an admin opens one, in the folder of an agent whose runner offers it.
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: ws
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query:
        type: object
        properties:
          cols: { description: 80 by default. Hub only., type: integer, minimum: 1, maximum: 1000 }
          rows: { description: 24 by default. Hub only., type: integer, minimum: 1, maximum: 1000 }
          name: { description: 'Any name, by which to resize it. Hub only.', type: string, minLength: 1, maxLength: 100 }
    answers:
      '101': { anyOf: [ { type: string }, { type: string, format: binary } ] }
      '403': { $ref: Error }
      '404': { $ref: Error }
      '503': { $ref: Error }
  terminal.resize:
    route: PUT /workspaces/:id/terminal/size
    summary: Change the size of an open terminal
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: true
      transport: json
      auth: admin
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          cols: { type: integer, minimum: 1, maximum: 1000 }
          rows: { type: integer, minimum: 1, maximum: 1000 }
          name: { type: string, minLength: 1, maxLength: 100, description: The one that it was opened with. }
        required: [ cols, rows, name ]
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ sent ] } }, required: [ status ] }
      '404': { $ref: Error }
  terminal.offer:
    route: GET /workspaces/:id/terminal/offer
    summary: Offer to run the shells of a workspace's terminals, as a runner does
    description: 'Answer each `open` with JSON frames of its `session`: `output` with a `text`, and at last `closed`, with an `error` if there was one.'
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: ws
      auth: admin
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '101': { $ref: TerminalCommand }, '404': { $ref: Error } }
  terminal.console:
    route: GET /workspaces/:id/console
    summary: Read the boot output of a workspace's machine
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200': { type: object, properties: { output: { type: string } }, required: [ output ] }
      '501': { $ref: Error }
      '502': { $ref: Error }
  memories.commit:
    route: POST /workspaces/:id/memories
    summary: Store a memory for oneself, the team or everyone
    description: Secrets are redacted first. Only a root workspace may write GLOBAL.
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          content: { type: string, minLength: 1 }
          scope: { type: string, enum: [ LOCAL, TEAM, GLOBAL ] }
          namespace: { description: A label to filter by. `general` by default., type: string, maxLength: 50 }
        required: [ content, scope ]
    answers:
      '201':
        type: object
        properties:
          id: { type: string }
          scope: { type: string, examples: [ LOCAL, TEAM, GLOBAL ] }
          namespace: { type: string }
          redacted: { description: The kind of each secret that was removed., type: array, items: { type: string } }
        required: [ id, scope, namespace ]
      '403': { $ref: Error }
  memories.search:
    route: GET /workspaces/:id/memories
    summary: Search memories, or list the newest
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      ignoredWhenInvalid: [ query.scope, query.match, query.namespace, query.limit ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query:
        type: object
        properties:
          scope:
            description: When absent, the workspace's own memories of every scope.
            type: string
            enum: [ LOCAL, TEAM, GLOBAL ]
          q: { description: 'Words that must all occur, unless `match` says otherwise.', type: string }
          match:
            description: With `relevance`, the hub ranks the memories that have any of the words.
            type: string
            enum: [ all, relevance ]
          namespace: { type: string, maxLength: 50 }
          limit: { description: 'How many to return: 50 by default, 50 at most.', type: integer }
    answers: { '200': { type: array, items: { $ref: ScopedMemory } } }
  memories.recall:
    route: GET /workspaces/:id/memories/recall
    summary: Rank the memories that a workspace may read, or list the newest of each scope
    description: A text that was saved more than once is given once.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query:
        type: object
        properties:
          q: { description: 'A question, or keywords.', type: string }
          scope: { description: All by default., type: string, enum: [ LOCAL, TEAM, GLOBAL ] }
    answers: { '200': { type: array, items: { $ref: ScopedMemory } } }
  memories.searchAll:
    route: GET /admin/memories
    summary: Rank all workspaces' memories, or list the newest
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: json
      auth: admin
    request:
      query:
        type: object
        properties:
          q: { description: 'A question, or keywords.', type: string }
          workspace_id: { description: Only those that this workspace wrote., type: string, format: uuid }
          limit: { description: 'How many to return: 100 by default, 100 at most.', type: integer }
    answers: { '200': { type: array, items: { $ref: ScopedMemory } } }
  memories.remove:
    route: DELETE /workspaces/:id/memories/:memoryId
    summary: Delete one of the workspace's own memories
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          memoryId: { type: string, format: uuid }
        required: [ id, memoryId ]
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ deleted ] } }, required: [ status ] }
      '404': { $ref: Error }
  namespaces.list:
    route: GET /workspaces/:id/v2/namespaces
    summary: List the memory namespaces that a workspace may read and write
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      since: 2026-05
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200':
        type: object
        properties:
          readable: { type: array, items: { $ref: LabelledNamespace } }
          writable: { type: array, items: { $ref: LabelledNamespace } }
        required: [ readable, writable ]
      '503': { $ref: Error }
  namespaces.search:
    route: GET /workspaces/:id/v2/memories
    summary: Search the namespaces that a workspace may read, or list their newest memories
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      since: 2026-05
      ignoredWhenInvalid: [ query.kind, query.limit ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query:
        type: object
        properties:
          q: { type: string }
          namespace: { description: Only this one. All the readable by default., type: string }
          kind: { type: string, enum: [ fact, summary, checkpoint ] }
          limit: { description: 'How many to return: 50 by default, 100 at most.', type: integer }
    answers:
      '200':
        type: object
        properties: { memories: { type: array, items: { $ref: NamespacedMemory } } }
        required: [ memories ]
      '503': { $ref: Error }
  orgTokens.list:
    route: GET /org/tokens
    summary: List the newest 500 live org tokens
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request: {}
    answers:
      '200':
        type: object
        properties: { tokens: { type: array, items: { $ref: OrgToken } }, count: { type: integer } }
        required: [ tokens, count ]
  orgTokens.create:
    route: POST /org/tokens
    summary: Issue a named token with admin rights
    description: At most 10 an hour.
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request: { body: { type: object, properties: { name: { type: string, maxLength: 100 } } } }
    answers:
      '200':
        type: object
        properties:
          id: { type: string }
          prefix: { type: string, description: The token's first 8 characters. }
          name: { type: string }
          auth_token: { type: string, description: Shown this once. }
          warning: { type: string }
        required: [ id, prefix, auth_token, warning ]
      '429': { $ref: Error }
  orgTokens.revoke:
    route: DELETE /org/tokens/:id
    summary: Revoke an org token
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: admin
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The token. } }
        required: [ id ]
    answers:
      '200':
        type: object
        properties: { revoked: { type: string, description: The token's id. } }
        required: [ revoked ]
      '404': { $ref: Error }
  sessionSearch.search:
    route: GET /workspaces/:id/session-search
    summary: Search a workspace's own log and memories, newest first
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      ignoredWhenInvalid: [ query.limit ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query:
        type: object
        properties:
          q: { description: 'Part of any field, in any case.', type: string }
          limit: { description: 'How many to return: 50 by default, 200 at most.', type: integer }
    answers: { '200': { type: array, items: { $ref: SessionSearchHit } } }
  config.get:
    route: GET /workspaces/:id/config
    summary: Read a workspace's settings document
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200': { type: object, properties: { data: { description: '`{}` when nothing is stored.' } }, required: [ data ] }
  config.update:
    route: PATCH /workspaces/:id/config
    summary: Merge keys into a workspace's settings document
    description: The body is the patch itself. Each top-level key is replaced whole, and null is stored.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
      maxBodyBytes: 262144
      ignoredWhenInvalid: [ body ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body: { type: object }
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ updated ] } }, required: [ status ] }
      '413': { $ref: Error }
  schedules.list:
    route: GET /workspaces/:id/schedules
    summary: List a workspace's schedules, oldest first
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '200': { type: array, items: { $ref: Schedule } } }
  schedules.create:
    route: POST /workspaces/:id/schedules
    summary: Schedule a prompt
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      aliases: { expression: cron_expr }
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          cron_expr: { type: string, minLength: 1, description: 'Five fields: minute, hour, day of month, month, day of week.' }
          prompt: { type: string, minLength: 1 }
          name: { description: Unique within the workspace., type: string }
          timezone: { description: An IANA name. `UTC` by default., type: string }
          enabled: { type: boolean }
        required: [ cron_expr, prompt ]
    answers:
      '201':
        type: object
        properties:
          status: { type: string, examples: [ created ] }
          id: { type: string }
          next_run_at: { type: string, format: date-time }
        required: [ status, id, next_run_at ]
      '409': { $ref: Error }
  schedules.update:
    route: PATCH /workspaces/:id/schedules/:scheduleId
    summary: Change a schedule
    description: A new cron expression or time zone moves the next run.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      aliases: { expression: cron_expr }
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          scheduleId: { type: string, format: uuid }
        required: [ id, scheduleId ]
      body:
        type: object
        properties:
          cron_expr: { type: string, minLength: 1, description: 'Five fields: minute, hour, day of month, month, day of week.' }
          prompt: { type: string, minLength: 1 }
          name: { description: Unique within the workspace., type: string }
          timezone: { description: An IANA name. `UTC` by default., type: string }
          enabled: { type: boolean }
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ updated ] } }, required: [ status ] }
      '404': { $ref: Error }
      '409': { $ref: Error }
  schedules.remove:
    route: DELETE /workspaces/:id/schedules/:scheduleId
    summary: Delete a schedule
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          scheduleId: { type: string, format: uuid }
        required: [ id, scheduleId ]
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ deleted ] } }, required: [ status ] }
      '404': { $ref: Error }
  schedules.run:
    route: POST /workspaces/:id/schedules/:scheduleId/run
    summary: Run a schedule now
    description: The hub sends the prompt. Molecule only returns it, for the caller to send.
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          scheduleId: { type: string, format: uuid }
        required: [ id, scheduleId ]
    answers:
      '200':
        type: object
        properties: { status: { type: string, examples: [ fired ] }, workspace_id: { type: string }, prompt: { type: string } }
        required: [ status, workspace_id, prompt ]
      '404': { $ref: Error }
  schedules.history:
    route: GET /workspaces/:id/schedules/:scheduleId/history
    summary: List a schedule's newest 20 runs
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          scheduleId: { type: string, format: uuid }
        required: [ id, scheduleId ]
    answers: { '200': { type: array, items: { $ref: ScheduleRun } } }
  schedules.health:
    route: GET /workspaces/:id/schedules/health
    summary: See how a peer's schedules are doing
    metadata:
      hubAuth: peer
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: peer
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '200': { type: array, items: { $ref: ScheduleHealth } }, '403': { $ref: Error } }
  schedules.overview:
    route: GET /admin/schedules/health
    summary: See which schedules are overdue, in every workspace
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request: {}
    answers: { '200': { type: array, items: { $ref: ScheduleOverview } } }
  approvals.create:
    route: POST /workspaces/:id/approvals
    summary: Ask a person to approve an action
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          action: { type: string, minLength: 1 }
          reason: { type: string }
          task_id: { type: string }
          context: { description: 'Stored, but never returned.', type: object }
          command: { description: What would be run. Hub only., type: string }
          diff: { description: 'What would be changed, as a unified diff. Hub only.', type: string }
          notify: { description: Send the decision to the agent as a message. Hub only., type: boolean }
        required: [ action ]
    answers:
      '201':
        type: object
        properties:
          approval_id: { type: string }
          status: { type: string, examples: [ pending, approved, denied, escalated ] }
        required: [ approval_id, status ]
  approvals.list:
    route: GET /workspaces/:id/approvals
    summary: List a workspace's newest 50 requests for approval
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '200': { type: array, items: { $ref: Approval } } }
  approvals.get:
    route: GET /workspaces/:id/approvals/:approvalId
    summary: Read one request, or wait for its decision
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: json
      auth: workspace
      waitField: wait_secs
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          approvalId: { type: string, format: uuid }
        required: [ id, approvalId ]
      query:
        type: object
        properties: { wait_secs: { description: 'Hold a pending one for this long, 60 at most.', type: number, minimum: 0 } }
    answers: { '200': { $ref: Approval }, '404': { $ref: Error } }
  approvals.withdraw:
    route: DELETE /workspaces/:id/approvals/:approvalId
    summary: Take back a request that no longer needs an answer
    description: It is kept as denied. One that has been decided stays as it is.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: false
      destructive: true
      hubOnly: true
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          approvalId: { type: string, format: uuid }
        required: [ id, approvalId ]
    answers:
      '200':
        type: object
        properties:
          approval_id: { type: string }
          status: { type: string, examples: [ pending, approved, denied, escalated ] }
        required: [ approval_id, status ]
      '404': { $ref: Error }
  approvals.decide:
    route: POST /workspaces/:id/approvals/:approvalId/decide
    summary: Approve or deny a pending request
    description: On the hub only an admin decides, so that no agent approves itself.
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      aliases: { decision: { approve: approved, reject: denied } }
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          approvalId: { type: string, format: uuid }
        required: [ id, approvalId ]
      body:
        type: object
        properties:
          decision: { type: string, enum: [ approved, denied ] }
          decided_by: { description: '`human` by default.', type: string }
          note: { description: 'For the agent, such as what to do instead. Hub only.', type: string }
        required: [ decision ]
    answers:
      '200':
        type: object
        properties:
          approval_id: { type: string }
          status: { type: string, examples: [ pending, approved, denied, escalated ] }
        required: [ approval_id, status ]
      '404': { $ref: Error }
  approvals.pending:
    route: GET /approvals/pending
    summary: List the newest 50 pending requests of all workspaces
    description: Molecule first denies every request that is older than 10 minutes.
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
      ignoredWhenInvalid: [ query.limit ]
    request:
      query:
        type: object
        properties: { limit: { description: 'How many to return, 500 at most. Hub only.', type: integer } }
    answers: { '200': { type: array, items: { $ref: PendingApproval } } }
  checkpoints.save:
    route: POST /workspaces/:id/checkpoints
    summary: Save a step of a workflow
    description: Saving the same step again replaces it, and keeps its id.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          workflow_id: { type: string, minLength: 1 }
          step_name: { type: string, minLength: 1 }
          step_index: { description: 0 by default., type: integer, minimum: -2147483648, maximum: 2147483647 }
          payload: {}
        required: [ workflow_id, step_name ]
    answers:
      '201':
        type: object
        properties:
          id: { type: string }
          workspace_id: { type: string }
          workflow_id: { type: string }
          step_name: { type: string }
        required: [ id, workspace_id, workflow_id, step_name ]
  checkpoints.latest:
    route: GET /workspaces/:id/checkpoints/latest
    summary: Read the newest checkpoint of any workflow
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '200': { $ref: Checkpoint }, '404': { $ref: Error } }
  checkpoints.list:
    route: GET /workspaces/:id/checkpoints/:wfid
    summary: List a workflow's checkpoints, last step first
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          wfid: { type: string, minLength: 1, description: The workflow. }
        required: [ id, wfid ]
    answers: { '200': { type: array, items: { $ref: Checkpoint } }, '404': { $ref: Error } }
  checkpoints.remove:
    route: DELETE /workspaces/:id/checkpoints/:wfid
    summary: Delete a workflow's checkpoints
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          wfid: { type: string, minLength: 1, description: The workflow. }
        required: [ id, wfid ]
    answers:
      '200':
        type: object
        properties: { deleted: { type: integer }, workflow_id: { type: string } }
        required: [ deleted, workflow_id ]
      '404': { $ref: Error }
  audit.list:
    route: GET /workspaces/:id/audit
    summary: Read a workspace's audit ledger, oldest first
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      paging: { kind: offset, items: events, maxLimit: 500 }
      ignoredWhenInvalid: [ query.limit, query.offset ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query:
        type: object
        properties:
          agent_id: { type: string }
          session_id: { type: string }
          from: { description: At or after this time., type: string, format: date-time }
          to: { description: Before this time., type: string, format: date-time }
          limit: { description: 'How many to return: 100 by default, 500 at most.', type: integer }
          offset: { type: integer }
    answers:
      '200':
        type: object
        properties:
          events:
            anyOf: [ { type: array, items: { $ref: AuditEvent } }, { type: 'null' } ]
            description: Null when nothing matches.
          total: { type: integer, description: The matches on all pages. }
          chain_valid:
            description: Covers this page, and on the hub missing events too. Null when the server has no key, and on Molecule with an offset.
            type: [ boolean, 'null' ]
          head: { description: 'From the hub, when `agent_id` is given.', $ref: AuditHead }
        required: [ events, total, chain_valid ]
  audit.append:
    route: POST /workspaces/:id/audit
    summary: Add events to an agent's audit chain
    description: The hub links and signs them. It needs `AUDIT_LEDGER_SALT`.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: true
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          agent_id: { description: The workspace's id by default., type: string, minLength: 1, maxLength: 256 }
          events:
            minItems: 1
            maxItems: 100
            type: array
            items:
              type: object
              properties:
                id: { type: string, format: uuid, description: Keep it the same on every try. }
                session_id: { type: string, maxLength: 256 }
                operation: { type: string, enum: [ task_start, llm_call, tool_call, task_end ] }
                timestamp: { description: The time of arrival by default., type: string, format: date-time }
                input_hash:
                  anyOf:
                    - type: string
                      pattern: ^[0-9a-f]{64}$
                      examples: [ '0000000000000000000000000000000000000000000000000000000000000000' ]
                    - { type: 'null' }
                output_hash:
                  anyOf:
                    - type: string
                      pattern: ^[0-9a-f]{64}$
                      examples: [ '0000000000000000000000000000000000000000000000000000000000000000' ]
                    - { type: 'null' }
                model_used: { anyOf: [ { type: string, maxLength: 256 }, { type: 'null' } ] }
                human_oversight_flag: { type: boolean }
                risk_flag: { type: boolean }
              required: [ id, session_id, operation ]
        required: [ events ]
    answers:
      '200': { type: object, properties: { events: { type: array, items: { $ref: AuditEvent } } }, required: [ events ] }
      '409': { $ref: Error }
  channels.adapters:
    route: GET /channels/adapters
    summary: List the chat services that a channel can use
    metadata:
      hubAuth: none
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: none
    request: {}
    answers: { '200': { type: array, items: { $ref: ChannelAdapter } } }
  channels.list:
    route: GET /workspaces/:id/channels
    summary: List a workspace's channels, oldest first
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '200': { type: array, items: { $ref: Channel } } }
  channels.create:
    route: POST /workspaces/:id/channels
    summary: Connect a workspace to a chat
    description: A workspace has one channel of each type.
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      aliases: { type: channel_type }
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          config:
            type: object
            description: "The keys of the type's `config_schema`, and `chat_id`. On the hub, `notify: true` also posts the agent's reports there, and `approvers` lists who may decide approvals."
          allowed_users: { description: User or chat ids. Empty allows all., type: array, items: { type: string } }
          enabled: { type: boolean }
          channel_type: { type: string, enum: [ discord, lark, slack, telegram ] }
        required: [ config, channel_type ]
    answers:
      '201':
        type: object
        properties:
          id: { type: string }
          channel_type: { type: string, examples: [ discord, lark, slack, telegram ] }
          enabled: { type: boolean }
        required: [ id, channel_type, enabled ]
      '409': { $ref: Error }
  channels.update:
    route: PATCH /workspaces/:id/channels/:channelId
    summary: Change a channel
    description: '`config` is replaced whole. On the hub, a secret that is sent back masked is kept.'
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          channelId: { type: string, format: uuid }
        required: [ id, channelId ]
      body:
        type: object
        properties:
          config:
            type: object
            description: "The keys of the type's `config_schema`, and `chat_id`. On the hub, `notify: true` also posts the agent's reports there, and `approvers` lists who may decide approvals."
          allowed_users: { description: User or chat ids. Empty allows all., type: array, items: { type: string } }
          enabled: { type: boolean }
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ updated ] } }, required: [ status ] }
      '404': { $ref: Error }
  channels.remove:
    route: DELETE /workspaces/:id/channels/:channelId
    summary: Delete a channel
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          channelId: { type: string, format: uuid }
        required: [ id, channelId ]
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ deleted ] } }, required: [ status ] }
      '404': { $ref: Error }
  channels.send:
    route: POST /workspaces/:id/channels/:channelId/send
    summary: Post a message to a channel's chats
    description: Molecule answers `sent` even when the chat service refused the message. The hub answers 502.
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          channelId: { type: string, format: uuid }
        required: [ id, channelId ]
      body: { type: object, properties: { text: { type: string, minLength: 1 } }, required: [ text ] }
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ sent ] } }, required: [ status ] }
      '404': { $ref: Error }
      '409': { $ref: Error }
      '429': { $ref: Error }
      '502': { $ref: Error }
  channels.test:
    route: POST /workspaces/:id/channels/:channelId/test
    summary: Post a test message to a channel's chats
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties:
          id: { type: string, format: uuid, description: The workspace. }
          channelId: { type: string, format: uuid }
        required: [ id, channelId ]
    answers:
      '200':
        type: object
        properties: { status: { type: string, examples: [ ok ] }, message: { type: string } }
        required: [ status, message ]
      '404': { $ref: Error }
      '429': { $ref: Error }
      '502': { $ref: Error }
  channels.discover:
    route: POST /channels/discover
    summary: Find the chats that a Telegram bot has seen
    description: This removes the bot's webhook at Telegram, unless one of the hub's channels uses it.
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: admin
      aliases: { type: channel_type }
    request:
      body:
        type: object
        properties:
          channel_type: { type: string, enum: [ discord, lark, slack, telegram ], description: Only `telegram` can do this. }
          bot_token: { type: string, minLength: 1 }
          workspace_id: { type: string, minLength: 1 }
        required: [ channel_type, bot_token, workspace_id ]
    answers:
      '200':
        type: object
        properties:
          bot_username: { type: string }
          chats:
            anyOf:
              - type: array
                items:
                  type: object
                  properties: { chat_id: { type: string }, name: { type: string }, type: { type: string } }
                  required: [ chat_id, name, type ]
              - { type: 'null' }
          can_read_all_group_messages: { type: boolean }
          privacy_warning: { type: string }
          hint: { type: string }
        required: [ bot_username, chats, can_read_all_group_messages, privacy_warning, hint ]
  webhooks.github:
    route: POST /webhooks/github
    summary: Take an event from GitHub
    description: '`X-Hub-Signature-256` must sign the body. Comments and failed runs go to the agent. New issues and reviews make schedules due.'
    metadata:
      hubAuth: none
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: none
      rawBody: true
      relays: successes
      maxBodyBytes: 1048576
    request: { body: { $ref: GithubEventInput } }
    answers:
      '200': { anyOf: [ { $ref: SchedulesTriggered }, { $ref: QueuedForPoll }, { $ref: A2aResponse }, { type: string } ] }
      '202': { anyOf: [ { $ref: IgnoredEvent }, { $ref: QueuedForPush }, { $ref: A2aResponse }, { type: string } ] }
      '402': { $ref: Error }
      '403': { $ref: Error }
      '404': { $ref: Error }
      '409': { $ref: Error }
      '502':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          delivery_confirmed: { type: boolean }
        required: [ error ]
      '503':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          status:
            type: string
            examples: [ provisioning, awaiting_agent, online, degraded, offline, paused, hibernating, hibernated, failed, removed ]
          busy: { type: boolean }
          native_session: { type: boolean }
          waking: { type: boolean }
          restarting: { type: boolean }
        required: [ error ]
  webhooks.githubForWorkspace:
    route: POST /webhooks/github/:id
    summary: Take an event from GitHub for one workspace
    description: '`X-Hub-Signature-256` must sign the body. Comments and failed runs go to the agent. New issues and reviews make schedules due.'
    metadata:
      hubAuth: none
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: none
      rawBody: true
      relays: successes
      maxBodyBytes: 1048576
      onlyTypeChecked: [ params.id ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body: { $ref: GithubEventInput }
    answers:
      '200': { anyOf: [ { $ref: SchedulesTriggered }, { $ref: QueuedForPoll }, { $ref: A2aResponse }, { type: string } ] }
      '202': { anyOf: [ { $ref: IgnoredEvent }, { $ref: QueuedForPush }, { $ref: A2aResponse }, { type: string } ] }
      '402': { $ref: Error }
      '403': { $ref: Error }
      '404': { $ref: Error }
      '409': { $ref: Error }
      '502':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          delivery_confirmed: { type: boolean }
        required: [ error ]
      '503':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          status:
            type: string
            examples: [ provisioning, awaiting_agent, online, degraded, offline, paused, hibernating, hibernated, failed, removed ]
          busy: { type: boolean }
          native_session: { type: boolean }
          waking: { type: boolean }
          restarting: { type: boolean }
        required: [ error ]
  webhooks.chat:
    route: POST /webhooks/:type
    summary: Take a message from a chat service
    description: "The body is the service's own: JSON, or a form for a Slack command."
    metadata:
      hubAuth: none
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: none
      rawBody: true
    request:
      params:
        type: object
        properties: { type: { type: string, description: 'One of discord, lark, slack, telegram.' } }
        required: [ type ]
      body: { anyOf: [ { type: object }, { type: string } ] }
    answers:
      '200':
        anyOf:
          - type: object
            properties:
              status: { type: string, examples: [ accepted, ignored, no_channel, unknown_agent ] }
              requested_slug: { type: string }
              available_slugs: { anyOf: [ { type: array, items: { type: string } }, { type: 'null' } ] }
            required: [ status ]
          - { type: object, properties: { challenge: { type: string } }, required: [ challenge ] }
          - type: object
            properties: { response_type: { type: string }, text: { type: string } }
            required: [ response_type ]
            description: What Slack shows for a command. Hub only.
          - type: string
            format: starts_with
            pattern: ^\{"challenge":.*
            description: Molecule follows Slack's challenge with a second JSON document.
      '401': { $ref: Error }
      '404': { $ref: Error }
  plugins.registry:
    route: GET /plugins
    summary: List the server's plugins
    metadata:
      hubAuth: none
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: none
    request:
      query: { type: object, properties: { runtime: { description: Only those that run on this., type: string } } }
    answers: { '200': { type: array, items: { $ref: Plugin } } }
  plugins.sources:
    route: GET /plugins/sources
    summary: List the kinds of source that plugins can come from
    metadata:
      hubAuth: none
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: none
    request: {}
    answers:
      '200':
        type: object
        properties: { schemes: { type: array, items: { type: string, examples: [ github, local ] } } }
        required: [ schemes ]
  plugins.list:
    route: GET /workspaces/:id/plugins
    summary: List the plugins installed in a workspace
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      onlyTypeChecked: [ params.id ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '200': { type: array, items: { $ref: Plugin } } }
  plugins.available:
    route: GET /workspaces/:id/plugins/available
    summary: List the server's plugins that suit a workspace's runtime
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      onlyTypeChecked: [ params.id ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '200': { type: array, items: { $ref: Plugin } } }
  plugins.compatibility:
    route: GET /workspaces/:id/plugins/compatibility
    summary: See which installed plugins would work on another runtime
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      onlyTypeChecked: [ params.id ]
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query: { type: object, properties: { runtime: { type: string, minLength: 1 } }, required: [ runtime ] }
    answers:
      '200':
        type: object
        properties:
          target_runtime: { type: string }
          compatible: { type: array, items: { $ref: Plugin } }
          incompatible: { type: array, items: { $ref: Plugin } }
          all_compatible: { type: boolean }
        required: [ target_runtime, compatible, incompatible, all_compatible ]
  plugins.install:
    route: POST /workspaces/:id/plugins
    summary: Install a plugin in a workspace
    description: The hub verifies and records it, for the agent to download. Molecule restarts the container.
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      timeoutMs: 310000
      maxBodyBytes: 65536
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          source: { type: string, minLength: 1, description: 'A name, `local://<name>` or `github://<owner>/<repo>#<ref>`.' }
          sha256: { description: 'The digest of `plugin.yaml`, in hex.', type: string }
        required: [ source ]
    answers:
      '200':
        type: object
        properties:
          status: { type: string, examples: [ installed ] }
          plugin: { type: string }
          source: { type: string }
          warnings: { description: What was left out. Hub only., type: array, items: { type: string } }
        required: [ status, plugin, source ]
      '400':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          source: { type: string }
          available_schemes: { type: array, items: { type: string } }
        required: [ error ]
      '403': { $ref: Error }
      '404': { $ref: PluginFetchError }
      '413': { $ref: PluginFetchError }
      '422': { $ref: PluginFetchError }
      '502': { $ref: PluginFetchError }
      '503': { $ref: Error }
      '504': { $ref: PluginFetchError }
  plugins.uninstall:
    route: DELETE /workspaces/:id/plugins/:name
    summary: Remove a plugin from a workspace
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. }, name: { type: string, minLength: 1 } }
        required: [ id, name ]
    answers:
      '200':
        type: object
        properties: { status: { type: string, examples: [ uninstalled ] }, plugin: { type: string } }
        required: [ status, plugin ]
      '503': { $ref: Error }
  plugins.download:
    route: GET /workspaces/:id/plugins/:name/download
    summary: Download a plugin as a gzipped tar
    metadata:
      hubAuth: bearer
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: binary
      auth: workspace
      responseType: application/gzip
      timeoutMs: 310000
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. }, name: { type: string, minLength: 1 } }
        required: [ id, name ]
      query:
        type: object
        properties:
          source: { type: string, minLength: 1, description: 'A name, `local://<name>` or `github://<owner>/<repo>#<ref>`.' }
    answers:
      '200': { type: string, format: binary, contentEncoding: binary }
      '400':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          source: { type: string }
          available_schemes: { type: array, items: { type: string } }
          resolved_name: { type: string }
          requested_name: { type: string }
        required: [ error ]
      '404': { $ref: PluginFetchError }
      '413': { $ref: PluginFetchError }
      '422': { $ref: PluginFetchError }
      '502': { $ref: PluginFetchError }
      '504': { $ref: PluginFetchError }
  plugins.getAllowlist:
    route: GET /orgs/:id/plugins/allowlist
    summary: List the plugins that an org may install
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace that stands for the org. } }
        required: [ id ]
    answers:
      '200':
        type: object
        properties:
          org_id: { type: string }
          allow_all: { type: boolean }
          plugins:
            type: array
            items:
              type: object
              properties:
                plugin_name: { type: string }
                enabled_by: { type: string }
                enabled_at: { type: string, format: date-time }
              required: [ plugin_name, enabled_by, enabled_at ]
        required: [ org_id, allow_all, plugins ]
      '403': { $ref: Error }
      '404': { $ref: Error }
  plugins.setAllowlist:
    route: PUT /orgs/:id/plugins/allowlist
    summary: Replace the list of plugins that an org may install
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: admin
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace that stands for the org. } }
        required: [ id ]
      body:
        type: object
        properties:
          plugins: { description: None allows all., type: array, items: { type: string, minLength: 1 } }
          enabled_by: { type: string, minLength: 1 }
        required: [ enabled_by ]
    answers:
      '200':
        type: object
        properties:
          org_id: { type: string }
          allow_all: { type: boolean }
          plugins: { anyOf: [ { type: array, items: { type: string } }, { type: 'null' } ] }
        required: [ org_id, allow_all, plugins ]
      '400':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          plugin_name: { type: string }
          detail: { type: string }
        required: [ error ]
      '403': { $ref: Error }
      '404': { $ref: Error }
  org.templates:
    route: GET /org/templates
    summary: List the server's org templates
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request: {}
    answers: { '200': { type: array, items: { $ref: OrgTemplateSummary } } }
  org.import:
    route: POST /org/import
    summary: Create a team from an org template
    description: Every call creates new workspaces. The hub creates all or none. On Molecule, 207 means that it stopped partway and kept what it had made.
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
      timeoutMs: 600000
      maxBodyBytes: 16777216
    request:
      body:
        type: object
        properties:
          dir: { description: One of the server's templates. Wins over `template`., type: string }
          template: { $ref: OrgTemplateInput }
          force: { description: Go on although required variables are missing., type: boolean }
          lenient:
            description: 'Hub only: leave out the parts of `template` that cannot be used, with a warning for each, as it does for `dir`.'
            type: boolean
    answers:
      '201': { $ref: ImportedOrg }
      '207':
        type: object
        properties:
          org: { type: string }
          workspaces:
            type: array
            items:
              type: object
              properties:
                id: { type: string }
                name: { type: string }
                tier: { type: integer }
                channels: { type: array, items: { type: string } }
                plugins: { description: Those that were installed. Hub only., type: array, items: { type: string } }
                channels_skipped:
                  type: array
                  items:
                    type: object
                    properties: { workspace: { type: string }, type: { type: string }, reason: { type: string } }
                    required: [ workspace, type, reason ]
              required: [ id, name, tier ]
            description: Each parent comes before its children.
          count: { type: integer }
          warnings: { description: 'What was left out, and why. Hub only.', type: array, items: { type: string } }
          error: { type: string }
        required: [ org, workspaces, count, error ]
      '404': { $ref: Error }
      '412':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          missing_env: { type: array, items: { $ref: EnvRequirement } }
          required_env: { type: array, items: { $ref: EnvRequirement } }
          template: { type: string }
          suggestion: { type: string }
        required: [ error, missing_env, required_env, template, suggestion ]
  templates.list:
    route: GET /templates
    summary: List the server's workspace templates
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request: {}
    answers: { '200': { type: array, items: { $ref: Template } } }
  templates.import:
    route: POST /templates/import
    summary: Make a workspace template from files
    description: A missing `config.yaml` is written for it.
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
      exactText: true
      maxBodyBytes: 10485760
    request:
      body:
        type: object
        properties:
          name: { type: string, minLength: 1 }
          files:
            type: object
            additionalProperties: { type: string }
            description: The content of each file, by relative path.
        required: [ name, files ]
    answers:
      '201':
        type: object
        properties: { status: { type: string, examples: [ imported ] }, id: { type: string }, name: { type: string } }
        required: [ status, id, name ]
      '409':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          id: { type: string }
        required: [ error, id ]
  bundles.export:
    route: GET /bundles/export/:id
    summary: Export a workspace and everything under it
    description: Secret values are left out. Only the hub includes memories and schedules.
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
      timeoutMs: 600000
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '200': { $ref: Bundle }, '404': { $ref: Error } }
  bundles.import:
    route: POST /bundles/import
    summary: Create workspaces from a bundle
    description: 'They get new ids, and the top one becomes a root. The hub creates all or none. On Molecule a failure is also a 201: read each `status`.'
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
      timeoutMs: 600000
      maxBodyBytes: 268435456
    request: { body: { $ref: BundleDraftInput } }
    answers: { '201': { $ref: ImportedBundle } }
  teams.expand:
    route: POST /workspaces/:id/expand
    summary: Expand a workspace into its team
    description: The hub shows the children. Molecule creates those that the workspace's template lists, again on each call.
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200':
        type: object
        properties:
          status: { type: string, examples: [ expanded ] }
          children:
            type: array
            items:
              type: object
              properties: { id: { type: string }, name: { type: string }, role: { type: string } }
              required: [ id, name, role ]
        required: [ status, children ]
      '404': { $ref: Error }
  teams.collapse:
    route: POST /workspaces/:id/collapse
    summary: Collapse a team, which on Molecule removes the children
    description: The hub only hides them. To fold a team on any server, set the workspace's `collapsed`.
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200':
        type: object
        properties:
          status: { type: string, examples: [ collapsed ] }
          removed: { type: array, items: { type: string }, description: Their names. }
        required: [ status, removed ]
  agents.assign:
    route: POST /workspaces/:id/agent
    summary: Record which model a workspace's agent uses
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body: { type: object, properties: { model: { type: string, minLength: 1 } }, required: [ model ] }
    answers: { '201': { $ref: AgentRecord }, '404': { $ref: Error }, '409': { $ref: Error } }
  agents.replace:
    route: PATCH /workspaces/:id/agent
    summary: Replace a workspace's agent record with a new one
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body: { type: object, properties: { model: { type: string, minLength: 1 } }, required: [ model ] }
    answers:
      '200':
        type: object
        properties: { agent_id: { type: string }, model: { type: string }, old_model: { type: string } }
        required: [ agent_id, model, old_model ]
      '404': { $ref: Error }
  agents.remove:
    route: DELETE /workspaces/:id/agent
    summary: Remove a workspace's agent record
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200':
        type: object
        properties: { status: { type: string, examples: [ removed ] }, agent_id: { type: string } }
        required: [ status, agent_id ]
      '404': { $ref: Error }
  agents.move:
    route: POST /workspaces/:id/agent/move
    summary: Move an agent record to another workspace
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties: { target_workspace_id: { type: string, format: uuid } }
        required: [ target_workspace_id ]
    answers:
      '200':
        type: object
        properties:
          agent_id: { type: string }
          model: { type: string }
          from_workspace: { type: string }
          to_workspace: { type: string }
        required: [ agent_id, model, from_workspace, to_workspace ]
      '404': { $ref: Error }
      '409': { $ref: Error }
  budget.get:
    route: GET /workspaces/:id/budget
    summary: Read a workspace's spending and its limit
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '200': { $ref: Budget }, '404': { $ref: Error } }
  budget.update:
    route: PATCH /workspaces/:id/budget
    summary: Set or clear a workspace's spending limit
    description: At the limit, messages to the workspace are refused with 402.
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          budget_limit:
            description: In US cents; a fraction is dropped. Null clears it.
            anyOf: [ { type: number, minimum: 0 }, { type: 'null' } ]
          token_limit:
            description: Tokens in a UTC month. Null clears it. Hub only.
            anyOf: [ { type: number, minimum: 0 }, { type: 'null' } ]
          monthly_spend: { description: Corrects this month's spend. Hub only., type: integer, minimum: 0, maximum: 1000000000000 }
    answers: { '200': { $ref: Budget }, '404': { $ref: Error } }
  budget.usage:
    route: GET /workspaces/:id/metrics
    summary: Read a workspace's token use for the current UTC day
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query:
        type: object
        properties:
          period: { description: '`day` by default. Hub only.', type: string, enum: [ day, month ] }
          task_id:
            description: All of one task, whatever the period. Hub only.
            type: string
            minLength: 1
            maxLength: 256
    answers: { '200': { $ref: Usage }, '404': { $ref: Error } }
  budget.report:
    route: POST /workspaces/:id/metrics
    summary: Add the tokens and cost of one turn to a workspace's use
    description: The answer says whether the budget is now used up.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: true
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          report_id:
            type: string
            minLength: 1
            maxLength: 256
            description: A report that is sent again with this id counts once.
          task_id: { type: string, minLength: 1, maxLength: 256 }
          model: { type: string, minLength: 1, maxLength: 256 }
          input_tokens: { type: integer, minimum: 0, maximum: 1000000000, description: Without those that were read from a cache. }
          output_tokens: { type: integer, minimum: 0, maximum: 1000000000 }
          cached_tokens:
            description: They do not count towards a limit in tokens.
            type: integer
            minimum: 0
            maximum: 1000000000
          cost_usd: { description: Left out when no price is known., type: number, minimum: 0, maximum: 1000000 }
        required: [ report_id, input_tokens, output_tokens ]
    answers: { '200': { $ref: Budget }, '404': { $ref: Error } }
  budget.byTask:
    route: GET /usage
    summary: Read what each agent used for some tasks
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: json
      auth: admin
    request:
      query:
        type: object
        properties:
          task_id: { minItems: 1, maxItems: 200, type: array, items: { type: string, minLength: 1, maxLength: 256 } }
        required: [ task_id ]
    answers: { '200': { type: array, items: { $ref: TaskUsage } } }
  instructions.list:
    route: GET /instructions
    summary: List the standing instructions for agents
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
      ignoredWhenInvalid: [ query.scope, query.workspace_id ]
    request:
      query:
        type: object
        properties:
          scope: { type: string, enum: [ global, workspace ] }
          workspace_id: { description: Only the enabled ones that apply to this workspace., type: string, format: uuid }
    answers: { '200': { type: array, items: { $ref: Instruction } } }
  instructions.create:
    route: POST /instructions
    summary: Add an instruction for every agent, or for one
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request:
      body:
        type: object
        properties:
          scope: { type: string, enum: [ global, workspace ] }
          scope_target: { description: 'The workspace, for that scope.', type: string, format: uuid }
          title: { type: string, minLength: 1, maxLength: 200 }
          content: { type: string, minLength: 1, maxLength: 8192 }
          priority: { description: Higher comes first., type: integer, minimum: -2147483648, maximum: 2147483647 }
        required: [ scope, title, content ]
    answers: { '201': { type: object, properties: { id: { type: string } }, required: [ id ] } }
  instructions.update:
    route: PUT /instructions/:id
    summary: Change some fields of an instruction
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: admin
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The instruction. } }
        required: [ id ]
      body:
        type: object
        properties:
          title: { type: string, maxLength: 200 }
          content: { type: string, maxLength: 8192 }
          priority: { description: Higher comes first., type: integer, minimum: -2147483648, maximum: 2147483647 }
          enabled: { type: boolean }
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ updated ] } }, required: [ status ] }
      '404': { $ref: Error }
  instructions.remove:
    route: DELETE /instructions/:id
    summary: Delete an instruction
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: admin
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The instruction. } }
        required: [ id ]
    answers:
      '200': { type: object, properties: { status: { type: string, examples: [ deleted ] } }, required: [ status ] }
      '404': { $ref: Error }
  instructions.resolve:
    route: GET /workspaces/:id/instructions/resolve
    summary: Read the instructions that apply to a workspace, as one text
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200':
        type: object
        properties:
          workspace_id: { type: string }
          instructions: { type: string, description: Markdown. Empty when none apply. }
        required: [ workspace_id, instructions ]
  traces.list:
    route: GET /workspaces/:id/traces
    summary: List a workspace's newest 20 Langfuse traces
    description: Langfuse's answer is relayed. Without Langfuse, the answer is an empty list.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      onlyTypeChecked: [ params.id ]
      relays: all
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '200': { anyOf: [ { $ref: TracePage }, { type: array, items: { type: object } } ] } }
  traces.transcript:
    route: GET /workspaces/:id/transcript
    summary: Read the session log of a workspace's agent
    description: Molecule relays the agent's own answer, so any field may be missing. The hub gives the lines that the agent has stored.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
      ignoredWhenInvalid: [ query.since, query.limit ]
      relays: all
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      query:
        type: object
        properties:
          since: { description: How many lines to skip., type: integer }
          limit: { description: How many lines to return., type: integer }
          task_id: { description: Only the lines of this task. Hub only., type: string, minLength: 1, maxLength: 256 }
          newest: { description: 'The last lines, not the first. Hub only.', type: boolean }
    answers: { '200': { $ref: Transcript }, '404': { $ref: Error }, '502': { $ref: Error }, '503': { $ref: Error } }
  traces.append:
    route: POST /workspaces/:id/transcript
    summary: Add lines to a workspace's transcript, or bring them up to date
    description: Long text is cut, and what looks like a secret is taken out.
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: true
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          lines:
            minItems: 1
            maxItems: 100
            type: array
            items:
              type: object
              properties:
                id:
                  type: string
                  minLength: 1
                  maxLength: 256
                  description: A line with a known id keeps its place, and each field that is left out.
                task_id: { type: string, minLength: 1, maxLength: 256 }
                kind: { type: string, enum: [ prompt, reply, tool_call, error ] }
                text: { type: string }
                tool_kind: { type: string, minLength: 1, maxLength: 256 }
                status: { type: string, enum: [ pending, in_progress, completed, failed ] }
                detail: { type: string }
              required: [ id, kind ]
        required: [ lines ]
    answers:
      '200': { type: object, properties: { cursor: { type: integer } }, required: [ cursor ] }
      '404': { $ref: Error }
  traces.lines:
    route: GET /transcript
    summary: List the newest 500 lines that any agents stored for some tasks, oldest first
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: json
      auth: admin
    request:
      query:
        type: object
        properties:
          task_id: { minItems: 1, maxItems: 200, type: array, items: { type: string, minLength: 1, maxLength: 256 } }
          kind: { type: string, enum: [ prompt, reply, tool_call, error ] }
        required: [ task_id ]
    answers:
      '200':
        type: array
        items:
          type: object
          properties:
            id: { type: string }
            number: { type: integer, description: "Its place in the agent's transcript, from 1." }
            task_id: { type: [ string, 'null' ] }
            kind: { type: string, examples: [ prompt, reply, tool_call, error ] }
            text: { type: string, description: 'Of a tool call, its title.' }
            tool_kind: { description: 'Such as `read`, `edit` or `execute`.', type: [ string, 'null' ] }
            status: { anyOf: [ { type: string, examples: [ pending, in_progress, completed, failed ] }, { type: 'null' } ] }
            detail: { description: "A tool call's command, diff or output.", type: [ string, 'null' ] }
            created_at: { type: string, format: date-time }
            updated_at: { type: string, format: date-time }
            workspace_id: { type: string }
          required: [ id, number, task_id, kind, text, tool_kind, status, detail, created_at, updated_at, workspace_id ]
  canvas.getViewport:
    route: GET /canvas/viewport
    summary: Read where the canvas was last panned and zoomed
    metadata:
      hubAuth: none
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: none
    request: {}
    answers: { '200': { $ref: Viewport } }
  canvas.setViewport:
    route: PUT /canvas/viewport
    summary: Save where the canvas is panned and zoomed
    description: A server has one viewport. A field that is left out is stored as 0.
    metadata:
      hubAuth: canvas
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: canvas
    request: { body: { type: object, properties: { x: { type: number }, y: { type: number }, zoom: { type: number } } } }
    answers: { '200': { type: object, properties: { status: { type: string, examples: [ saved ] } }, required: [ status ] } }
  console.createCode:
    route: POST /console/codes
    summary: Issue a code that signs one browser in to the console
    description: It works once, within 10 minutes.
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: true
      transport: json
      auth: admin
    request: {}
    answers:
      '201':
        type: object
        properties: { auth_token: { type: string, description: The code. }, expires_at: { type: string, format: date-time } }
        required: [ auth_token, expires_at ]
  console.signIn:
    route: POST /console/sessions
    summary: Exchange a sign-in code for a session token with admin rights
    description: The session lasts 7 days.
    metadata:
      hubAuth: none
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: true
      transport: json
      auth: none
    request: { body: { type: object, properties: { code: { type: string, maxLength: 200 } }, required: [ code ] } }
    answers:
      '201':
        type: object
        properties:
          auth_token: { type: string, description: Shown this once. }
          expires_at: { type: string, format: date-time }
        required: [ auth_token, expires_at ]
      '410': { $ref: Error }
  console.signOut:
    route: DELETE /console/sessions/current
    summary: End the caller's own console session
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: true
      transport: json
      auth: admin
    request: {}
    answers:
      '200':
        type: object
        properties: { revoked: { type: integer, description: How many sessions ended. } }
        required: [ revoked ]
  console.signOutAll:
    route: DELETE /console/sessions
    summary: End every console session, and void every unused code
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: true
      transport: json
      auth: admin
    request: {}
    answers:
      '200':
        type: object
        properties: { revoked: { type: integer, description: How many sessions ended. } }
        required: [ revoked ]
  console.launcher:
    route: GET /console/launcher
    summary: Read the command that starts the MCP server on the hub's machine
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: json
      auth: admin
    request: {}
    answers:
      '200':
        type: object
        properties: { command: { type: string }, args: { type: array, items: { type: string } } }
        required: [ command, args ]
  console.jobs:
    route: GET /console/jobs
    summary: List the first task of each job, newest first, with the totals of the job
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: json
      auth: admin
    request:
      query:
        type: object
        properties:
          target_id: { type: string, format: uuid }
          limit: { description: 'How many to return: 50 by default, 500 at most.', type: integer }
    answers: { '200': { type: array, items: { $ref: JobTask } } }
  console.job:
    route: GET /console/jobs/:task_id
    summary: Read the job that a task belongs to, with costs and its newest 300 tool calls
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: json
      auth: admin
    request: { params: { type: object, properties: { task_id: { type: string, format: uuid } }, required: [ task_id ] } }
    answers:
      '200':
        type: object
        properties:
          tasks: { type: array, items: { $ref: JobTask } }
          tool_calls: { type: array, items: { $ref: JobToolCall } }
        required: [ tasks, tool_calls ]
      '404': { $ref: Error }
  console.attention:
    route: GET /console/attention
    summary: List the unread messages, open questions and failed jobs that wait for the user
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: json
      auth: admin
    request: {}
    answers: { '200': { $ref: Attention } }
  console.dismiss:
    route: POST /console/attention/dismiss
    summary: Note that the user has seen that some jobs failed
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: true
      transport: json
      auth: admin
    request:
      body:
        type: object
        properties: { task_ids: { minItems: 1, maxItems: 500, type: array, items: { type: string, format: uuid } } }
        required: [ task_ids ]
    answers:
      '200':
        type: object
        properties: { count: { type: integer, description: How many had not been seen. } }
        required: [ count ]
  console.activity:
    route: GET /console/activity
    summary: List the newest 300 rows of messages and delegations between any agents
    description: A row of more than 128 KiB comes without its bodies. The list ends at 4 MiB.
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: true
      transport: json
      auth: admin
    request:
      query:
        type: object
        properties: { workspace_id: { description: Sent by or to this workspace., type: string, format: uuid } }
    answers: { '200': { type: array, items: { $ref: Activity } } }
  artifacts.create:
    route: POST /workspaces/:id/artifacts
    summary: Create or import a git repository for a workspace
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          description: { type: string }
          read_only: { type: boolean }
          name: { description: '`molecule-ws-<id>` by default.', type: string, pattern: '^[A-Za-z0-9][\w-]{0,62}$' }
          import_url: { type: string, format: starts_with, pattern: ^https:\/\/.* }
          import_branch: { type: string }
          import_depth: { type: integer }
    answers: { '201': { $ref: Artifact }, '409': { $ref: Error }, '502': { $ref: Error }, '503': { $ref: Error } }
  artifacts.get:
    route: GET /workspaces/:id/artifacts
    summary: Read a workspace's git repository
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers:
      '200':
        type: object
        properties:
          artifact: { $ref: Artifact }
          cf_status: { type: string, examples: [ ok, unavailable ] }
          cf_repo: { $ref: ArtifactRepository }
          cf_error: { type: string }
        required: [ artifact, cf_status ]
      '404': { $ref: Error }
      '502': { $ref: Error }
      '503': { $ref: Error }
  artifacts.fork:
    route: POST /workspaces/:id/artifacts/fork
    summary: Fork a workspace's git repository
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          description: { type: string }
          read_only: { type: boolean }
          name: { type: string, pattern: '^[A-Za-z0-9][\w-]{0,62}$' }
          default_branch_only: { type: boolean }
        required: [ name ]
    answers:
      '201':
        type: object
        properties: { fork: { $ref: ArtifactRepository }, object_count: { type: integer }, remote_url: { type: string } }
        required: [ fork, object_count, remote_url ]
      '404': { $ref: Error }
      '502': { $ref: Error }
      '503': { $ref: Error }
  artifacts.createToken:
    route: POST /workspaces/:id/artifacts/token
    summary: Issue a short-lived git credential for a workspace's repository
    metadata:
      hubAuth: workspace
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties:
          scope: { description: '`write` by default.', type: string, enum: [ read, write ] }
          ttl: { description: 'In seconds: an hour by default, a week at most.', type: integer }
    answers:
      '201':
        type: object
        properties:
          token_id: { type: string }
          token: { type: string, description: Shown this once. }
          scope: { type: string, examples: [ read, write ] }
          expires_at: { type: string, format: date-time }
          clone_url: { type: string }
          message: { type: string }
        required: [ token_id, token, scope, expires_at, clone_url, message ]
      '404': { $ref: Error }
      '502': { $ref: Error }
      '503': { $ref: Error }
  admin.exportMemories:
    route: GET /admin/memories/export
    summary: Export every scoped memory, oldest first
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
      timeoutMs: 600000
    request: {}
    answers: { '200': { type: array, items: { $ref: ExportedMemory } } }
  admin.importMemories:
    route: POST /admin/memories/import
    summary: Import scoped memories, matching workspaces by name
    description: An unknown name or a duplicate is skipped. A bad scope or time counts as an error.
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
      maxBodyBytes: 268435456
      timeoutMs: 3600000
    request:
      body:
        type: array
        items:
          type: object
          properties:
            id: { type: string }
            content: { type: string }
            scope: { type: string, examples: [ LOCAL, TEAM, GLOBAL ] }
            workspace_name: { type: string }
            namespace: { description: '`general` by default.', type: string }
            created_at: { description: An RFC 3339 time. Now by default., type: string }
            workspace_id: { type: string }
            workspace_path: { type: array, items: { type: string }, description: The names from the root down to the workspace. }
            team_id: { type: string, description: The head of the team that holds a TEAM memory. }
            team_path: { type: array, items: { type: string } }
            kind: { type: string, examples: [ fact, summary, checkpoint ] }
            source: { type: string, examples: [ agent, runtime, user ] }
            pin: { type: boolean }
            expires_at: { type: [ string, 'null' ] }
    answers:
      '200':
        type: object
        properties:
          imported: { type: integer }
          skipped: { type: integer }
          errors: { type: integer }
          total: { type: integer }
          problems:
            description: Why the first 100 that failed did so.
            type: array
            items:
              type: object
              properties: { index: { type: integer }, error: { type: string }, hint: { type: string } }
              required: [ index, error, hint ]
        required: [ imported, skipped, errors, total ]
  admin.reportBootstrapFailure:
    route: POST /admin/workspaces/:id/bootstrap-failed
    summary: Mark a workspace that is still provisioning as failed
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: false
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
      body:
        type: object
        properties: { error: { type: string }, log_tail: { description: The last 8192 bytes are kept., type: string } }
    answers:
      '200': { type: object, properties: { ok: { type: boolean }, no_change: { type: boolean } }, required: [ ok ] }
  admin.refreshImages:
    route: POST /admin/workspace-images/refresh
    summary: Pull the runtimes' images, and recreate their containers
    metadata:
      hubAuth: admin
      safeToRepeat: false
      readOnly: false
      destructive: true
      hubOnly: false
      transport: json
      auth: admin
      timeoutMs: 600000
      ignoredWhenInvalid: [ query.recreate ]
    request:
      query:
        type: object
        properties:
          runtime: { description: Only this one., type: string }
          recreate: { description: True by default., type: boolean }
    answers:
      '200': { $ref: RefreshedImages }
      '400':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          known_runtimes: { type: array, items: { type: string } }
        required: [ error ]
      '500':
        type: object
        properties:
          error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
          code: { type: string }
          hint: { description: The next step., type: string }
          retryable: { type: boolean }
          retry_after: { description: Seconds to wait before the next try., type: integer }
          partial_result: { $ref: RefreshedImages }
        required: [ error ]
  admin.githubToken:
    route: GET /admin/github-installation-token
    summary: Get a token of the server's GitHub App
    metadata:
      hubAuth: admin
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: admin
    request: {}
    answers: { '200': { $ref: GithubToken }, '404': { $ref: Error } }
  admin.workspaceGithubToken:
    route: GET /workspaces/:id/github-installation-token
    summary: Get a token of the server's GitHub App, as a workspace
    metadata:
      hubAuth: workspace
      safeToRepeat: true
      readOnly: true
      destructive: false
      hubOnly: false
      transport: json
      auth: workspace
    request:
      params:
        type: object
        properties: { id: { type: string, format: uuid, description: The workspace. } }
        required: [ id ]
    answers: { '200': { $ref: GithubToken }, '404': { $ref: Error } }
schemas:
  A2aMessage:
    type: object
    properties:
      kind: { type: string, examples: [ message ] }
      role: { type: string, examples: [ user, agent ] }
      messageId: { description: The platform makes one when it is missing., type: string }
      parts: { type: array, items: { $ref: A2aPart } }
      metadata: { anyOf: [ { $ref: A2aMetadata }, { type: 'null' } ] }
  A2aMessageInput:
    type: object
    properties:
      kind: { type: string, examples: [ message ] }
      role: { type: string, examples: [ user, agent ] }
      messageId: { description: The platform makes one when it is missing., type: string }
      parts: { type: array, items: { $ref: A2aPartInput } }
      metadata: { anyOf: [ { $ref: A2aMetadataInput }, { type: 'null' } ] }
  A2aMetadata:
    type: object
    properties:
      delegation_id: { type: string }
      in_reply_to: { description: The `messageId` that this message answers., type: string }
      expects_reply: { description: 'False on a reply, so that exchanges end.', type: boolean }
  A2aMetadataInput:
    type: object
    properties:
      delegation_id: { type: string }
      in_reply_to: { description: The `messageId` that this message answers., type: string }
      expects_reply: { description: 'False on a reply, so that exchanges end.', type: boolean }
  A2aPart:
    type: object
    properties:
      kind: { type: string, examples: [ text, file, data ] }
      type: { type: string, examples: [ text, file, data ] }
      text: { type: string }
      file:
        type: object
        properties:
          uri: { type: string }
          name: { type: string }
          mimeType: { type: string }
          size: { type: integer }
          bytes: { description: 'The content in base64, in place of a URI.', type: string }
      data: {}
  A2aPartInput:
    type: object
    properties:
      kind: { type: string, examples: [ text, file, data ] }
      type: { type: string, examples: [ text, file, data ] }
      text: { type: string }
      file:
        type: object
        properties:
          uri: { type: string }
          name: { type: string }
          mimeType: { type: string }
          size: { type: integer }
          bytes: { description: 'The content in base64, in place of a URI.', type: string }
      data: {}
  A2aRequestInput:
    type: object
    properties:
      jsonrpc: { type: string }
      id: { type: [ string, number, 'null' ] }
      method: { type: string, examples: [ message/send, tasks/send, tasks/get ] }
      params:
        type: object
        properties: { message: { $ref: A2aMessageInput }, metadata: { anyOf: [ { type: object }, { type: 'null' } ] } }
  A2aResponse:
    type: object
    properties:
      jsonrpc: { type: string }
      id: { type: [ string, number, 'null' ] }
      result: {}
      error:
        anyOf:
          - anyOf: [ { type: string }, { type: object, properties: { code: { type: integer }, message: { type: string } } } ]
          - { type: 'null' }
  Activity:
    type: object
    properties:
      id: { type: string }
      workspace_id: { type: string }
      activity_type:
        type: string
        examples: [ a2a_send, a2a_receive, task_update, agent_log, skill_promotion, memory_write, error, delegation, cron_run, memory_write_global ]
      source_id: { description: Null when a person or a schedule sent it., type: [ string, 'null' ] }
      target_id: { type: [ string, 'null' ] }
      method: { type: [ string, 'null' ] }
      summary: { type: [ string, 'null' ] }
      status: { type: string }
      duration_ms: { anyOf: [ { type: integer }, { type: 'null' } ] }
      error_detail: { type: [ string, 'null' ] }
      created_at: { type: string, format: date-time }
      request_body: {}
      response_body: {}
      tool_trace: {}
      sole_reader: { description: 'The row has just come, and nobody else is waiting on this log. Hub only.', type: boolean }
      has_more: { description: True on the last row of a page that was cut short for its size. Hub only., type: boolean }
    required: [ id, workspace_id, activity_type, source_id, target_id, method, summary, status, duration_ms, error_detail, created_at ]
  AgentRecord:
    type: object
    properties: { agent_id: { type: string }, model: { type: string } }
    required: [ agent_id, model ]
  Approval:
    type: object
    properties:
      id: { type: string }
      action: { type: string }
      reason: { type: [ string, 'null' ] }
      status: { type: string, examples: [ pending, approved, denied, escalated ] }
      created_at: { type: string, format: date-time }
      command: { description: What would be run. Hub only., type: [ string, 'null' ] }
      diff: { description: What would be changed. Hub only., type: [ string, 'null' ] }
      task_id: { type: [ string, 'null' ] }
      decided_by:
        description: '`auto-expired` when nobody answered in time, `withdrawn` when the agent gave up.'
        type: [ string, 'null' ]
      note: { description: What the person added. Hub only., type: [ string, 'null' ] }
      decided_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
    required: [ id, action, reason, status, created_at, task_id, decided_by, decided_at ]
  Artifact:
    type: object
    properties:
      remote_url: { type: string }
      description: { type: string }
      created_at: { type: string, format: date-time }
      updated_at: { type: string, format: date-time }
      id: { type: string }
      workspace_id: { type: string }
      cf_repo_name: { type: string }
      cf_namespace: { type: string }
    required: [ created_at, updated_at, id, workspace_id, cf_repo_name, cf_namespace ]
  ArtifactRepository:
    type: object
    properties:
      remote_url: { type: string }
      description: { type: string }
      created_at: { type: string, format: date-time }
      updated_at: { type: string, format: date-time }
      name: { type: string }
      id: { type: string }
      read_only: { type: boolean }
    required: [ created_at, updated_at, name ]
  Attention:
    type: object
    properties:
      messages:
        type: array
        items:
          type: object
          properties:
            workspace_id: { type: string }
            count: { type: integer }
            newest_id: { type: string, description: The newest one's row in the log. }
            newest_at: { type: string, format: date-time }
            preview: { type: string, description: 'The first 1,000 characters of the newest.' }
          required: [ workspace_id, count, newest_id, newest_at, preview ]
        description: The unread messages of each agent.
      questions: { type: array, items: { $ref: Task }, description: The user's tasks that wait for an answer. }
      failures:
        type: array
        items: { $ref: Task }
        description: The first task of each failed job, until it is dismissed.
    required: [ messages, questions, failures ]
  AuditEvent:
    type: object
    properties:
      id: { type: string }
      workspace_id: { type: string }
      timestamp: { type: string, format: date-time }
      agent_id: { type: string }
      session_id: { type: string }
      operation: { type: string, examples: [ task_start, llm_call, tool_call, task_end ] }
      input_hash: { description: 'SHA-256, in hex.', type: [ string, 'null' ] }
      output_hash: { description: 'SHA-256, in hex.', type: [ string, 'null' ] }
      model_used: { description: The name of a model or a tool., type: [ string, 'null' ] }
      human_oversight_flag: { type: boolean }
      risk_flag: { type: boolean }
      prev_hmac: { description: Null on an agent's first event., type: [ string, 'null' ] }
      hmac: { type: string }
    required: [ id, workspace_id, timestamp, agent_id, session_id, operation, input_hash, output_hash, model_used, human_oversight_flag, risk_flag, prev_hmac, hmac ]
  AuditHead:
    type: object
    properties:
      workspace_id: { type: string }
      agent_id: { type: string }
      length: { type: integer }
      last_hmac: { type: [ string, 'null' ] }
      seal: { type: string }
    required: [ workspace_id, agent_id, length, last_hmac, seal ]
  Budget:
    type: object
    properties:
      budget_limit: { anyOf: [ { type: integer }, { type: 'null' } ], description: In US cents. Null means no limit. }
      monthly_spend: { type: integer, description: 'In US cents, as the agent reports it.' }
      budget_remaining: { anyOf: [ { type: integer }, { type: 'null' } ], description: Below zero when overspent. }
      token_limit: { description: Null means no limit. Hub only., anyOf: [ { type: integer }, { type: 'null' } ] }
      monthly_tokens: { description: Input and output tokens. Hub only., type: integer }
      unpriced_tokens: { description: 'Those of them with no price known, which the spend leaves out. Hub only.', type: integer }
      exceeded: { description: Whether either limit has been reached. Hub only., type: boolean }
    required: [ budget_limit, monthly_spend, budget_remaining ]
  Bundle:
    type: object
    properties:
      schema: { type: string, examples: [ '1.0' ] }
      id: { type: string }
      name: { type: string }
      description: { type: string, description: The workspace's role. }
      tier: { type: integer }
      model: { type: string }
      system_prompt: { type: string }
      skills:
        type: array
        items:
          type: object
          properties:
            id: { type: string }
            name: { type: string }
            description: { type: string }
            files: { type: object, additionalProperties: { type: string } }
          required: [ id, name, description, files ]
      tools:
        type: array
        items: { type: object, properties: { id: { type: string }, config: { type: object } }, required: [ id, config ] }
      prompts:
        type: object
        additionalProperties: { type: string }
        description: By file name. `config.yaml` is among them.
      agent_card: {}
      author: { type: string }
      version: { type: string }
      runtime: { type: string, description: Wins over the one in `config.yaml`. }
      max_concurrent_tasks: { type: integer }
      budget_limit: { anyOf: [ { type: integer }, { type: 'null' } ] }
      canvas: { type: object, properties: { x: { type: number }, y: { type: number } }, required: [ x, y ] }
      config: { type: object, description: The settings document. }
      memories:
        type: array
        items:
          type: object
          properties:
            content: { type: string }
            scope: { type: string }
            namespace: { type: string }
            kind: { type: string }
            source: { type: string }
            pin: { type: boolean }
            created_at: { type: string }
            expires_at: { type: string }
          required: [ content ]
        description: Those that the workspace wrote.
      schedules:
        type: array
        items:
          type: object
          properties:
            name: { type: string }
            cron_expr: { type: string }
            timezone: { type: string }
            prompt: { type: string }
            enabled: { type: boolean }
            author: { description: Present if the agent wrote the prompt., type: string, examples: [ agent ] }
          required: [ cron_expr, prompt ]
      plugins:
        type: array
        items:
          type: object
          properties:
            source: { type: string }
            archive: { description: 'A gzipped tar, in base64. Without it, `source` is fetched.', type: string }
          required: [ source ]
      secret_keys: { type: array, items: { type: string }, description: 'The names of its secrets, without their values.' }
      sub_workspaces: { type: array, items: { $ref: Bundle } }
    required: [ schema, id, name, description, tier, model, system_prompt, skills, tools, prompts, agent_card, author, version, sub_workspaces ]
  BundleDraftInput:
    type: object
    properties:
      schema: { type: string, examples: [ '1.0' ] }
      id: { type: string }
      name: { type: string }
      description: { type: string, description: The workspace's role. }
      tier: { type: integer }
      model: { type: string }
      system_prompt: { type: string }
      skills:
        type: array
        items:
          type: object
          properties:
            id: { type: string }
            name: { type: string }
            description: { type: string }
            files: { type: object, additionalProperties: { type: string } }
      tools: { type: array, items: { type: object, properties: { id: { type: string }, config: { type: object } } } }
      prompts:
        type: object
        additionalProperties: { type: string }
        description: By file name. `config.yaml` is among them.
      agent_card: {}
      author: { type: string }
      version: { type: string }
      runtime: { type: string, description: Wins over the one in `config.yaml`. }
      max_concurrent_tasks: { type: integer }
      budget_limit: { anyOf: [ { type: integer }, { type: 'null' } ] }
      canvas: { type: object, properties: { x: { type: number }, y: { type: number } }, required: [ x, y ] }
      config: { type: object, description: The settings document. }
      memories:
        type: array
        items:
          type: object
          properties:
            content: { type: string }
            scope: { type: string }
            namespace: { type: string }
            kind: { type: string }
            source: { type: string }
            pin: { type: boolean }
            created_at: { type: string }
            expires_at: { type: string }
          required: [ content ]
        description: Those that the workspace wrote.
      schedules:
        type: array
        items:
          type: object
          properties:
            name: { type: string }
            cron_expr: { type: string }
            timezone: { type: string }
            prompt: { type: string }
            enabled: { type: boolean }
            author: { description: Present if the agent wrote the prompt., type: string, examples: [ agent ] }
          required: [ cron_expr, prompt ]
      plugins:
        type: array
        items:
          type: object
          properties:
            source: { type: string }
            archive: { description: 'A gzipped tar, in base64. Without it, `source` is fetched.', type: string }
          required: [ source ]
      secret_keys: { type: array, items: { type: string }, description: 'The names of its secrets, without their values.' }
      sub_workspaces: { type: array, items: { $ref: BundleDraftInput } }
  Channel:
    type: object
    properties:
      id: { type: string }
      workspace_id: { type: string }
      channel_type: { type: string, examples: [ discord, lark, slack, telegram ] }
      config: { type: object, description: '`bot_token` is masked. Molecule shows the other secrets.' }
      author:
        description: Who set it up, and so whom its messages come from. Hub only.
        type: string
        examples: [ admin, agent ]
      enabled: { type: boolean }
      allowed_users: { anyOf: [ { type: array, items: { type: string } }, { type: 'null' } ] }
      message_count: { type: integer }
      created_at: { type: string, format: date-time }
      updated_at: { type: string, format: date-time }
      last_message_at: { type: string, format: date-time }
      last_error: { description: Why listening or an answer last failed. Hub only., type: string }
      last_ignored: { description: 'Whose message last reached no agent, and why. Hub only.', type: string }
    required: [ id, workspace_id, channel_type, config, enabled, allowed_users, message_count, created_at, updated_at ]
  ChannelAdapter:
    type: object
    properties:
      type: { type: string, examples: [ discord, lark, slack, telegram ] }
      display_name: { type: string }
      config_schema:
        type: array
        items:
          type: object
          properties:
            key: { type: string }
            label: { type: string }
            type: { type: string, examples: [ text, password ] }
            required: { type: boolean }
            sensitive: { type: boolean }
            placeholder: { type: string }
            help: { type: string }
          required: [ key, label, type, required, sensitive ]
    required: [ type, display_name, config_schema ]
  ChatHistoryMessage:
    type: object
    properties:
      id: { type: string }
      role: { type: string, examples: [ user, agent, system ], description: '`system` tells of a failure.' }
      content: { type: string }
      attachments: { anyOf: [ { type: array, items: { $ref: FileReference } }, { type: 'null' } ] }
      timestamp: { type: string, format: date-time }
    required: [ id, role, content, timestamp ]
  Checkpoint:
    type: object
    properties:
      id: { type: string }
      workspace_id: { type: string }
      workflow_id: { type: string }
      step_name: { type: string }
      step_index: { type: integer }
      completed_at: { type: string, format: date-time }
      payload: {}
    required: [ id, workspace_id, workflow_id, step_name, step_index, completed_at ]
  CreatedWorkspace:
    type: object
    properties:
      id: { type: string }
      status:
        type: string
        examples: [ provisioning, awaiting_agent, online, degraded, offline, paused, hibernating, hibernated, failed, removed ]
      external: { type: boolean }
      awareness_namespace: { type: string }
      workspace_access: { type: string, examples: [ none, read_only, read_write ] }
      connection:
        description: Present for an external workspace that has no URL.
        type: object
        properties:
          workspace_id: { type: string }
          platform_url: { type: string }
          auth_token: { type: string, description: 'Shown once, when it is made. Empty at other times.' }
          registry_endpoint: { type: string }
          heartbeat_endpoint: { type: string }
          curl_register_template: { type: string }
          python_snippet: { type: string }
        required: [ workspace_id, platform_url, auth_token, registry_endpoint, heartbeat_endpoint, curl_register_template, python_snippet ]
    required: [ id, status ]
  Delegation:
    type: object
    properties:
      id: { type: string, description: "The row's id, not the delegation's." }
      type: { type: string, examples: [ delegation ] }
      source_id: { type: string }
      target_id: { type: string }
      summary: { type: string }
      status: { type: string, examples: [ pending, dispatched, queued, input-required, completed, failed ] }
      created_at: { type: string, format: date-time }
      delegation_id: { type: string }
      error: { type: string }
      response_preview: { description: The first 300 bytes of the answer., type: string }
      response_text: { description: 'The whole answer. Hub only, with `delegation_id`.', type: string }
    required: [ id, type, source_id, target_id, summary, status, created_at ]
  EnvRequirement:
    anyOf:
      - { type: string }
      - { type: object, properties: { any_of: { type: array, items: { type: string } } }, required: [ any_of ] }
  EnvRequirementInput:
    anyOf:
      - { type: string }
      - { type: object, properties: { any_of: { type: array, items: { type: string } } }, required: [ any_of ] }
  Error:
    type: object
    properties:
      error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
      code: { type: string }
      hint: { description: The next step., type: string }
      retryable: { type: boolean }
      retry_after: { description: Seconds to wait before the next try., type: integer }
    required: [ error ]
  ExportedMemory:
    type: object
    properties:
      id: { type: string }
      content: { type: string }
      scope: { type: string, examples: [ LOCAL, TEAM, GLOBAL ] }
      namespace: { type: string }
      created_at: { type: string, format: date-time }
      workspace_name: { type: string }
      workspace_id: { type: string }
      workspace_path: { type: array, items: { type: string }, description: The names from the root down to the workspace. }
      team_id: { type: string, description: The head of the team that holds a TEAM memory. }
      team_path: { type: array, items: { type: string } }
      kind: { type: string, examples: [ fact, summary, checkpoint ] }
      source: { type: string, examples: [ agent, runtime, user ] }
      pin: { type: boolean }
      expires_at: { type: [ string, 'null' ] }
    required: [ id, content, scope, namespace, created_at, workspace_name ]
  FileEntry:
    type: object
    properties: { path: { type: string }, size: { type: integer }, dir: { type: boolean } }
    required: [ path, size, dir ]
  FileReference:
    type: object
    properties:
      uri: { type: string, minLength: 1 }
      name: { type: string, minLength: 1 }
      mimeType: { type: string }
      size: { type: integer }
    required: [ uri, name ]
  FileReferenceInput:
    type: object
    properties:
      uri: { type: string, minLength: 1 }
      name: { type: string, minLength: 1 }
      mimeType: { type: string }
      size: { type: integer }
    required: [ uri, name ]
  GithubEventInput:
    type: object
    properties:
      action: { type: string }
      workspace_id: { description: 'The target, when the path names none.', type: string }
  GithubToken:
    type: object
    properties: { token: { type: string }, expires_at: { type: string, format: date-time } }
    required: [ token, expires_at ]
  IgnoredEvent:
    type: object
    properties: { status: { type: string, const: ignored }, reason: { type: string } }
    required: [ status, reason ]
  ImportedBundle:
    type: object
    properties:
      workspace_id: { type: string }
      name: { type: string }
      status: { type: string, examples: [ provisioning, failed ] }
      error: { type: string }
      warnings: { description: What was left out of the team. On the top one., type: array, items: { type: string } }
      missing_secrets: { description: Those of `secret_keys` that have to be set again., type: array, items: { type: string } }
      children: { type: array, items: { $ref: ImportedBundle } }
    required: [ workspace_id, name, status ]
  ImportedOrg:
    type: object
    properties:
      org: { type: string }
      workspaces:
        type: array
        items:
          type: object
          properties:
            id: { type: string }
            name: { type: string }
            tier: { type: integer }
            channels: { type: array, items: { type: string } }
            plugins: { description: Those that were installed. Hub only., type: array, items: { type: string } }
            channels_skipped:
              type: array
              items:
                type: object
                properties: { workspace: { type: string }, type: { type: string }, reason: { type: string } }
                required: [ workspace, type, reason ]
          required: [ id, name, tier ]
        description: Each parent comes before its children.
      count: { type: integer }
      warnings: { description: 'What was left out, and why. Hub only.', type: array, items: { type: string } }
    required: [ org, workspaces, count ]
  Instruction:
    type: object
    properties:
      id: { type: string }
      scope: { type: string, examples: [ global, workspace ] }
      scope_target: { type: [ string, 'null' ] }
      title: { type: string }
      content: { type: string }
      priority: { type: integer }
      enabled: { type: boolean }
      created_at: { type: string, format: date-time }
      updated_at: { type: string, format: date-time }
    required: [ id, scope, scope_target, title, content, priority, enabled, created_at, updated_at ]
  JobTask:
    type: object
    properties:
      id: { type: string, description: "A delegation's task has the delegation's id, if that is a UUID." }
      context_id: { type: string, description: The conversation that it belongs to. }
      parent_id: { description: The task that it was made for., type: [ string, 'null' ] }
      root_id: { type: string, description: The first task of its job. }
      sender_id: { description: Null when a person or a schedule sent it., type: [ string, 'null' ] }
      target_id: { type: string }
      state:
        type: string
        examples: [ submitted, working, input-required, completed, failed, canceled, rejected ]
      status_text: { type: string, description: 'The question, the progress, or why it did not complete.' }
      waiting_for:
        anyOf: [ { type: string, examples: [ agent, offline_agent, paused_agent, subtasks, answer ] }, { type: 'null' } ]
        description: Null while its agent is at work on it, and once it has ended.
      preview: { type: string, description: The first 200 bytes of the request. }
      answer_preview: { type: string, description: The first 300 bytes of the answer. }
      version: { type: integer, description: Rises with each change. }
      created_at: { type: string, format: date-time }
      started_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
      updated_at: { type: string, format: date-time }
      ended_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ], description: Null while it is open. }
      origin: { type: string, examples: [ user, schedule, chat, agent ], description: Who asked for it. }
      tasks: { type: integer }
      open_tasks: { type: integer }
      tokens: { type: integer, description: Input and output. }
      unpriced_tokens: { type: integer, description: Those of them that the cost leaves out. }
      cost_usd: { type: number }
    required: [ id, context_id, parent_id, root_id, sender_id, target_id, state, status_text, waiting_for, preview, answer_preview, version, created_at, started_at, updated_at, ended_at, origin, tasks, open_tasks, tokens, unpriced_tokens, cost_usd ]
  JobToolCall:
    type: object
    properties:
      id: { type: string }
      number: { type: integer, description: "Its place in the agent's transcript, from 1." }
      task_id: { type: [ string, 'null' ] }
      kind: { type: string, examples: [ prompt, reply, tool_call, error ] }
      text: { type: string, description: 'Of a tool call, its title.' }
      tool_kind: { description: 'Such as `read`, `edit` or `execute`.', type: [ string, 'null' ] }
      status: { anyOf: [ { type: string, examples: [ pending, in_progress, completed, failed ] }, { type: 'null' } ] }
      created_at: { type: string, format: date-time }
      updated_at: { type: string, format: date-time }
    required: [ id, number, task_id, kind, text, tool_kind, status, created_at, updated_at ]
  KeyValueEntry:
    type: object
    properties:
      key: { type: string }
      value: {}
      version: { type: integer, description: 'Starts at 1, and rises with each write.' }
      expires_at: { type: string, format: date-time }
      updated_at: { type: string, format: date-time }
    required: [ key, value, version, updated_at ]
  LabelledNamespace:
    type: object
    properties:
      name: { type: string }
      kind: { type: string, examples: [ workspace, team, org ] }
      label: { type: string, description: 'For people, as `Team (lead)`.' }
    required: [ name, kind, label ]
  ListedWorkspace:
    type: object
    properties:
      id: { type: string }
      name: { type: string }
      role: { type: [ string, 'null' ] }
      tier: { type: integer }
      status:
        type: string
        examples: [ provisioning, awaiting_agent, online, degraded, offline, paused, hibernating, hibernated, failed, removed ]
      url: { type: string, description: Empty when the workspace has no address. }
      parent_id: { type: [ string, 'null' ] }
      active_tasks: { type: integer }
      agent_card: { description: 'As the agent registered it, or null.' }
      runtime: { type: string }
      max_concurrent_tasks: { type: integer }
      last_error_rate: { type: number }
      uptime_seconds: { type: integer }
      x: { type: number }
      y: { type: number }
      collapsed: { type: boolean }
      provision_timeout_ms: { type: integer }
      delivery_mode: { type: string, examples: [ push, poll ] }
      last_heartbeat_at: { description: Hub only., anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
      current_task: { type: string }
      last_sample_error: { type: string }
      workspace_dir: { type: [ string, 'null' ] }
      budget_limit: { anyOf: [ { type: integer }, { type: 'null' } ], description: In US cents. }
      monthly_spend: { type: integer, description: In US cents. }
      token_limit: { description: Null means no limit. Hub only., anyOf: [ { type: integer }, { type: 'null' } ] }
      monthly_tokens: { description: Input and output tokens. Hub only., type: integer }
      unpriced_tokens: { description: 'Those of them with no price known, which the spend leaves out. Hub only.', type: integer }
    required: [ id, name, role, tier, status, url, parent_id, active_tasks, agent_card, runtime, max_concurrent_tasks, last_error_rate, uptime_seconds, x, y, collapsed, current_task, last_sample_error, workspace_dir, budget_limit, monthly_spend ]
  McpResponse:
    type: object
    properties:
      jsonrpc: { type: string }
      id: { type: [ string, number, 'null' ] }
      result:
        type: object
        properties:
          protocolVersion: { type: string }
          capabilities: { type: object }
          serverInfo:
            type: object
            properties: { name: { type: string }, version: { type: string } }
            required: [ name, version ]
          tools:
            type: array
            items:
              type: object
              properties: { name: { type: string }, description: { type: string }, inputSchema: { type: object } }
              required: [ name, description, inputSchema ]
          content:
            type: array
            items:
              type: object
              properties: { type: { type: string, examples: [ text ] }, text: { type: string } }
              required: [ type, text ]
          isError: { type: boolean }
      error:
        type: object
        properties: { code: { type: integer }, message: { type: string } }
        required: [ code, message ]
    required: [ jsonrpc, id ]
  NamespacedMemory:
    type: object
    properties:
      id: { type: string }
      namespace: { type: string }
      content: { type: string }
      kind: { type: string, examples: [ fact, summary, checkpoint ] }
      source: { type: string }
      created_at: { type: string, format: date-time }
      expires_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
      pin: { type: boolean }
      score: { type: [ number, 'null' ] }
    required: [ id, namespace, content, kind, source, created_at ]
  OrgDefaultsInput:
    type: object
    properties:
      runtime: { type: string }
      tier: { type: integer }
      model: { type: string }
      plugins:
        description: Added to the defaults. A leading `!` or `-` takes one away.
        type: array
        items: { type: string }
      initial_prompt: { type: string }
      initial_prompt_file: { type: string }
      idle_prompt: { type: string }
      idle_prompt_file: { type: string }
      idle_interval_seconds: { type: integer }
      category_routing: { type: object, additionalProperties: { type: array, items: { type: string } } }
      initial_memories:
        type: array
        items: { type: object, properties: { content: { type: string }, scope: { type: string } } }
  OrgNodeInput:
    type: object
    properties:
      runtime: { type: string }
      tier: { type: integer }
      model: { type: string }
      plugins:
        description: Added to the defaults. A leading `!` or `-` takes one away.
        type: array
        items: { type: string }
      initial_prompt: { type: string }
      initial_prompt_file: { type: string }
      idle_prompt: { type: string }
      idle_prompt_file: { type: string }
      idle_interval_seconds: { type: integer }
      category_routing: { type: object, additionalProperties: { type: array, items: { type: string } } }
      initial_memories:
        type: array
        items: { type: object, properties: { content: { type: string }, scope: { type: string } } }
      name: { type: string }
      role: { type: string }
      template: { type: string }
      files_dir: { type: string }
      system_prompt: { type: string }
      workspace_dir: { type: string }
      workspace_access: { type: string }
      max_concurrent_tasks: { type: integer }
      external: { type: boolean }
      url: { type: string }
      canvas: { type: object, properties: { x: { type: number }, y: { type: number } } }
      required_env: { type: array, items: { $ref: EnvRequirementInput } }
      recommended_env: { type: array, items: { $ref: EnvRequirementInput } }
      schedules:
        type: array
        items:
          type: object
          properties:
            name: { type: string }
            cron_expr: { type: string }
            timezone: { type: string }
            prompt: { type: string }
            prompt_file: { type: string }
            enabled: { type: boolean }
      channels:
        type: array
        items:
          type: object
          properties:
            type: { type: string }
            config: { type: object, additionalProperties: { type: string } }
            allowed_users: { type: array, items: { type: string } }
            enabled: { type: boolean }
      children: { type: array, items: { $ref: OrgNodeInput } }
  OrgTemplateInput:
    type: object
    properties:
      name: { type: string, minLength: 1 }
      description: { type: string }
      defaults: { $ref: OrgDefaultsInput }
      global_memories:
        type: array
        items: { type: object, properties: { content: { type: string }, scope: { type: string } } }
      required_env: { type: array, items: { $ref: EnvRequirementInput } }
      recommended_env: { type: array, items: { $ref: EnvRequirementInput } }
      workspaces: { type: array, items: { $ref: OrgNodeInput } }
    required: [ name ]
  OrgTemplateSummary:
    type: object
    properties:
      dir: { type: string }
      name: { type: string }
      description: { type: string }
      workspaces: { type: integer, description: 'How many, at every depth.' }
      required_env: { type: array, items: { $ref: EnvRequirement } }
      recommended_env: { type: array, items: { $ref: EnvRequirement } }
    required: [ dir, name, description, workspaces, required_env, recommended_env ]
  OrgToken:
    type: object
    properties:
      id: { type: string }
      prefix: { type: string, description: The token's first 8 characters. }
      name: { type: string }
      org_id: { type: string }
      created_by: { description: '`admin-token`, `session` or `org-token:<prefix>`.', type: string }
      created_at: { type: string, format: date-time }
      last_used_at: { type: string, format: date-time }
    required: [ id, prefix, created_at ]
  Peer:
    type: object
    properties:
      id: { type: string }
      name: { type: string }
      role: { type: [ string, 'null' ] }
      tier: { type: integer }
      status:
        type: string
        examples: [ provisioning, awaiting_agent, online, degraded, offline, paused, hibernating, hibernated, failed, removed ]
      url: { type: string, description: Empty when the workspace has no address. }
      parent_id: { type: [ string, 'null' ] }
      active_tasks: { type: integer }
      agent_card: { description: 'As the agent registered it, or null.' }
    required: [ id, name, role, tier, status, url, parent_id, active_tasks, agent_card ]
  PendingApproval:
    type: object
    properties:
      id: { type: string }
      action: { type: string }
      reason: { type: [ string, 'null' ] }
      status: { type: string, examples: [ pending, approved, denied, escalated ] }
      created_at: { type: string, format: date-time }
      command: { description: What would be run. Hub only., type: [ string, 'null' ] }
      diff: { description: What would be changed. Hub only., type: [ string, 'null' ] }
      workspace_id: { type: string }
      workspace_name: { type: string }
      task_id: { description: Hub only., type: string }
    required: [ id, action, reason, status, created_at, workspace_id, workspace_name ]
  Plugin:
    type: object
    properties:
      name: { type: string }
      version: { type: string }
      description: { type: string }
      author: { type: string }
      tags: { anyOf: [ { type: array, items: { type: string } }, { type: 'null' } ] }
      skills: { anyOf: [ { type: array, items: { type: string } }, { type: 'null' } ] }
      runtimes: { anyOf: [ { type: array, items: { type: string } }, { type: 'null' } ], description: None means all. }
      supported_on_runtime: { description: Present on an installed plugin., type: boolean }
      warnings: { description: What was left out of it. Hub only., type: array, items: { type: string } }
    required: [ name, version, description, author, tags, skills, runtimes ]
  PluginFetchError:
    type: object
    properties:
      error: { type: string, description: 'The cause. The wording is not stable: branch on the status or code.' }
      code: { type: string }
      hint: { description: The next step., type: string }
      retryable: { type: boolean }
      retry_after: { description: Seconds to wait before the next try., type: integer }
      source: { type: string }
    required: [ error ]
  QueuedForPoll:
    type: object
    properties:
      status: { type: string, const: queued }
      delivery_mode: { type: string, examples: [ poll ] }
      method: { type: string }
    required: [ status, delivery_mode, method ]
  QueuedForPush:
    type: object
    properties:
      queued: { type: boolean, const: true }
      queue_id: { type: string }
      queue_depth: { type: integer }
      message: { type: string }
    required: [ queued, queue_id, queue_depth, message ]
  RefreshedImages:
    type: object
    properties:
      pulled: { type: array, items: { type: string } }
      failed: { type: array, items: { type: string } }
      recreated: { type: array, items: { type: string } }
    required: [ pulled, failed, recreated ]
  Schedule:
    type: object
    properties:
      id: { type: string }
      name: { type: string }
      enabled: { type: boolean }
      last_run_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
      next_run_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
      run_count: { type: integer }
      last_status: { type: string, examples: [ '', ok, error, skipped, stale ], description: Empty before the first run. }
      last_error: { type: string }
      workspace_id: { type: string }
      cron_expr: { type: string }
      timezone: { type: string }
      prompt: { type: string }
      source: { type: string, examples: [ runtime, template ], description: '`template` when an org import made it.' }
      author:
        description: Who wrote the prompt, and so whom it comes from. Hub only.
        type: string
        examples: [ admin, agent ]
      created_at: { type: string, format: date-time }
      updated_at: { type: string, format: date-time }
    required: [ id, name, enabled, last_run_at, next_run_at, run_count, last_status, last_error, workspace_id, cron_expr, timezone, prompt, source, created_at, updated_at ]
  ScheduleHealth:
    type: object
    properties:
      id: { type: string }
      name: { type: string }
      enabled: { type: boolean }
      last_run_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
      next_run_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
      run_count: { type: integer }
      last_status: { type: string, examples: [ '', ok, error, skipped, stale ], description: Empty before the first run. }
      last_error: { type: string }
    required: [ id, name, enabled, last_run_at, next_run_at, run_count, last_status, last_error ]
  ScheduleOverview:
    type: object
    properties:
      workspace_id: { type: string }
      workspace_name: { type: string }
      schedule_id: { type: string }
      schedule_name: { type: string }
      cron_expr: { type: string }
      last_run_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
      expected_next_run: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
      status: { type: string, examples: [ never_run, stale, ok ] }
      stale_threshold_seconds: { type: integer, description: Twice the gap between the next two runs. }
    required: [ workspace_id, workspace_name, schedule_id, schedule_name, cron_expr, last_run_at, expected_next_run, status, stale_threshold_seconds ]
  ScheduleRun:
    type: object
    properties:
      timestamp: { type: string, format: date-time }
      duration_ms: { anyOf: [ { type: integer }, { type: 'null' } ] }
      status: { anyOf: [ { type: string, examples: [ '', ok, error, skipped, stale ] }, { type: 'null' } ] }
      error_detail: { type: string }
      request: { description: 'The schedule as it was, with its prompt or why it was skipped.' }
    required: [ timestamp, duration_ms, status, error_detail, request ]
  SchedulesTriggered:
    type: object
    properties:
      status: { type: string, const: triggered }
      event: { type: string }
      action: { type: string }
      schedules_affected: { type: integer }
    required: [ status, event, action, schedules_affected ]
  ScopedMemory:
    type: object
    properties:
      id: { type: string }
      workspace_id: { type: string, description: The author. }
      author_name: { description: From `recall` and `searchAll`., type: string }
      content: { type: string }
      scope: { type: string, examples: [ LOCAL, TEAM, GLOBAL ] }
      namespace: { type: string }
      created_at: { type: string, format: date-time }
      similarity_score: { description: Present when the search was by meaning., type: number }
      score: { description: Present when ranked by relevance. Higher is better., type: number }
    required: [ id, workspace_id, content, scope, namespace, created_at ]
  SecretMeta:
    type: object
    properties:
      key: { type: string }
      has_value: { type: boolean }
      scope: { type: string, examples: [ workspace, global ] }
      created_at: { type: string, format: date-time }
      updated_at: { type: string, format: date-time }
    required: [ key, has_value, scope, created_at, updated_at ]
  SessionSearchHit:
    type: object
    properties:
      kind: { type: string, examples: [ activity, memory ] }
      id: { type: string }
      workspace_id: { type: string }
      label: { type: string, description: "The row's type, or the memory's scope." }
      content: { type: string, description: "The row's summary, or the memory's text." }
      method: { type: string }
      status: { type: string }
      created_at: { type: string, format: date-time }
      request_body: {}
      response_body: {}
    required: [ kind, id, workspace_id, label, content, method, status, created_at ]
  SocketEvent:
    type: object
    properties:
      event:
        type: string
        examples: [ WORKSPACE_PROVISIONING, WORKSPACE_AWAITING_AGENT, WORKSPACE_ONLINE, WORKSPACE_OFFLINE, WORKSPACE_DEGRADED, WORKSPACE_PAUSED, WORKSPACE_HIBERNATED, WORKSPACE_PROVISION_FAILED, WORKSPACE_REMOVED, WORKSPACE_HEARTBEAT, WORKSPACE_EXPANDED, WORKSPACE_COLLAPSED, TASK_UPDATED, AGENT_CARD_UPDATED, AGENT_MESSAGE, A2A_RESPONSE, ACTIVITY_LOGGED, DELEGATION_SENT, DELEGATION_STATUS, DELEGATION_COMPLETE, DELEGATION_FAILED, TASK_CHANGED, LOOP_STOPPED, APPROVAL_REQUESTED, APPROVAL_ESCALATED, APPROVAL_APPROVED, APPROVAL_DENIED, USAGE_REPORTED, BUDGET_EXCEEDED, TRANSCRIPT_LINE, AGENT_ASSIGNED, AGENT_REMOVED, AGENT_REPLACED, AGENT_MOVED, CRON_EXECUTED, CRON_SKIPPED, CHANNEL_MESSAGE ]
      workspace_id: { type: string }
      timestamp: { type: string, format: date-time }
      payload: {}
    required: [ event, workspace_id, timestamp, payload ]
  StoredEvent:
    type: object
    properties:
      id: { type: string }
      event_type:
        type: string
        examples: [ WORKSPACE_PROVISIONING, WORKSPACE_AWAITING_AGENT, WORKSPACE_ONLINE, WORKSPACE_OFFLINE, WORKSPACE_DEGRADED, WORKSPACE_PAUSED, WORKSPACE_HIBERNATED, WORKSPACE_PROVISION_FAILED, WORKSPACE_REMOVED, WORKSPACE_HEARTBEAT, WORKSPACE_EXPANDED, WORKSPACE_COLLAPSED, TASK_UPDATED, AGENT_CARD_UPDATED, AGENT_MESSAGE, A2A_RESPONSE, ACTIVITY_LOGGED, DELEGATION_SENT, DELEGATION_STATUS, DELEGATION_COMPLETE, DELEGATION_FAILED, TASK_CHANGED, LOOP_STOPPED, APPROVAL_REQUESTED, APPROVAL_ESCALATED, APPROVAL_APPROVED, APPROVAL_DENIED, USAGE_REPORTED, BUDGET_EXCEEDED, TRANSCRIPT_LINE, AGENT_ASSIGNED, AGENT_REMOVED, AGENT_REPLACED, AGENT_MOVED, CRON_EXECUTED, CRON_SKIPPED, CHANNEL_MESSAGE ]
      workspace_id: { type: [ string, 'null' ] }
      payload: {}
      created_at: { type: string, format: date-time }
    required: [ id, event_type, workspace_id, payload, created_at ]
  StreamEvent:
    type: object
    properties:
      type:
        type: string
        examples: [ WORKSPACE_PROVISIONING, WORKSPACE_AWAITING_AGENT, WORKSPACE_ONLINE, WORKSPACE_OFFLINE, WORKSPACE_DEGRADED, WORKSPACE_PAUSED, WORKSPACE_HIBERNATED, WORKSPACE_PROVISION_FAILED, WORKSPACE_REMOVED, WORKSPACE_HEARTBEAT, WORKSPACE_EXPANDED, WORKSPACE_COLLAPSED, TASK_UPDATED, AGENT_CARD_UPDATED, AGENT_MESSAGE, A2A_RESPONSE, ACTIVITY_LOGGED, DELEGATION_SENT, DELEGATION_STATUS, DELEGATION_COMPLETE, DELEGATION_FAILED, TASK_CHANGED, LOOP_STOPPED, APPROVAL_REQUESTED, APPROVAL_ESCALATED, APPROVAL_APPROVED, APPROVAL_DENIED, USAGE_REPORTED, BUDGET_EXCEEDED, TRANSCRIPT_LINE, AGENT_ASSIGNED, AGENT_REMOVED, AGENT_REPLACED, AGENT_MOVED, CRON_EXECUTED, CRON_SKIPPED, CHANNEL_MESSAGE ]
      timestamp: { type: integer, description: Unix milliseconds. }
      data: {}
    required: [ type, timestamp, data ]
  Task:
    type: object
    properties:
      id: { type: string, description: "A delegation's task has the delegation's id, if that is a UUID." }
      context_id: { type: string, description: The conversation that it belongs to. }
      parent_id: { description: The task that it was made for., type: [ string, 'null' ] }
      root_id: { type: string, description: The first task of its job. }
      sender_id: { description: Null when a person or a schedule sent it., type: [ string, 'null' ] }
      target_id: { type: string }
      state:
        type: string
        examples: [ submitted, working, input-required, completed, failed, canceled, rejected ]
      status_text: { type: string, description: 'The question, the progress, or why it did not complete.' }
      waiting_for:
        anyOf: [ { type: string, examples: [ agent, offline_agent, paused_agent, subtasks, answer ] }, { type: 'null' } ]
        description: Null while its agent is at work on it, and once it has ended.
      preview: { type: string, description: The first 200 bytes of the request. }
      answer_preview: { type: string, description: The first 300 bytes of the answer. }
      version: { type: integer, description: Rises with each change. }
      created_at: { type: string, format: date-time }
      started_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
      updated_at: { type: string, format: date-time }
      ended_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ], description: Null while it is open. }
    required: [ id, context_id, parent_id, root_id, sender_id, target_id, state, status_text, waiting_for, preview, answer_preview, version, created_at, started_at, updated_at, ended_at ]
  TaskDetail:
    type: object
    properties:
      id: { type: string, description: "A delegation's task has the delegation's id, if that is a UUID." }
      context_id: { type: string, description: The conversation that it belongs to. }
      parent_id: { description: The task that it was made for., type: [ string, 'null' ] }
      root_id: { type: string, description: The first task of its job. }
      sender_id: { description: Null when a person or a schedule sent it., type: [ string, 'null' ] }
      target_id: { type: string }
      state:
        type: string
        examples: [ submitted, working, input-required, completed, failed, canceled, rejected ]
      status_text: { type: string, description: 'The question, the progress, or why it did not complete.' }
      waiting_for:
        anyOf: [ { type: string, examples: [ agent, offline_agent, paused_agent, subtasks, answer ] }, { type: 'null' } ]
        description: Null while its agent is at work on it, and once it has ended.
      preview: { type: string, description: The first 200 bytes of the request. }
      answer_preview: { type: string, description: The first 300 bytes of the answer. }
      version: { type: integer, description: Rises with each change. }
      created_at: { type: string, format: date-time }
      started_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
      updated_at: { type: string, format: date-time }
      ended_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ], description: Null while it is open. }
      message: { anyOf: [ { $ref: A2aMessage }, { type: 'null' } ], description: 'The request, until the log is pruned of it.' }
      answer: { type: array, items: { $ref: A2aPart } }
      answer_text: { type: string, description: 'Every part of the answer, in a readable form.' }
    required: [ id, context_id, parent_id, root_id, sender_id, target_id, state, status_text, waiting_for, preview, answer_preview, version, created_at, started_at, updated_at, ended_at, message, answer, answer_text ]
  TaskUsage:
    type: object
    properties:
      input_tokens: { type: integer }
      output_tokens: { type: integer }
      total_calls: { type: integer }
      estimated_cost_usd: { type: string, description: A decimal with 6 places. }
      cached_tokens: { description: Hub only., type: integer }
      unpriced_tokens: { description: 'The tokens with no price known, which the cost leaves out. Hub only.', type: integer }
      task_id: { type: string }
      workspace_id: { type: string }
    required: [ input_tokens, output_tokens, total_calls, estimated_cost_usd, task_id, workspace_id ]
  Template:
    type: object
    properties:
      id: { type: string, description: What a new workspace names as its `template`. }
      name: { type: string }
      description: { type: string }
      tier: { type: integer }
      runtime: { type: string }
      model: { type: string }
      skills: { anyOf: [ { type: array, items: { type: string } }, { type: 'null' } ] }
      skill_count: { type: integer }
      models:
        type: array
        items:
          type: object
          properties: { id: { type: string }, name: { type: string }, required_env: { type: array, items: { type: string } } }
          required: [ id ]
      required_env: { type: array, items: { type: string } }
      provision_timeout_seconds: { type: integer }
    required: [ id, name, description, tier, runtime, model, skills, skill_count ]
  TerminalCommand:
    oneOf:
      - type: object
        properties:
          cols: { type: integer, minimum: 1, maximum: 1000 }
          rows: { type: integer, minimum: 1, maximum: 1000 }
          type: { type: string, const: open }
          session: { type: string, maxLength: 100 }
        required: [ cols, rows, type, session ]
      - type: object
        properties:
          cols: { type: integer, minimum: 1, maximum: 1000 }
          rows: { type: integer, minimum: 1, maximum: 1000 }
          type: { type: string, const: resize }
          session: { type: string, maxLength: 100 }
        required: [ cols, rows, type, session ]
      - type: object
        properties:
          type: { type: string, const: input }
          session: { type: string, maxLength: 100 }
          text: { type: string }
        required: [ type, session, text ]
      - type: object
        properties:
          type: { type: string, const: ack }
          session: { type: string, maxLength: 100 }
          length: { type: integer, description: So much of the output has been passed on. }
        required: [ type, session, length ]
      - type: object
        properties: { type: { type: string, const: close }, session: { type: string, maxLength: 100 } }
        required: [ type, session ]
  TokenRecord:
    type: object
    properties:
      id: { type: string }
      prefix: { type: string, description: The token's first 8 characters. }
      created_at: { type: string, format: date-time }
      last_used_at: { anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
    required: [ id, prefix, created_at, last_used_at ]
  TracePage:
    type: object
    properties: { data: { type: array, items: { type: object } }, meta: { type: object } }
    required: [ data ]
  Transcript:
    type: object
    properties:
      runtime: { type: string }
      supported: { type: boolean }
      lines: { type: array, items: {} }
      cursor: { type: integer, description: The `since` of the next page. }
      more: { type: boolean }
      source: { type: [ string, 'null' ] }
  Usage:
    type: object
    properties:
      input_tokens: { type: integer }
      output_tokens: { type: integer }
      total_calls: { type: integer }
      estimated_cost_usd: { type: string, description: A decimal with 6 places. }
      cached_tokens: { description: Hub only., type: integer }
      unpriced_tokens: { description: 'The tokens with no price known, which the cost leaves out. Hub only.', type: integer }
      period_start: { type: string, format: date-time }
      period_end: { type: string, format: date-time }
    required: [ input_tokens, output_tokens, total_calls, estimated_cost_usd, period_start, period_end ]
  Viewport:
    type: object
    properties: { x: { type: number }, y: { type: number }, zoom: { type: number } }
    required: [ x, y, zoom ]
  Workspace:
    type: object
    properties:
      id: { type: string }
      name: { type: string }
      role: { type: [ string, 'null' ] }
      tier: { type: integer }
      status:
        type: string
        examples: [ provisioning, awaiting_agent, online, degraded, offline, paused, hibernating, hibernated, failed, removed ]
      url: { type: string, description: Empty when the workspace has no address. }
      parent_id: { type: [ string, 'null' ] }
      active_tasks: { type: integer }
      agent_card: { description: 'As the agent registered it, or null.' }
      runtime: { type: string }
      max_concurrent_tasks: { type: integer }
      last_error_rate: { type: number }
      uptime_seconds: { type: integer }
      x: { type: number }
      y: { type: number }
      collapsed: { type: boolean }
      provision_timeout_ms: { type: integer }
      delivery_mode: { type: string, examples: [ push, poll ] }
      last_heartbeat_at: { description: Hub only., anyOf: [ { type: string, format: date-time }, { type: 'null' } ] }
      last_outbound_at:
        anyOf: [ { type: string, format: date-time }, { type: 'null' } ]
        description: When it last sent a message.
    required: [ id, name, role, tier, status, url, parent_id, active_tasks, agent_card, runtime, max_concurrent_tasks, last_error_rate, uptime_seconds, x, y, collapsed, last_outbound_at ]
