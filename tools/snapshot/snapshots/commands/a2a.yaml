a2a:
  flags: { -V: { takes: nothing }, --version: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: a2a [options] [command]

    Work with your team of agents from a shell.

    Options:
      -V, --version                           output the version number
      --json                                  print the result as JSON
      -h, --help                              display help for command

    Commands:
      delegate [options] <id> <task...>       Give a peer a short task, wait, and print its answer.
      status [options] <id> <task_id>         Print a task's state, and the answer once it is completed.
      cancel [options] <task_id>              Stop a task that you delegated, and all work below it.
      peers [options]                         List the agents you can reach, with ID, status and role.
                                              Call it first to choose whom to delegate to.
      info [options]                          Get your own ID, name, role, status and parent.
      send [options] <message...>             Send your user a chat message. Give files with --attach,
                                              never as paths in the text.
      inbox                                   Commands: wait, peek, pop.
      reply [options] <message_id> <text...>  Answer an inbox message, and remove it. Reply once, with
                                              the full answer.
      history [options] <id>                  Read your latest exchanges with one peer, in both
                                              directions, oldest first.
      approval [options] [action]             Ask a person to approve a risky action. With
                                              --approval-id, wait for the decision.
      memory                                  Commands: commit, recall, save, search, summary,
                                              namespaces, forget.
      help [command]                          display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a delegate:
  arguments: { id: { takes: a value, required: true }, task: { takes: values, required: true } }
  flags:
    --async: { takes: nothing }
    --task-id: { takes: a value }
    --source-workspace-id: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: a2a delegate [options] <id> <task...>

    Give a peer a short task, wait, and print its answer.

    Arguments:
      id                             Peer name or ID
      task                           All that the peer needs to know

    Options:
      --async                        Give a peer a long task, and print its task_id as JSON without
                                     waiting.
      --task-id <value>              To answer its question
      --source-workspace-id <value>  Act as this workspace
      --json                         print the result as JSON
      -h, --help                     display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a status:
  arguments: { id: { takes: a value, required: true }, task_id: { takes: a value, required: true } }
  flags: { --source-workspace-id: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: a2a status [options] <id> <task_id>

    Print a task's state, and the answer once it is completed.

    Arguments:
      id                             The peer
      task_id                        The delegation_id

    Options:
      --source-workspace-id <value>  Act as this workspace
      --json                         print the result as JSON
      -h, --help                     display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a cancel:
  arguments: { task_id: { takes: a value, required: true } }
  flags: { --source-workspace-id: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: a2a cancel [options] <task_id>

    Stop a task that you delegated, and all work below it.

    Options:
      --source-workspace-id <value>  Act as this workspace
      --json                         print the result as JSON
      -h, --help                     display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a peers:
  flags: { --source-workspace-id: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: a2a peers [options]

    List the agents you can reach, with ID, status and role. Call it first to choose whom to delegate
    to.

    Options:
      --source-workspace-id <value>  Act as this workspace
      --json                         print the result as JSON
      -h, --help                     display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a info:
  flags: { --source-workspace-id: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: a2a info [options]

    Get your own ID, name, role, status and parent.

    Options:
      --source-workspace-id <value>  Act as this workspace
      --json                         print the result as JSON
      -h, --help                     display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a send:
  arguments: { message: { takes: values, required: true } }
  flags: { --attach: { takes: a value }, --workspace-id: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: a2a send [options] <message...>

    Send your user a chat message. Give files with --attach, never as paths in the text.

    Options:
      --attach <path>         Absolute file paths, up to 25 MiB each (repeat for several)
      --workspace-id <value>  Act as this workspace
      --json                  print the result as JSON
      -h, --help              display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a inbox:
  help: |
    Usage: a2a inbox [options] [command]

    Commands: wait, peek, pop.

    Options:
      -h, --help                  display help for command

    Commands:
      wait [options]              Print the oldest message, waiting if there is none. It stays until you
                                  reply or pop it.
      peek [options]              List waiting messages, oldest first, without waiting or removing any.
      pop [options] <message_id>  Remove a handled message from the inbox without answering it.
      help [command]              display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a inbox wait:
  flags: { --timeout: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: a2a inbox wait [options]

    Print the oldest message, waiting if there is none. It stays until you reply or pop it.

    Options:
      --timeout <secs>  Default 50, at most 300
      --json            print the result as JSON
      -h, --help        display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a inbox peek:
  flags: { --limit: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: a2a inbox peek [options]

    List waiting messages, oldest first, without waiting or removing any.

    Options:
      --limit <n>  Default 10
      --json       print the result as JSON
      -h, --help   display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a inbox pop:
  arguments: { message_id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: a2a inbox pop [options] <message_id>

    Remove a handled message from the inbox without answering it.

    Options:
      --json      print the result as JSON
      -h, --help  display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a reply:
  arguments: { message_id: { takes: a value, required: true }, text: { takes: values, required: true } }
  flags: { --needs-input: { takes: a value or nothing }, --json: { takes: nothing } }
  help: |
    Usage: a2a reply [options] <message_id> <text...>

    Answer an inbox message, and remove it. Reply once, with the full answer.

    Options:
      --needs-input [true|false]  text is a question that you need answered first
      --json                      print the result as JSON
      -h, --help                  display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a history:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --limit: { takes: a value }
    --before: { takes: a value }
    --source-workspace-id: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: a2a history [options] <id>

    Read your latest exchanges with one peer, in both directions, oldest first.

    Arguments:
      id                             Peer name or ID

    Options:
      --limit <n>                    Default 20
      --before <time>                A created_at, to page back from
      --source-workspace-id <value>  Act as this workspace
      --json                         print the result as JSON
      -h, --help                     display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a approval:
  arguments: { action: { takes: a value } }
  flags:
    --reason: { takes: a value }
    --command: { takes: a value }
    --diff: { takes: a value }
    --approval-id: { takes: a value }
    --source-workspace-id: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: a2a approval [options] [action]

    Ask a person to approve a risky action. With --approval-id, wait for the decision.

    Options:
      --reason <value>
      --command <value>
      --diff <value>
      --approval-id <value>
      --source-workspace-id <value>  Act as this workspace
      --json                         print the result as JSON
      -h, --help                     display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a memory:
  help: |
    Usage: a2a memory [options] [command]

    Commands: commit, recall, save, search, summary, namespaces, forget.

    Options:
      -h, --help                      display help for command

    Commands:
      commit [options] <content...>   Save a decision, finding or outcome for later sessions. Never
                                      include secrets.
      recall [options] [query...]     Search your own and your team's memories. Use it when you start or
                                      resume work.
      save [options] <content...>     Save a memory to a namespace, your own by default. It can expire
                                      or be pinned.
      search [options] [query...]     Search memories, with their IDs. Covers all readable namespaces by
                                      default.
      summary [options] <content...>  Save a digest as you end a session. Expires in 30 days by default.
      namespaces [options]            List the memory namespaces you may search.
      forget [options] <id>           Delete a memory. Give its namespace unless that is your own.
      help [command]                  display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a memory commit:
  arguments: { content: { takes: values, required: true } }
  flags:
    --scope: { takes: a value }
    --confirm-global: { takes: a value or nothing }
    --classification: { takes: a value }
    --source-workspace-id: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: a2a memory commit [options] <content...>

    Save a decision, finding or outcome for later sessions. Never include secrets.

    Options:
      --scope <LOCAL|TEAM|GLOBAL>                      Who reads it: you (default), your team, or
                                                       everyone (roots only)
      --confirm-global [true|false]                    Needed for GLOBAL
      --classification <public|internal|confidential>
      --source-workspace-id <value>                    Act as this workspace
      --json                                           print the result as JSON
      -h, --help                                       display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a memory recall:
  arguments: { query: { takes: values } }
  flags: { --scope: { takes: a value }, --source-workspace-id: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: a2a memory recall [options] [query...]

    Search your own and your team's memories. Use it when you start or resume work.

    Arguments:
      query                          A question. Omit for the newest

    Options:
      --scope <LOCAL|TEAM|GLOBAL>    Omit for all
      --source-workspace-id <value>  Act as this workspace
      --json                         print the result as JSON
      -h, --help                     display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a memory save:
  arguments: { content: { takes: values, required: true } }
  flags:
    --namespace: { takes: a value }
    --expires-at: { takes: a value }
    --confirm-global: { takes: a value or nothing }
    --classification: { takes: a value }
    --source-workspace-id: { takes: a value }
    --kind: { takes: a value }
    --pin: { takes: a value or nothing }
    --json: { takes: nothing }
  help: |
    Usage: a2a memory save [options] <content...>

    Save a memory to a namespace, your own by default. It can expire or be pinned.

    Options:
      --namespace <value>
      --expires-at <value>                             RFC 3339
      --confirm-global [true|false]                    Needed for org:
      --classification <public|internal|confidential>
      --source-workspace-id <value>                    Act as this workspace
      --kind <fact|summary|checkpoint>
      --pin [true|false]
      --json                                           print the result as JSON
      -h, --help                                       display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a memory search:
  arguments: { query: { takes: values } }
  flags:
    --namespace: { takes: a value }
    --kind: { takes: a value }
    --limit: { takes: a value }
    --source-workspace-id: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: a2a memory search [options] [query...]

    Search memories, with their IDs. Covers all readable namespaces by default.

    Options:
      --namespace <name>                (repeat for several)
      --kind <fact|summary|checkpoint>  (repeat for several)
      --limit <n>                       Default 20
      --source-workspace-id <value>     Act as this workspace
      --json                            print the result as JSON
      -h, --help                        display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a memory summary:
  arguments: { content: { takes: values, required: true } }
  flags:
    --namespace: { takes: a value }
    --expires-at: { takes: a value }
    --confirm-global: { takes: a value or nothing }
    --classification: { takes: a value }
    --source-workspace-id: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: a2a memory summary [options] <content...>

    Save a digest as you end a session. Expires in 30 days by default.

    Options:
      --namespace <value>
      --expires-at <value>                             RFC 3339
      --confirm-global [true|false]                    Needed for org:
      --classification <public|internal|confidential>
      --source-workspace-id <value>                    Act as this workspace
      --json                                           print the result as JSON
      -h, --help                                       display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a memory namespaces:
  flags: { --writable: { takes: nothing }, --source-workspace-id: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: a2a memory namespaces [options]

    List the memory namespaces you may search.

    Options:
      --writable                     List the memory namespaces you may write to.
      --source-workspace-id <value>  Act as this workspace
      --json                         print the result as JSON
      -h, --help                     display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
a2a memory forget:
  arguments: { id: { takes: a value, required: true } }
  flags: { --namespace: { takes: a value }, --source-workspace-id: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: a2a memory forget [options] <id>

    Delete a memory. Give its namespace unless that is your own.

    Options:
      --namespace <value>
      --source-workspace-id <value>  Act as this workspace
      --json                         print the result as JSON
      -h, --help                     display help for command

    Give - as the text to read it from stdin. Put -- before words that start with a dash.

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server (default http://localhost:8080)
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token
