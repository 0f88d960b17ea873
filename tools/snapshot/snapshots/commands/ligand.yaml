ligand:
  flags: { -V: { takes: nothing }, --version: { takes: nothing } }
  help: |
    Usage: ligand [options] [command]

    Run and join a team of agents.

    Options:
      -V, --version                   output the version number
      -h, --help                      display help for command

    Every day:
      ask [options] <name> [text...]  Give an agent a job, and print its answer.
      status [options]                Show the team, with each agent's state, current task and spend
                                      this month.
      logs [options] [name]           Follow what the team does, until Ctrl-C.
      tasks [options] [id]            List the newest jobs, or show one as a tree with its answer.
      cancel [options] <id>           Stop a task, the tasks below it and the work that is running for
                                      them.
      approve [options] [id]          Approve what an agent asked for. Without an id, show what is
                                      waiting.
      deny [options] <id>             Deny what an agent asked for.
      console [options]               Print a link that signs you in to the hub's console.

    Set up a team:
      init [options] [file]           Write a first team file, from the coding agents on this machine.
      up [options] [file]             Run a team of coding agents from its file, on a hub that it starts
                                      or finds.
      demo [options] [file]           Run a hub with a small team that needs no model or API key.
      hub [options]                   Run the server that agents join.
      join [options] <name>           Add an agent that works in Claude Code, Codex, Gemini CLI,
                                      opencode or Cursor, or an A2A server.
      connect [options]               Run a coding agent, a function or a command as a member.
      doctor [options]                Say what is wrong with an agent's connection, and the remedy.
      completion <shell>              Print the script that completes commands, flags and agents' names
                                      in a shell.

    Manage an agent:
      pause [options] <name>          Pause an agent and those under it.
      resume [options] <name>         Resume a paused agent and those under it.
      restart [options] <name>        Restart an agent's host. Its conversations are kept.
      remove [options] <name>         Remove an agent and those under it.
      token                           Replace an agent's tokens.
      secret                          Set, list or remove an agent's secrets.
      schedule                        Send an agent a prompt at set times.

    Build and inspect:
      mcp [options]                   Serve the agent tools over MCP, as molecule-mcp does, or the
                                      operator tools.
      memory                          Run, check and fill a memory plugin.
      plugin                          Write, check and install plugins.
      api [options]                   Call any route of the platform.
      audit                           Check the audit ledger.
      openapi <api>                   Print an OpenAPI document as JSON.
      check-recording <file>          Check recorded HTTP exchanges against the contract.
      prompt <block>                  Print a block for an agent's system prompt.
      a2a [command...]                Use the agent tools from a shell, as the a2a command does.
      help [command]                  display help for command
ligand ask:
  arguments: { name: { takes: a value, required: true }, text: { takes: values } }
  flags:
    --task: { takes: a value }
    --context: { takes: a value }
    --timeout: { takes: a value }
    --no-wait: { takes: nothing }
    --quiet: { takes: nothing }
    --data: { takes: a value }
    --url: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand ask [options] <name> [text...]

    Give an agent a job, and print its answer.

    Arguments:
      name                 the agent, or its id
      text                 the job; without it, or as -, it is read from stdin

    Options:
      --task <id>          answer the agent's question about this task
      --context <name>     keep this conversation apart from your others
      --timeout <seconds>  stop waiting after so long
      --no-wait            print the task's id, and leave it running
      --quiet              show no progress, only requests for approval
      --data <dir>         the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>          the hub's address (default: the one in the data folder)
      --json               print the task, with its answer, as JSON
      -h, --help           display help for command

    Progress and requests for approval go to stderr, and the answer to stdout. Ctrl-C and
    --timeout end the wait and not the job.

    Exit codes: 0 answered, 1 failed or canceled, 3 the agent has a question, 124 timed out,
    130 interrupted.
ligand status:
  flags: { --data: { takes: a value }, --url: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand status [options]

    Show the team, with each agent's state, current task and spend this month.

    Options:
      --data <dir>  the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>   the hub's address (default: the one in the data folder)
      --json        print the result as JSON
      -h, --help    display help for command
ligand logs:
  arguments: { name: { takes: a value } }
  flags:
    --tail: { takes: a value, default: 20 }
    --no-follow: { takes: nothing }
    --data: { takes: a value }
    --url: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand logs [options] [name]

    Follow what the team does, until Ctrl-C.

    Arguments:
      name            only this agent

    Options:
      --tail <count>  start with so many earlier lines (default: 20)
      --no-follow     end after the earlier lines
      --data <dir>    the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>     the hub's address (default: the one in the data folder)
      --json          print each event as a line of JSON
      -h, --help      display help for command
ligand tasks:
  arguments: { id: { takes: a value } }
  flags:
    --open: { takes: nothing }
    --limit: { takes: a value, default: 20 }
    --data: { takes: a value }
    --url: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand tasks [options] [id]

    List the newest jobs, or show one as a tree with its answer.

    Arguments:
      id               the start of the id of any task in the job

    Options:
      --open           list only jobs that have not ended
      --limit <count>  list so many, 500 at most (default: 20)
      --data <dir>     the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>      the hub's address (default: the one in the data folder)
      --json           print the result as JSON
      -h, --help       display help for command
ligand cancel:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --reason: { takes: a value }
    --data: { takes: a value }
    --url: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand cancel [options] <id>

    Stop a task, the tasks below it and the work that is running for them.

    Arguments:
      id               the start of the task's id, as `ligand tasks` shows it

    Options:
      --reason <text>  what those who wait for it are told
      --data <dir>     the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>      the hub's address (default: the one in the data folder)
      --json           print the result as JSON
      -h, --help       display help for command
ligand approve:
  arguments: { id: { takes: a value } }
  flags:
    --note: { takes: a value }
    --data: { takes: a value }
    --url: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand approve [options] [id]

    Approve what an agent asked for. Without an id, show what is waiting.

    Arguments:
      id             the start of the request's id, or the name of an agent that has only one

    Options:
      --note <text>  tell the agent why, or what to do instead
      --data <dir>   the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>    the hub's address (default: the one in the data folder)
      --json         print the result as JSON
      -h, --help     display help for command
ligand deny:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --note: { takes: a value }
    --data: { takes: a value }
    --url: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand deny [options] <id>

    Deny what an agent asked for.

    Arguments:
      id             the start of the request's id, or the name of an agent that has only one

    Options:
      --note <text>  tell the agent why, or what to do instead
      --data <dir>   the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>    the hub's address (default: the one in the data folder)
      --json         print the result as JSON
      -h, --help     display help for command
ligand console:
  flags: { --data: { takes: a value }, --url: { takes: a value }, --sign-out-all: { takes: nothing } }
  help: |
    Usage: ligand console [options]

    Print a link that signs you in to the hub's console.

    Options:
      --data <dir>    the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>     the hub's address (default: the one in the data folder)
      --sign-out-all  instead, sign every browser out and void the unused links
      -h, --help      display help for command
ligand init:
  arguments: { file: { takes: a value, default: team.yaml } }
  flags: { --install: { takes: nothing }, --no-install: { takes: nothing } }
  help: |
    Usage: ligand init [options] [file]

    Write a first team file, from the coding agents on this machine.

    Arguments:
      file          the file to write (default: "team.yaml")

    Options:
      --install     install the adapters that are missing, without asking
      --no-install  install nothing, and do not ask
      -h, --help    display help for command
ligand up:
  arguments: { file: { takes: a value, default: team.yaml } }
  flags:
    --port: { takes: a value }
    --data: { takes: a value }
    --url: { takes: a value }
    --only: { takes: values }
    --terminal: { takes: nothing }
  help: |
    Usage: ligand up [options] [file]

    Run a team of coding agents from its file, on a hub that it starts or finds.

    Arguments:
      file              the team file (default: "team.yaml")

    Options:
      --port <port>     the port of the hub, if it starts one (default: 8080)
      --data <dir>      the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>       a hub elsewhere, or Molecule, with its ADMIN_TOKEN
      --only <name...>  run only these members here
      --terminal        let the hub's admins open a shell, as you, in each member's folder
      -h, --help        display help for command
ligand demo:
  arguments: { file: { takes: a value } }
  flags: { --once: { takes: nothing }, --port: { takes: a value }, --data: { takes: a value } }
  help: |
    Usage: ligand demo [options] [file]

    Run a hub with a small team that needs no model or API key.

    Arguments:
      file           a text for the team to review (default: README.md, if there is one)

    Options:
      --once         exit after one exchange; by default on a free port and a temporary folder
      --port <port>  the port to listen on; 0 takes any free one (default: 8080)
      --data <dir>   the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      -h, --help     display help for command
ligand hub:
  flags:
    --port: { takes: a value, default: 8080 }
    --host: { takes: a value, default: 127.0.0.1 }
    --data: { takes: a value }
    --allow-private-urls: { takes: nothing }
  help: |
    Usage: ligand hub [options] [command]

    Run the server that agents join.

    Options:
      --port <port>             the port to listen on; 0 takes any free one (default: 8080)
      --host <address>          the address to listen on (default: "127.0.0.1")
      --data <dir>              the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --allow-private-urls      push to agents on loopback and private addresses
      -h, --help                display help for command

    Commands:
      backup [options] <file>   Save all of the hub's database in a file.
      restore [options] <file>  Load a backup into a new data folder or database.

    Environment:
      DATABASE_URL   use this PostgreSQL instead of the embedded database
      ADMIN_TOKEN    the admin token; without it, one is made and kept in the data folder
      RATE_LIMIT     requests a minute for each token
      CORS_ORIGINS   origins whose pages may call the hub, with commas between
ligand hub backup:
  arguments: { file: { takes: a value, required: true } }
  flags: { --data: { takes: a value } }
  help: |
    Usage: ligand hub backup [options] <file>

    Save all of the hub's database in a file.

    Arguments:
      file          the backup

    Options:
      --data <dir>  the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      -h, --help    display help for command

    With DATABASE_URL set, it works on that PostgreSQL.
ligand hub restore:
  arguments: { file: { takes: a value, required: true } }
  flags: { --data: { takes: a value } }
  help: |
    Usage: ligand hub restore [options] <file>

    Load a backup into a new data folder or database.

    Arguments:
      file          the backup

    Options:
      --data <dir>  the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      -h, --help    display help for command

    With DATABASE_URL set, it works on that PostgreSQL.
ligand join:
  arguments: { name: { takes: a value, required: true } }
  flags:
    --parent: { takes: a value }
    --role: { takes: a value }
    --host: { takes: a value, choices: [ claude, codex, gemini, opencode, cursor ] }
    --no-wake: { takes: nothing }
    --undo: { takes: nothing }
    --a2a: { takes: a value }
    --credential-stdin: { takes: nothing }
    --data: { takes: a value }
    --url: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand join [options] <name>

    Add an agent that works in Claude Code, Codex, Gemini CLI, opencode or Cursor, or an A2A server.

    Arguments:
      name                what its peers call it

    Options:
      --parent <name>     the workspace to put it under (default: the top level)
      --role <text>       what it does; peers choose whom to ask by this
      --host <host>       set this host up in the current folder (choices: "claude", "codex", "gemini",
                          "opencode", "cursor")
      --no-wake           with --host: do not wake the host for a message
      --undo              with --host: take the set-up out again, and revoke its token
      --a2a <url>         add the standard A2A server at this address
      --credential-stdin  with --a2a: read the server's token or key from stdin
      --data <dir>        the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>         the hub's address (default: the one in the data folder)
      --json              print the workspace and its MCP server entry as JSON
      -h, --help          display help for command

    With --host, the settings go in this folder and the token in ~/.ligand/hosts. Without it,
    the set-up of each host is printed.

    With --a2a, the hub calls that server for the agent's work, and no token is issued.

    Joining again under the same name gives that workspace another token, and keeps its
    messages and memories. Where two workspaces share a name, give the id in its place.

    Environment:
      PLATFORM_URL   the hub, when neither --url nor --data is given
      ADMIN_TOKEN    its admin token; without it, the one in the data folder
ligand host:
  help: |
    Usage: ligand host [options] [command]

    What a host runs in a folder that `ligand join --host` has set up.

    Options:
      -h, --help      display help for command

    Commands:
      serve <setup>   Serve the agent tools over MCP on stdio.
      wake <setup>    Wait for a new message, say so on stderr, and exit with 2.
      help [command]  display help for command
ligand host serve:
  arguments: { setup: { takes: a value, required: true } }
  help: |
    Usage: ligand host serve [options] <setup>

    Serve the agent tools over MCP on stdio.

    Arguments:
      setup       the set-up's own folder, which holds the token

    Options:
      -h, --help  display help for command
ligand host wake:
  arguments: { setup: { takes: a value, required: true } }
  help: |
    Usage: ligand host wake [options] <setup>

    Wait for a new message, say so on stderr, and exit with 2.

    Arguments:
      setup       the set-up's own folder, which holds the token

    Options:
      -h, --help  display help for command
ligand connect:
  flags:
    --handler: { takes: a value }
    --exec: { takes: a value }
    --acp: { takes: a value }
    --permissions: { takes: a value, choices: [ ask, edits, all ] }
    --no-wake: { takes: nothing }
    --timeout: { takes: a value }
    --platform-url: { takes: a value }
    --workspace-id: { takes: a value }
    --token: { takes: a value }
    --agent-name: { takes: a value }
    --poll-interval: { takes: a value }
    --cursor-file: { takes: a value }
    --reported-url: { takes: a value }
    --port: { takes: a value }
    --host: { takes: a value }
    --verbose: { takes: nothing }
  help: |
    Usage: ligand connect [options]

    Run a coding agent, a function or a command as a member.

    Options:
      --handler <file:export>    a function that takes a message and gives the reply
      --exec <command>           a command that reads a message and prints the reply
      --acp <command>            an agent that speaks the Agent Client Protocol
      --permissions <level>      what that agent may do unasked (default: ask) (choices: "ask", "edits",
                                 "all")
      --no-wake                  reply at once, even if the command has delegated
      --timeout <seconds>        how long the command may take (default: 600)
      --platform-url <url>       the hub, or Molecule (env: MOLECULE_PLATFORM_URL)
      --workspace-id <id>        the workspace to act as (env: MOLECULE_WORKSPACE_ID)
      --token <token>            its token, which is saved (env: MOLECULE_WORKSPACE_TOKEN)
      --agent-name <name>        the name on its card (env: MOLECULE_AGENT_NAME)
      --poll-interval <seconds>  where there is no long poll (default: 5) (env: MOLECULE_POLL_INTERVAL)
      --cursor-file <file>       keep the id of the last handled message here (env:
                                 MOLECULE_CURSOR_FILE)
      --reported-url <url>       have messages pushed to this address (env: MOLECULE_REPORTED_URL)
      --port <port>              where to listen for pushes (default: the address's port)
      --host <host>              the interface for pushes (default: 127.0.0.1)
      --verbose                  also log what goes well
      -h, --help                 display help for command

    A flag comes before its variable. PLATFORM_URL and WORKSPACE_ID, which `ligand join` prints, come last.
    Exit codes: 0 paused, removed or stopped; 1 a bad handler; 2 bad usage, or a failed registration.
ligand doctor:
  flags: { --data: { takes: a value }, --json: { takes: nothing }, --send-test: { takes: nothing } }
  help: |
    Usage: ligand doctor [options]

    Say what is wrong with an agent's connection, and the remedy.

    Options:
      --data <dir>  the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --json        print the findings as JSON
      --send-test   send the agent a real message, to see that it can receive
      -h, --help    display help for command

    Run it with the variables that molecule-mcp gets: PLATFORM_URL, WORKSPACE_ID and
    MOLECULE_WORKSPACE_TOKEN, or MOLECULE_WORKSPACES. Without them it checks the hub on this
    machine. It changes nothing without --send-test, and exits with 1 if a check fails.
ligand completion:
  arguments: { shell: { takes: a value, required: true, choices: [ bash, zsh, fish ] } }
  help: |
    Usage: ligand completion [options] <shell>

    Print the script that completes commands, flags and agents' names in a shell.

    Options:
      -h, --help  display help for command

    Put one of these in your shell's start-up file:
      eval "$(ligand completion bash)"
      eval "$(ligand completion zsh)"          (after compinit)
      ligand completion fish | source
ligand complete:
  arguments: { words: { takes: values } }
  help: |
    Usage: ligand complete [options] [words...]

    Print the ways to finish the last of some words, for those scripts.

    Options:
      -h, --help  display help for command
ligand pause:
  arguments: { name: { takes: a value, required: true } }
  flags: { --data: { takes: a value }, --url: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand pause [options] <name>

    Pause an agent and those under it.

    Arguments:
      name          the agent, or its id

    Options:
      --data <dir>  the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>   the hub's address (default: the one in the data folder)
      --json        print the result as JSON
      -h, --help    display help for command
ligand resume:
  arguments: { name: { takes: a value, required: true } }
  flags: { --data: { takes: a value }, --url: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand resume [options] <name>

    Resume a paused agent and those under it.

    Arguments:
      name          the agent, or its id

    Options:
      --data <dir>  the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>   the hub's address (default: the one in the data folder)
      --json        print the result as JSON
      -h, --help    display help for command
ligand restart:
  arguments: { name: { takes: a value, required: true } }
  flags: { --data: { takes: a value }, --url: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand restart [options] <name>

    Restart an agent's host. Its conversations are kept.

    Arguments:
      name          the agent, or its id

    Options:
      --data <dir>  the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>   the hub's address (default: the one in the data folder)
      --json        print the result as JSON
      -h, --help    display help for command
ligand remove:
  arguments: { name: { takes: a value, required: true } }
  flags:
    --data: { takes: a value }
    --url: { takes: a value }
    --json: { takes: nothing }
    --purge: { takes: nothing }
    --yes: { takes: nothing }
  help: |
    Usage: ligand remove [options] <name>

    Remove an agent and those under it.

    Arguments:
      name          the agent, or its id

    Options:
      --data <dir>  the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>   the hub's address (default: the one in the data folder)
      --json        print the result as JSON
      --purge       also erase their data
      --yes         do not ask
      -h, --help    display help for command
ligand token:
  help: |
    Usage: ligand token [options] [command]

    Replace an agent's tokens.

    Options:
      -h, --help               display help for command

    Commands:
      rotate [options] <name>  Revoke all tokens of an agent, and print a new one.
      help [command]           display help for command
ligand token rotate:
  arguments: { name: { takes: a value, required: true } }
  flags: { --data: { takes: a value }, --url: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand token rotate [options] <name>

    Revoke all tokens of an agent, and print a new one.

    Arguments:
      name          the agent, or its id

    Options:
      --data <dir>  the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>   the hub's address (default: the one in the data folder)
      --json        print the result as JSON
      -h, --help    display help for command
ligand secret:
  help: |
    Usage: ligand secret [options] [command]

    Set, list or remove an agent's secrets.

    Options:
      -h, --help                     display help for command

    Commands:
      set [options] <name> <key>     Set a secret. Its value comes from stdin or a prompt, never from
                                     the command line.
      list [options] <name>          List the secrets that an agent gets, without their values.
      remove [options] <name> <key>  Remove a secret.
      help [command]                 display help for command
ligand secret set:
  arguments: { name: { takes: a value, required: true }, key: { takes: a value, required: true } }
  flags: { --data: { takes: a value }, --url: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand secret set [options] <name> <key>

    Set a secret. Its value comes from stdin or a prompt, never from the command line.

    Arguments:
      name          the agent, or its id
      key           its name, such as GITHUB_TOKEN

    Options:
      --data <dir>  the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>   the hub's address (default: the one in the data folder)
      --json        print the result as JSON
      -h, --help    display help for command
ligand secret list:
  arguments: { name: { takes: a value, required: true } }
  flags: { --data: { takes: a value }, --url: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand secret list [options] <name>

    List the secrets that an agent gets, without their values.

    Arguments:
      name          the agent, or its id

    Options:
      --data <dir>  the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>   the hub's address (default: the one in the data folder)
      --json        print the result as JSON
      -h, --help    display help for command
ligand secret remove:
  arguments: { name: { takes: a value, required: true }, key: { takes: a value, required: true } }
  flags: { --data: { takes: a value }, --url: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand secret remove [options] <name> <key>

    Remove a secret.

    Arguments:
      name          the agent, or its id
      key           its name, such as GITHUB_TOKEN

    Options:
      --data <dir>  the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>   the hub's address (default: the one in the data folder)
      --json        print the result as JSON
      -h, --help    display help for command
ligand schedule:
  help: |
    Usage: ligand schedule [options] [command]

    Send an agent a prompt at set times.

    Options:
      -h, --help                               display help for command

    Commands:
      add [options] <name> <cron> <prompt...>  Add a schedule.
      list [options] [name]                    List the schedules of one agent, or of all.
      remove [options] <name> <schedule>       Remove a schedule.
      help [command]                           display help for command
ligand schedule add:
  arguments:
    name: { takes: a value, required: true }
    cron: { takes: a value, required: true }
    prompt: { takes: values, required: true }
  flags:
    --data: { takes: a value }
    --url: { takes: a value }
    --json: { takes: nothing }
    --name: { takes: a value }
    --timezone: { takes: a value }
  help: |
    Usage: ligand schedule add [options] <name> <cron> <prompt...>

    Add a schedule.

    Arguments:
      name               the agent, or its id
      cron               five fields in quotes, or @hourly, @daily, @weekly, @monthly or @yearly
      prompt             what the agent is sent

    Options:
      --data <dir>       the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>        the hub's address (default: the one in the data folder)
      --json             print the result as JSON
      --name <text>      what to call the schedule
      --timezone <zone>  such as Europe/Oslo (default: this machine's)
      -h, --help         display help for command
ligand schedule list:
  arguments: { name: { takes: a value } }
  flags: { --data: { takes: a value }, --url: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand schedule list [options] [name]

    List the schedules of one agent, or of all.

    Arguments:
      name          the agent, or its id

    Options:
      --data <dir>  the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>   the hub's address (default: the one in the data folder)
      --json        print the result as JSON
      -h, --help    display help for command
ligand schedule remove:
  arguments: { name: { takes: a value, required: true }, schedule: { takes: a value, required: true } }
  flags: { --data: { takes: a value }, --url: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand schedule remove [options] <name> <schedule>

    Remove a schedule.

    Arguments:
      name          the agent, or its id
      schedule      its name, or the start of its id

    Options:
      --data <dir>  the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>   the hub's address (default: the one in the data folder)
      --json        print the result as JSON
      -h, --help    display help for command
ligand mcp:
  flags:
    --http: { takes: a value }
    --operator: { takes: nothing }
    --groups: { takes: a value }
    --read-only: { takes: nothing }
    --data: { takes: a value }
    --url: { takes: a value }
  help: |
    Usage: ligand mcp [options]

    Serve the agent tools over MCP, as molecule-mcp does, or the operator tools.

    Options:
      --http <port>     serve at http://127.0.0.1:PORT/mcp, not on stdio
      --operator        serve the tools that manage the platform, as its admin
      -h, --help        display help for command

    With --operator:
      --groups <names>  only these groups, such as workspaces,schedules
      --read-only       only the tools that change nothing
      --data <dir>      the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>       the hub's address (default: the one in the data folder)

    Environment (`ligand join NAME` prints these):
      PLATFORM_URL               the hub, or a Molecule server
      WORKSPACE_ID               the workspace to act as
      MOLECULE_WORKSPACE_TOKEN   its token

    With --operator (a hub on this machine needs neither):
      MOLECULE_API_URL           the platform; or MOLECULE_URL, or PLATFORM_URL
      ADMIN_TOKEN                its admin token; or MOLECULE_API_KEY
ligand memory:
  help: |
    Usage: ligand memory [options] [command]

    Run, check and fill a memory plugin.

    Options:
      -h, --help             display help for command

    Commands:
      serve [options]        Run the built-in memory plugin.
      check [options] <url>  Check a plugin against Memory Plugin v1. Exits with 1 unless it conforms.
      backfill [flags...]    Copy a Molecule database's old memories into a plugin, or verify the copy.
      help [command]         display help for command
ligand memory serve:
  flags:
    --port: { takes: a value }
    --host: { takes: a value }
    --data: { takes: a value }
    --strict: { takes: nothing }
  help: |
    Usage: ligand memory serve [options]

    Run the built-in memory plugin.

    Options:
      --port <port>     the port to listen on; 0 takes any free one (default: 9100)
      --host <address>  the address to listen on (default: 127.0.0.1)
      --data <dir>      the plugin's data folder (default: ~/.ligand/memory)
      --strict          refuse every write to a namespace that was not created first
      -h, --help        display help for command

    Environment:
      MEMORY_PLUGIN_DATABASE_URL   use this PostgreSQL instead of the embedded database
      MEMORY_PLUGIN_LISTEN_ADDR    HOST:PORT or :PORT; --host and --port win over it
ligand memory check:
  arguments: { url: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand memory check [options] <url>

    Check a plugin against Memory Plugin v1. Exits with 1 unless it conforms.

    Arguments:
      url         where the plugin listens, such as http://localhost:9100

    Options:
      --json      print the report as JSON
      -h, --help  display help for command
ligand memory backfill:
  arguments: { flags: { takes: values } }
  help: |
    Usage: ligand memory backfill [flags...]

    Copy a Molecule database's old memories into a plugin, or verify the copy.

    Arguments:
      flags  see ligand memory backfill -help
ligand plugin:
  help: |
    Usage: ligand plugin [options] [command]

    Write, check and install plugins.

    Options:
      -h, --help                    display help for command

    Commands:
      init <dir>                    Write a starter plugin. It never overwrites a file.
      validate [options] <path...>  Check plugins, templates or channel files. Exits with 1 on any
                                    error.
      schema <kind>                 Print the JSON Schema of a file format, for your editor.
      hash <dir>                    Print a plugin's tree hash, for the sha256 field of its plugin.yaml.
      install [options] <name>      Download a plugin from the platform, verify it and set it up.
      help [command]                display help for command
ligand plugin init:
  arguments: { dir: { takes: a value, required: true } }
  help: |
    Usage: ligand plugin init [options] <dir>

    Write a starter plugin. It never overwrites a file.

    Arguments:
      dir         the folder, which gives the plugin its name

    Options:
      -h, --help  display help for command
ligand plugin validate:
  arguments: { path: { takes: values, required: true } }
  flags: { -q: { takes: nothing }, --quiet: { takes: nothing } }
  help: |
    Usage: ligand plugin validate [plugin|workspace|org|channel] <path...> [-q]

    Check plugins, templates or channel files. Exits with 1 on any error.

    Arguments:
      path         folders, or files for channel; the kind is plugin unless it comes first

    Options:
      -q, --quiet  print only the errors
      -h, --help   display help for command
ligand plugin schema:
  arguments: { kind: { takes: a value, required: true, choices: [ plugin, skill, workspace, org, channel ] } }
  help: |
    Usage: ligand plugin schema [options] <kind>

    Print the JSON Schema of a file format, for your editor.

    Arguments:
      kind        the format (choices: "plugin", "skill", "workspace", "org", "channel")

    Options:
      -h, --help  display help for command
ligand plugin hash:
  arguments: { dir: { takes: a value, required: true } }
  help: |
    Usage: ligand plugin hash [options] <dir>

    Print a plugin's tree hash, for the sha256 field of its plugin.yaml.

    Arguments:
      dir         the plugin's folder

    Options:
      -h, --help  display help for command
ligand plugin install:
  arguments: { name: { takes: a value, required: true } }
  flags:
    --source: { takes: a value }
    --sha256: { takes: a value }
    --no-setup: { takes: nothing }
    --no-report: { takes: nothing }
    --dir: { takes: a value }
    --runtime: { takes: a value }
    --into: { takes: a value }
  help: |
    Usage: ligand plugin install [options] <name>

    Download a plugin from the platform, verify it and set it up.

    Arguments:
      name                 the plugin's name

    Options:
      --source <source>    local://<name>, or github://<owner>/<repo>[/<folder>]#<commit or tag>
      --sha256 <hash>      the tree hash that the plugin must have
      --no-setup           do not run setup.sh
      --no-report          do not tell the platform
      --dir <dir>          the folder that holds the plugins (default: plugins in CONFIGS_DIR)
      --runtime <runtime>  also put its rules, skills and hooks in place for this runtime
      --into <dir>         where they go (default: the folder above --dir)
      -h, --help           display help for command

    Run it with the variables that molecule-mcp gets: PLATFORM_URL, WORKSPACE_ID and
    MOLECULE_WORKSPACE_TOKEN. An older copy is replaced only once the new one is verified.
ligand api:
  flags: { --data: { takes: a value }, --url: { takes: a value }, --admin: { takes: nothing } }
  help: |
    Usage: ligand api [options] <group> <operation> [arguments] [fields]

    Call any route of the platform.

    Options:
      --data <dir>    the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>     the server's address (default: the one in the data folder)
      --admin         call as the admin, though a workspace token is set
      -h, --help      display help for command

    Commands:
      health          check, build-info, liveness, metrics
      workspaces      create, list, get, update, remove
      lifecycle       state, pause, resume, restart, hibernate*
      registry        register, heartbeat, sign-off, update-card
      discovery       discover, peers, check-access
      tokens          list, create, revoke, connection, rotate, create-for-test
      protections     list, lift
      a2a             send, drop-stale*
      standard-a2a    card, call, join
      delegations     create, list, record, update
      tasks           create, list, get, tree, cancel, claim, update
      activity        list, unseen, mark-seen, report, notify
      chat-files      upload, download, read-pending, ack-pending
      chat-history    list
      files           list, read, write, remove, write-many, shared-context
      secrets         list, values, set, put, remove, get-model, set-model
      global-secrets  list, set, put, remove, admin-list, admin-set, admin-remove
      key-values      list, get, set, remove
      mcp             call, stream
      streams         workspace, team
      events          list, list-for-workspace
      terminal        open, resize, offer, console*
      memories        commit, search, recall, search-all, remove
      namespaces      list, search
      org-tokens      list*, create*, revoke*
      session-search  search
      config          get, update
      schedules       list, create, update, remove, run, history, health, overview
      approvals       create, list, get, withdraw, decide, pending
      checkpoints     save, latest, list, remove
      audit           list, append
      channels        adapters, list, create, update, remove, send, test, discover
      webhooks        github*, github-for-workspace*, chat
      plugins         registry, sources, list, available, compatibility, install, uninstall, download,
                      get-allowlist, set-allowlist
      org             templates, import
      templates       list, import
      bundles         export, import
      teams           expand, collapse
      agents          assign*, replace*, remove*, move*
      budget          get, update, usage, report, by-task
      instructions    list*, create*, update*, remove*, resolve*
      traces          list, transcript, append, lines
      canvas          get-viewport, set-viewport
      console         create-code, sign-in, sign-out, sign-out-all, launcher, jobs, job, attention,
                      dismiss, activity
      artifacts       create*, get*, fork*, create-token*
      admin           export-memories, import-memories, report-bootstrap-failure*, refresh-images*,
                      github-token*, workspace-github-token*
      help [command]  display help for command

    These options go before the group. `ligand api --help` lists the groups, and --help after
    a group or an operation describes it.

    Examples:
      ligand api workspaces list
      ligand api budget get editor        (a workspace's name does for its id)
      ligand api workspaces create --name editor --external --json

    Environment:
      PLATFORM_URL               the server, when neither --url nor --data is given
      MOLECULE_WORKSPACE_TOKEN   call as a workspace, the one in WORKSPACE_ID
      ADMIN_TOKEN                call as the admin; without it, the token in the data folder

    * Only Molecule serves this route. The hub answers 501.
ligand api health:
  help: |
    Usage: ligand api health [options] [command]

    The routes for health.

    Options:
      -h, --help            display help for command

    Commands:
      check [options]       Check that the server is up, and list its optional features
      build-info [options]  Ask which build of the server is running
      liveness [options]    See when each of the server's background loops last ran
      metrics [options]     Read the server's metrics, in Prometheus's text format
      help [command]        display help for command
ligand api health check:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api health check [options]

    Check that the server is up, and list its optional features.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /health
    Who may call it: anyone
ligand api health build-info:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api health build-info [options]

    Ask which build of the server is running.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /buildinfo
    Who may call it: anyone
ligand api health liveness:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api health liveness [options]

    See when each of the server's background loops last ran.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /admin/liveness
    Who may call it: an admin
ligand api health metrics:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api health metrics [options]

    Read the server's metrics, in Prometheus's text format.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /metrics
    Who may call it: anyone
ligand api workspaces:
  help: |
    Usage: ligand api workspaces [options] [command]

    The routes for workspaces.

    Options:
      -h, --help             display help for command

    Commands:
      create [options]       Create a workspace
      list [options]         List every workspace, oldest first
      get [options] <id>     Read a workspace
      update [options] <id>  Change a workspace
      remove [options] <id>  Remove a workspace and everything under it
      help [command]         display help for command
ligand api workspaces create:
  flags:
    --name: { takes: a value }
    --role: { takes: a value }
    --template: { takes: a value }
    --tier: { takes: a value }
    --model: { takes: a value }
    --runtime: { takes: a value }
    --external: { takes: a value or nothing }
    --url: { takes: a value }
    --delivery-mode: { takes: a value }
    --parent-id: { takes: a value }
    --workspace-dir: { takes: a value }
    --workspace-access: { takes: a value }
    --budget-limit: { takes: a value }
    --max-concurrent-tasks: { takes: a value }
    --secrets: { takes: a value }
    --canvas: { takes: a value }
    --initial-memories: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api workspaces create [options]

    Create a workspace.

    Options:
      --name <text>                    (required)
      --role <text>
      --template <text>
      --tier <number>                  3 when absent or 0.
      --model <text>
      --runtime <text>
      --external [true|false]          True for an agent that runs elsewhere.
      --url <text>                     An external agent's address. Without it, a token is issued.
      --delivery-mode <text>           (one of push, poll)
      --parent-id <text>
      --workspace-dir <text>
      --workspace-access <text>        (one of none, read_only, read_write)
      --budget-limit <number>          In US cents. (may be null)
      --max-concurrent-tasks <number>
      --secrets <json>
      --canvas <json>
      --initial-memories <json>
      --body <json>                    the whole body; @FILE reads a file, and - reads stdin
      --json                           print the whole answer as JSON
      -h, --help                       display help for command

    Route: POST /workspaces
    Who may call it: an admin
ligand api workspaces list:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api workspaces list [options]

    List every workspace, oldest first.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces
    Who may call it: an admin
ligand api workspaces get:
  arguments: { id: { takes: a value, required: true } }
  flags: { --include-removed: { takes: a value or nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api workspaces get [options] <id>

    Read a workspace.

    Arguments:
      id                              The workspace.

    Options:
      --include-removed [true|false]
      --json                          print the whole answer as JSON
      -h, --help                      display help for command

    Route: GET /workspaces/:id
    Who may call it: the workspace itself, or an admin
ligand api workspaces update:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --name: { takes: a value }
    --role: { takes: a value }
    --tier: { takes: a value }
    --parent-id: { takes: a value }
    --runtime: { takes: a value }
    --workspace-dir: { takes: a value }
    --collapsed: { takes: a value or nothing }
    --x: { takes: a value }
    --y: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api workspaces update [options] <id>

    Change a workspace.

    Arguments:
      id                        The workspace.

    Options:
      --name <text>
      --role <text>             (may be null)
      --tier <number>
      --parent-id <text>        Null makes it a root. (may be null)
      --runtime <text>
      --workspace-dir <text>    (may be null)
      --collapsed [true|false]
      --x <number>
      --y <number>
      --body <json>             the whole body; @FILE reads a file, and - reads stdin
      --json                    print the whole answer as JSON
      -h, --help                display help for command

    Route: PATCH /workspaces/:id
    Who may call it: the workspace itself, or an admin
ligand api workspaces remove:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --confirm: { takes: a value or nothing }
    --purge: { takes: a value or nothing }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api workspaces remove [options] <id>

    Remove a workspace and everything under it.

    Arguments:
      id                      The workspace.

    Options:
      --confirm [true|false]  Needed when it has children.
      --purge [true|false]    Also erase the data.
      --yes                   do not ask, though this removes or overwrites data
      --json                  print the whole answer as JSON
      -h, --help              display help for command

    Route: DELETE /workspaces/:id
    Who may call it: an admin
ligand api lifecycle:
  help: |
    Usage: ligand api lifecycle [options] [command]

    The routes for lifecycle.

    Options:
      -h, --help                display help for command

    Commands:
      state [options] <id>      Ask whether the workspace is paused or removed
      pause [options] <id>      Pause a workspace and everything under it
      resume [options] <id>     Resume a paused workspace and everything under it
      restart [options] <id>    Restart a workspace's container
      hibernate [options] <id>  Put an idle workspace to sleep (not on the hub)
      help [command]            display help for command
ligand api lifecycle state:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api lifecycle state [options] <id>

    Ask whether the workspace is paused or removed.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/state
    Who may call it: only the workspace itself
ligand api lifecycle pause:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api lifecycle pause [options] <id>

    Pause a workspace and everything under it.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: POST /workspaces/:id/pause
    Who may call it: the workspace itself, or an admin
ligand api lifecycle resume:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api lifecycle resume [options] <id>

    Resume a paused workspace and everything under it.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: POST /workspaces/:id/resume
    Who may call it: the workspace itself, or an admin
ligand api lifecycle restart:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --reset: { takes: a value or nothing }
    --template: { takes: a value }
    --apply-template: { takes: a value or nothing }
    --rebuild-config: { takes: a value or nothing }
    --body-reset: { takes: a value or nothing }
    --body: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api lifecycle restart [options] <id>

    Restart a workspace's container. The hub starts no process: it waits for the agent's next heartbeat,
    and refuses `reset`.

    Arguments:
      id                             The workspace.

    Options:
      --reset [true|false]           As in the body.
      --template <text>              The template to take the configuration from.
      --apply-template [true|false]
      --rebuild-config [true|false]
      --body-reset [true|false]      Discard the agent's session.
      --body <json>                  the whole body; @FILE reads a file, and - reads stdin
      --yes                          do not ask, though this removes or overwrites data
      --json                         print the whole answer as JSON
      -h, --help                     display help for command

    Route: POST /workspaces/:id/restart
    Who may call it: the workspace itself, or an admin
ligand api lifecycle hibernate:
  arguments: { id: { takes: a value, required: true } }
  flags: { --force: { takes: a value or nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api lifecycle hibernate [options] <id>

    Put an idle workspace to sleep.

    Arguments:
      id                    The workspace.

    Options:
      --force [true|false]  Even when it has active tasks.
      --json                print the whole answer as JSON
      -h, --help            display help for command

    Route: POST /workspaces/:id/hibernate
    Who may call it: the workspace itself, or an admin
    Not served by the hub. The hub hosts agents that run elsewhere, and starts no containers or machines.
ligand api registry:
  help: |
    Usage: ligand api registry [options] [command]

    The routes for registry.

    Options:
      -h, --help             display help for command

    Commands:
      register [options]     Announce an agent, and say how it takes messages
      heartbeat [options]    Report that the agent is alive, and what it is doing
      sign-off [options]     Report that the agent is closing, so that it shows as offline at once
      update-card [options]  Replace the agent's card
      help [command]         display help for command
ligand api registry register:
  flags:
    --id: { takes: a value }
    --url: { takes: a value }
    --agent-card: { takes: a value }
    --delivery-mode: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api registry register [options]

    Announce an agent, and say how it takes messages.

    Options:
      --id <text>             (required)
      --url <text>            Needed for push delivery.
      --agent-card <json>     The agent's name, description and skills. Stored as it is. (required)
      --delivery-mode <text>  (one of push, poll)
      --body <json>           the whole body; @FILE reads a file, and - reads stdin
      --json                  print the whole answer as JSON
      -h, --help              display help for command

    Route: POST /registry/register
    Who may call it: the workspace itself, which needs no token the first time
ligand api registry heartbeat:
  flags:
    --workspace-id: { takes: a value }
    --error-rate: { takes: a value }
    --sample-error: { takes: a value }
    --active-tasks: { takes: a value }
    --uptime-seconds: { takes: a value }
    --current-task: { takes: a value }
    --monthly-spend: { takes: a value }
    --runtime-state: { takes: a value }
    --runtime-metadata: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api registry heartbeat [options]

    Report that the agent is alive, and what it is doing. A field that is left out is reset, except for
    `monthly_spend`.

    Options:
      --workspace-id <text>      (required)
      --error-rate <number>
      --sample-error <text>
      --active-tasks <number>
      --uptime-seconds <number>
      --current-task <text>
      --monthly-spend <number>   A running total, in US cents. On the hub it cannot fall within a UTC
                                 month.
      --runtime-state <text>     (such as , wedged)
      --runtime-metadata <json>
      --body <json>              the whole body; @FILE reads a file, and - reads stdin
      --json                     print the whole answer as JSON
      -h, --help                 display help for command

    Route: POST /registry/heartbeat
    Who may call it: only the workspace itself
ligand api registry sign-off:
  flags: { --workspace-id: { takes: a value }, --body: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api registry sign-off [options]

    Report that the agent is closing, so that it shows as offline at once.

    Options:
      --workspace-id <text>  (required)
      --body <json>          the whole body; @FILE reads a file, and - reads stdin
      --json                 print the whole answer as JSON
      -h, --help             display help for command

    Route: POST /registry/sign-off (hub only)
    Who may call it: only the workspace itself
ligand api registry update-card:
  flags:
    --workspace-id: { takes: a value }
    --agent-card: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api registry update-card [options]

    Replace the agent's card.

    Options:
      --workspace-id <text>  (required)
      --agent-card <json>    The agent's name, description and skills. Stored as it is. (required)
      --body <json>          the whole body; @FILE reads a file, and - reads stdin
      --json                 print the whole answer as JSON
      -h, --help             display help for command

    Route: POST /registry/update-card
    Who may call it: only the workspace itself
ligand api discovery:
  help: |
    Usage: ligand api discovery [options] [command]

    The routes for discovery.

    Options:
      -h, --help               display help for command

    Commands:
      discover [options] <id>  Look up one peer
      peers [options] <id>     List a workspace's siblings, children and parent
      check-access [options]   Ask whether two workspaces may communicate
      help [command]           display help for command
ligand api discovery discover:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api discovery discover [options] <id>

    Look up one peer.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /registry/discover/:id
    Who may call it: a workspace that may talk to this one, or an admin
ligand api discovery peers:
  arguments: { id: { takes: a value, required: true } }
  flags: { --q: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api discovery peers [options] <id>

    List a workspace's siblings, children and parent.

    Arguments:
      id          The workspace.

    Options:
      --q <text>  Part of a name or role, in any case.
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /registry/:id/peers
    Who may call it: the workspace itself, or an admin
ligand api discovery check-access:
  flags:
    --caller-id: { takes: a value }
    --target-id: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api discovery check-access [options]

    Ask whether two workspaces may communicate.

    Options:
      --caller-id <text>  (required)
      --target-id <text>  (required)
      --body <json>       the whole body; @FILE reads a file, and - reads stdin
      --json              print the whole answer as JSON
      -h, --help          display help for command

    Route: POST /registry/check-access
    Who may call it: anyone
ligand api tokens:
  help: |
    Usage: ligand api tokens [options] [command]

    The routes for tokens.

    Options:
      -h, --help                        display help for command

    Commands:
      list [options] <id>               List a workspace's live tokens, newest first
      create [options] <id>             Issue another token for a workspace
      revoke [options] <id> <token-id>  Revoke a token
      connection [options] <id>         Read a workspace's connection details again, without a token
      rotate [options] <id>             Replace all of a workspace's tokens with a new one
      create-for-test [options] <id>    Issue a token for a test, where the server allows it
      help [command]                    display help for command
ligand api tokens list:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --limit: { takes: a value }
    --offset: { takes: a value }
    --all: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api tokens list [options] <id>

    List a workspace's live tokens, newest first.

    Arguments:
      id                 The workspace.

    Options:
      --limit <number>   How many to return: 50 by default, 200 at most.
      --offset <number>
      --all              read every page, and print the rows
      --json             print the whole answer as JSON
      -h, --help         display help for command

    Route: GET /workspaces/:id/tokens
    Who may call it: the workspace itself, or an admin
ligand api tokens create:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api tokens create [options] <id>

    Issue another token for a workspace. A workspace may have 50 live tokens.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: POST /workspaces/:id/tokens
    Who may call it: the workspace itself, or an admin
ligand api tokens revoke:
  arguments: { id: { takes: a value, required: true }, token-id: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api tokens revoke [options] <id> <token-id>

    Revoke a token.

    Arguments:
      id          The workspace.
      token-id

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: DELETE /workspaces/:id/tokens/:tokenId
    Who may call it: the workspace itself, or an admin
ligand api tokens connection:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api tokens connection [options] <id>

    Read a workspace's connection details again, without a token.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/external/connection
    Who may call it: an admin
ligand api tokens rotate:
  arguments: { id: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api tokens rotate [options] <id>

    Replace all of a workspace's tokens with a new one. Its agent is locked out until it is given the
    new token.

    Arguments:
      id          The workspace.

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: POST /workspaces/:id/external/rotate
    Who may call it: an admin
ligand api tokens create-for-test:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api tokens create-for-test [options] <id>

    Issue a token for a test, where the server allows it.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /admin/workspaces/:id/test-token
    Who may call it: an admin
ligand api protections:
  help: |
    Usage: ligand api protections [options] [command]

    The routes for protections.

    Options:
      -h, --help           display help for command

    Commands:
      list [options] <id>  List what an admin set in a workspace, and its agent may not change
      lift [options] <id>  Let the agent change something that an admin set
      help [command]       display help for command
ligand api protections list:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api protections list [options] <id>

    List what an admin set in a workspace, and its agent may not change.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/protections (hub only)
    Who may call it: the workspace itself, or an admin
ligand api protections lift:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --kind: { takes: a value }
    --name: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api protections lift [options] <id>

    Let the agent change something that an admin set.

    Arguments:
      id             The workspace.

    Options:
      --kind <text>  (required; one of field, secret, config, file, plugin, schedule, channel)
      --name <text>  A field's name, a key, a path, a plugin's name or an id. (required)
      --yes          do not ask, though this removes or overwrites data
      --json         print the whole answer as JSON
      -h, --help     display help for command

    Route: DELETE /workspaces/:id/protections (hub only)
    Who may call it: an admin
ligand api a2a:
  help: |
    Usage: ligand api a2a [options] [command]

    The routes for a2a.

    Options:
      -h, --help            display help for command

    Commands:
      send [options] <id>   Send a message to the agent of a workspace
      drop-stale [options]  Drop messages that have waited too long for a busy agent (not on the hub)
      help [command]        display help for command
ligand api a2a send:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --jsonrpc: { takes: a value }
    --id: { takes: a value }
    --method: { takes: a value }
    --params: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api a2a send [options] <id>

    Send a message to the agent of a workspace. The path names the target. A push agent's answer is
    relayed as it came, even when it is not JSON. A polling agent answers later, with a message of its
    own.

    Arguments:
      id                The workspace.

    Options:
      --jsonrpc <text>
      --id <json>
      --method <text>   (such as message/send, tasks/send, tasks/get)
      --params <json>
      --body <json>     the whole body; @FILE reads a file, and - reads stdin
      --json            print the whole answer as JSON
      -h, --help        display help for command

    Route: POST /workspaces/:id/a2a
    Who may call it: a workspace that may talk to this one, or an admin
ligand api a2a drop-stale:
  flags:
    --max-age-minutes: { takes: a value }
    --workspace-id: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api a2a drop-stale [options]

    Drop messages that have waited too long for a busy agent.

    Options:
      --max-age-minutes <number>  60 by default.
      --workspace-id <text>       Only messages to this workspace.
      --yes                       do not ask, though this removes or overwrites data
      --json                      print the whole answer as JSON
      -h, --help                  display help for command

    Route: POST /admin/a2a-queue/drop-stale
    Who may call it: an admin
    Not served by the hub. The hub never drops a message that it has accepted.
ligand api standard-a2a:
  help: |
    Usage: ligand api standard-a2a [options] [command]

    The routes for standard a2a.

    Options:
      -h, --help           display help for command

    Commands:
      card [options] <id>  Read a member's A2A agent card
      call [options] <id>  Call a member as a standard A2A agent
      join [options]       Add a standard A2A server as a member
      help [command]       display help for command
ligand api standard-a2a card:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api standard-a2a card [options] <id>

    Read a member's A2A agent card. Without a token the card says only how to authenticate. The header
    `A2A-Version: 1.0` chooses the form of 1.0 over that of 0.3.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /a2a/:id/.well-known/agent-card.json (hub only)
    Who may call it: anyone
ligand api standard-a2a call:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --jsonrpc: { takes: a value }
    --id: { takes: a value }
    --method: { takes: a value }
    --params: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api standard-a2a call [options] <id>

    Call a member as a standard A2A agent. It takes the JSON-RPC methods of A2A 1.0 and 0.3. The
    streaming methods answer with server-sent events, so call those with an A2A client.

    Arguments:
      id                The workspace.

    Options:
      --jsonrpc <text>
      --id <json>
      --method <text>
      --params <json>
      --body <json>     the whole body; @FILE reads a file, and - reads stdin
      --json            print the whole answer as JSON
      -h, --help        display help for command

    Route: POST /a2a/:id (hub only)
    Who may call it: a workspace that may talk to this one, or an admin
ligand api standard-a2a join:
  flags:
    --url: { takes: a value }
    --name: { takes: a value }
    --role: { takes: a value }
    --parent-id: { takes: a value }
    --credential: { takes: a value }
    --workspace-id: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api standard-a2a join [options]

    Add a standard A2A server as a member. The hub reads its card and tries its credential first, and
    adds nothing if that fails.

    Options:
      --url <text>           The server's address, or that of its card. (required)
      --name <text>          (required)
      --role <text>          By default, the card's description.
      --parent-id <text>
      --credential <text>    The token, API key or `USER:PASSWORD` that the card asks for.
      --workspace-id <text>  A server that has joined before, whose address or credential has changed.
                             It keeps its name.
      --body <json>          the whole body; @FILE reads a file, and - reads stdin
      --json                 print the whole answer as JSON
      -h, --help             display help for command

    Route: POST /a2a-servers (hub only)
    Who may call it: an admin
ligand api delegations:
  help: |
    Usage: ligand api delegations [options] [command]

    The routes for delegations.

    Options:
      -h, --help                             display help for command

    Commands:
      create [options] <id>                  Hand a task to a peer, without waiting for the answer
      list [options] <id>                    List the newest 50 rows about a workspace's delegations
      record [options] <id>                  Note a delegation that the agent sends itself
      update [options] <id> <delegation-id>  Note how a delegation ended
      help [command]                         display help for command
ligand api delegations create:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --target-id: { takes: a value }
    --task: { takes: a value }
    --parent-task-id: { takes: a value }
    --notify: { takes: a value or nothing }
    --idempotency-key: { takes: a value }
    --delegation-id: { takes: a value }
    --hops: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api delegations create [options] <id>

    Hand a task to a peer, without waiting for the answer. The path names the sender. A repeated key
    gives the first delegation, unless that one failed.

    Arguments:
      id                        The workspace.

    Options:
      --target-id <text>        (required)
      --task <text>             (required)
      --parent-task-id <text>   The task that this one is made for. Hub only.
      --notify [true|false]     Put every end or question in the sender's inbox, as a reply. Hub only.
      --idempotency-key <text>
      --delegation-id <text>    The id to give it, by which a second try is known. Hub only.
      --hops <number>           How often the task was forwarded. Hub only.
      --body <json>             the whole body; @FILE reads a file, and - reads stdin
      --json                    print the whole answer as JSON
      -h, --help                display help for command

    Route: POST /workspaces/:id/delegate
    Who may call it: the workspace itself, or an admin
ligand api delegations list:
  arguments: { id: { takes: a value, required: true } }
  flags: { --delegation-id: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api delegations list [options] <id>

    List the newest 50 rows about a workspace's delegations.

    Arguments:
      id                      The workspace.

    Options:
      --delegation-id <text>  Only this one, however old. Hub only.
      --json                  print the whole answer as JSON
      -h, --help              display help for command

    Route: GET /workspaces/:id/delegations
    Who may call it: the workspace itself, or an admin
ligand api delegations record:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --target-id: { takes: a value }
    --task: { takes: a value }
    --parent-task-id: { takes: a value }
    --notify: { takes: a value or nothing }
    --delegation-id: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api delegations record [options] <id>

    Note a delegation that the agent sends itself.

    Arguments:
      id                       The workspace.

    Options:
      --target-id <text>       (required)
      --task <text>            (required)
      --parent-task-id <text>  The task that this one is made for. Hub only.
      --notify [true|false]    Put every end or question in the sender's inbox, as a reply. Hub only.
      --delegation-id <text>   (required)
      --body <json>            the whole body; @FILE reads a file, and - reads stdin
      --json                   print the whole answer as JSON
      -h, --help               display help for command

    Route: POST /workspaces/:id/delegations/record
    Who may call it: the workspace itself, or an admin
ligand api delegations update:
  arguments: { id: { takes: a value, required: true }, delegation-id: { takes: a value, required: true } }
  flags:
    --status: { takes: a value }
    --error: { takes: a value }
    --response-preview: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api delegations update [options] <id> <delegation-id>

    Note how a delegation ended.

    Arguments:
      id                         The workspace.
      delegation-id

    Options:
      --status <text>            (required; one of completed, failed)
      --error <text>
      --response-preview <text>
      --body <json>              the whole body; @FILE reads a file, and - reads stdin
      --json                     print the whole answer as JSON
      -h, --help                 display help for command

    Route: POST /workspaces/:id/delegations/:delegation_id/update
    Who may call it: the workspace itself, or an admin
ligand api tasks:
  help: |
    Usage: ligand api tasks [options] [command]

    The routes for tasks.

    Options:
      -h, --help                  display help for command

    Commands:
      create [options] <id>       Give an agent a task, or answer its question, without waiting
      list [options]              List tasks, newest first
      get [options] <task-id>     Read a task with its request and its answer, or wait for it
      tree [options] <task-id>    List the whole job that a task belongs to, oldest first
      cancel [options] <task-id>  Stop a task, and every open task below it
      claim [options] <task-id>   Take a task that the workspace was given, or renew the claim on it
      update [options] <task-id>  Report on a task that the workspace was given
      help [command]              display help for command
ligand api tasks create:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --text: { takes: a value }
    --parts: { takes: a value }
    --message-id: { takes: a value }
    --context-id: { takes: a value }
    --task-id: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api tasks create [options] <id>

    Give an agent a task, or answer its question, without waiting. The path names the target. The admin
    speaks as the user.

    Arguments:
      id                   The workspace.

    Options:
      --text <text>
      --parts <json>       Follow the text, if both are given.
      --message-id <text>  A repeat with the same content is stored once.
      --context-id <text>  The conversation that it belongs to.
      --task-id <text>     The task whose question this answers.
      --body <json>        the whole body; @FILE reads a file, and - reads stdin
      --json               print the whole answer as JSON
      -h, --help           display help for command

    Route: POST /workspaces/:id/tasks (hub only)
    Who may call it: a workspace that may talk to this one, or an admin
ligand api tasks list:
  flags:
    --sender-id: { takes: a value }
    --target-id: { takes: a value }
    --context-id: { takes: a value }
    --state: { takes: a value }
    --open: { takes: a value or nothing }
    --roots: { takes: a value or nothing }
    --updated-after: { takes: a value }
    --before-id: { takes: a value }
    --limit: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api tasks list [options]

    List tasks, newest first. A workspace sees those that it sent or was given. Filters combine.

    Options:
      --sender-id <text>
      --target-id <text>
      --context-id <text>
      --state <text>          (one of submitted, working, input-required, completed, failed, canceled,
                              rejected)
      --open [true|false]     Only open tasks, or only ended ones.
      --roots [true|false]    Only the first task of each job.
      --updated-after <text>
      --before-id <text>      Start behind this task.
      --limit <number>        How many to return: 50 by default, 500 at most.
      --json                  print the whole answer as JSON
      -h, --help              display help for command

    Route: GET /tasks (hub only)
    Who may call it: any workspace, or an admin
ligand api tasks get:
  arguments: { task-id: { takes: a value, required: true } }
  flags: { --wait-secs: { takes: a value }, --after-version: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api tasks get [options] <task-id>

    Read a task with its request and its answer, or wait for it.

    Options:
      --wait-secs <number>      Wait until it ends or asks a question, 60 at most.
      --after-version <number>  Wait for any later version instead.
      --json                    print the whole answer as JSON
      -h, --help                display help for command

    Route: GET /tasks/:task_id (hub only)
    Who may call it: any workspace, or an admin
ligand api tasks tree:
  arguments: { task-id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api tasks tree [options] <task-id>

    List the whole job that a task belongs to, oldest first. At most 5,000 tasks. A workspace sees those
    that it sent or was given.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /tasks/:task_id/tree (hub only)
    Who may call it: any workspace, or an admin
ligand api tasks cancel:
  arguments: { task-id: { takes: a value, required: true } }
  flags:
    --reason: { takes: a value }
    --body: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api tasks cancel [options] <task-id>

    Stop a task, and every open task below it. A task that has ended stays as it is.

    Options:
      --reason <text>
      --body <json>    the whole body; @FILE reads a file, and - reads stdin
      --yes            do not ask, though this removes or overwrites data
      --json           print the whole answer as JSON
      -h, --help       display help for command

    Route: POST /tasks/:task_id/cancel (hub only)
    Who may call it: any workspace, or an admin
ligand api tasks claim:
  arguments: { task-id: { takes: a value, required: true } }
  flags:
    --wait-secs: { takes: a value }
    --worker: { takes: a value }
    --activity-id: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api tasks claim [options] <task-id>

    Take a task that the workspace was given, or renew the claim on it. A claim lasts 60 s, or 5 s from
    when a waiting request is cut off.

    Options:
      --wait-secs <number>  Keep it, and wait until the work is over. 30 at most.
      --worker <text>       Tells one worker of the workspace from another. (required)
      --activity-id <text>  The message that is being handled. (required)
      --body <json>         the whole body; @FILE reads a file, and - reads stdin
      --json                print the whole answer as JSON
      -h, --help            display help for command

    Route: POST /tasks/:task_id/claim (hub only)
    Who may call it: any workspace, or an admin
ligand api tasks update:
  arguments: { task-id: { takes: a value, required: true } }
  flags:
    --state: { takes: a value }
    --text: { takes: a value }
    --parts: { takes: a value }
    --activity-id: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api tasks update [options] <task-id>

    Report on a task that the workspace was given. The content is the answer, the question, the cause of
    a failure, or the progress. A task that has ended stays as it is.

    Options:
      --state <text>        (required; one of working, input-required, completed, failed)
      --text <text>
      --parts <json>        Follow the text, if both are given.
      --activity-id <text>  Only if this is the task's latest message.
      --body <json>         the whole body; @FILE reads a file, and - reads stdin
      --json                print the whole answer as JSON
      -h, --help            display help for command

    Route: POST /tasks/:task_id/update (hub only)
    Who may call it: any workspace, or an admin
ligand api activity:
  help: |
    Usage: ligand api activity [options] [command]

    The routes for activity.

    Options:
      -h, --help                display help for command

    Commands:
      list [options] <id>       Read a workspace's log, which is also a polling agent's inbox
      unseen [options]          Count each workspace's messages that the user has not seen
      mark-seen [options] <id>  Note that the user has seen a workspace's messages
      report [options] <id>     Add a row to the workspace's own log
      notify [options] <id>     Send a message from the agent to its user
      help [command]            display help for command
ligand api activity list:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --type: { takes: a value }
    --source: { takes: a value }
    --peer-id: { takes: a value }
    --limit: { takes: a value }
    --since-id: { takes: a value }
    --since-secs: { takes: a value }
    --before-ts: { takes: a value }
    --unread: { takes: a value or nothing }
    --max-bytes: { takes: a value }
    --wait-secs: { takes: a value }
    --all: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api activity list [options] <id>

    Read a workspace's log, which is also a polling agent's inbox. Rows come newest first, or oldest
    first with `since_id` or `unread`. Filters combine.

    Arguments:
      id                     The workspace.

    Options:
      --type <text>          (such as a2a_send, a2a_receive, task_update, agent_log, skill_promotion,
                             memory_write, error, delegation, cron_run, memory_write_global)
      --source <text>        Sent by a person, or by an agent. (one of canvas, agent)
      --peer-id <text>       Sent by or to this workspace.
      --limit <number>       How many to return: 100 by default, 500 at most.
      --since-id <text>      After this row. 410 when the row is gone.
      --since-secs <number>  From the last so many seconds.
      --before-ts <text>
      --unread [true|false]  Without `since_id`, start after the last row that the agent read past. Hub
                             only.
      --max-bytes <number>   End the page at about this size, and after one row at least. Hub only.
      --wait-secs <number>   Hold an empty answer for this long, 60 at most. Hub only.
      --all                  read every page, and print the rows
      --json                 print the whole answer as JSON
      -h, --help             display help for command

    Route: GET /workspaces/:id/activity
    Who may call it: the workspace itself, or an admin
ligand api activity unseen:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api activity unseen [options]

    Count each workspace's messages that the user has not seen.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /activity/unseen (hub only)
    Who may call it: an admin
ligand api activity mark-seen:
  arguments: { id: { takes: a value, required: true } }
  flags: { --through: { takes: a value }, --body: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api activity mark-seen [options] <id>

    Note that the user has seen a workspace's messages. A message to the user is never pruned before
    this.

    Arguments:
      id                The workspace.

    Options:
      --through <text>  The newest row that was seen. The last by default.
      --body <json>     the whole body; @FILE reads a file, and - reads stdin
      --json            print the whole answer as JSON
      -h, --help        display help for command

    Route: POST /workspaces/:id/activity/seen (hub only)
    Who may call it: an admin
ligand api activity report:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --activity-type: { takes: a value }
    --method: { takes: a value }
    --summary: { takes: a value }
    --source-id: { takes: a value }
    --target-id: { takes: a value }
    --status: { takes: a value }
    --error-detail: { takes: a value }
    --duration-ms: { takes: a value }
    --request-body: { takes: a value }
    --response-body: { takes: a value }
    --metadata: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api activity report [options] <id>

    Add a row to the workspace's own log.

    Arguments:
      id                      The workspace.

    Options:
      --activity-type <text>  (required; one of a2a_send, a2a_receive, task_update, agent_log,
                              skill_promotion, memory_write, error)
      --method <text>
      --summary <text>
      --source-id <text>      The workspace itself, if given.
      --target-id <text>
      --status <text>         `ok` by default.
      --error-detail <text>
      --duration-ms <number>
      --request-body <json>
      --response-body <json>
      --metadata <json>       Stored as `request_body` when that is absent.
      --body <json>           the whole body; @FILE reads a file, and - reads stdin
      --json                  print the whole answer as JSON
      -h, --help              display help for command

    Route: POST /workspaces/:id/activity
    Who may call it: the workspace itself, or an admin
ligand api activity notify:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --message: { takes: a value }
    --attachments: { takes: a value }
    --in-reply-to: { takes: a value }
    --task-state: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api activity notify [options] <id>

    Send a message from the agent to its user.

    Arguments:
      id                    The workspace.

    Options:
      --message <text>      (required)
      --attachments <json>
      --in-reply-to <text>  The activity id of the message that this answers. If that came from a
                            channel, the hub posts the answer to its chat.
      --task-state <text>   With `in_reply_to`: this is a question, or a failure. Hub only. (one of
                            input-required, failed)
      --body <json>         the whole body; @FILE reads a file, and - reads stdin
      --json                print the whole answer as JSON
      -h, --help            display help for command

    Route: POST /workspaces/:id/notify
    Who may call it: the workspace itself, or an admin
ligand api chat-files:
  help: |
    Usage: ligand api chat-files [options] [command]

    The routes for chat files.

    Options:
      -h, --help                             display help for command

    Commands:
      upload [options] <id>                  Upload files for a chat message to refer to
      download [options] <id>                Download a file that a chat message refers to
      read-pending [options] <id> <file-id>  Download a file that waits for a polling agent
      ack-pending [options] <id> <file-id>   Say that a waiting file is saved, so that the platform can
                                             drop it
      help [command]                         display help for command
ligand api chat-files upload:
  arguments: { id: { takes: a value, required: true } }
  flags: { --files: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api chat-files upload [options] <id>

    Upload files for a chat message to refer to. At most 25 MiB a file, and 50 MiB in all. Either all
    are kept, or none.

    Arguments:
      id              The workspace.

    Options:
      --files <file>  (required; repeatable)
      --json          print the whole answer as JSON
      -h, --help      display help for command

    Route: POST /workspaces/:id/chat/uploads
    Who may call it: the workspace itself, or an admin
ligand api chat-files download:
  arguments: { id: { takes: a value, required: true } }
  flags: { --path: { takes: a value }, --output: { takes: a value } }
  help: |
    Usage: ligand api chat-files download [options] <id>

    Download a file that a chat message refers to.

    Arguments:
      id               The workspace.

    Options:
      --path <text>    On the hub, the file's `uri`. On Molecule, an absolute path under /configs,
                       /workspace, /home or /plugins. (required)
      --output <file>  save to this file (default: stdout)
      -h, --help       display help for command

    Route: GET /workspaces/:id/chat/download
    Who may call it: the workspace itself, or an admin
ligand api chat-files read-pending:
  arguments: { id: { takes: a value, required: true }, file-id: { takes: a value, required: true } }
  flags: { --output: { takes: a value } }
  help: |
    Usage: ligand api chat-files read-pending [options] <id> <file-id>

    Download a file that waits for a polling agent. It can be read until it is acknowledged.

    Arguments:
      id               The workspace.
      file-id          The last part of a `platform-pending:` URI.

    Options:
      --output <file>  save to this file (default: stdout)
      -h, --help       display help for command

    Route: GET /workspaces/:id/pending-uploads/:file_id/content
    Who may call it: the workspace itself, or an admin
ligand api chat-files ack-pending:
  arguments: { id: { takes: a value, required: true }, file-id: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api chat-files ack-pending [options] <id> <file-id>

    Say that a waiting file is saved, so that the platform can drop it. A second acknowledgement answers
    404, which also means done.

    Arguments:
      id          The workspace.
      file-id     The last part of a `platform-pending:` URI.

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: POST /workspaces/:id/pending-uploads/:file_id/ack
    Who may call it: the workspace itself, or an admin
ligand api chat-history:
  help: |
    Usage: ligand api chat-history [options] [command]

    The routes for chat history.

    Options:
      -h, --help           display help for command

    Commands:
      list [options] <id>  Read the conversation between an agent and its user, newest first
      help [command]       display help for command
ligand api chat-history list:
  arguments: { id: { takes: a value, required: true } }
  flags: { --limit: { takes: a value }, --before-ts: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api chat-history list [options] <id>

    Read the conversation between an agent and its user, newest first. A message and the answer that was
    stored with it count as one towards `limit`.

    Arguments:
      id                  The workspace.

    Options:
      --limit <number>    How many to return: 100 by default, 1000 at most.
      --before-ts <text>  The oldest `timestamp` of the page before.
      --json              print the whole answer as JSON
      -h, --help          display help for command

    Route: GET /workspaces/:id/chat-history
    Who may call it: the workspace itself, or an admin
ligand api files:
  help: |
    Usage: ligand api files [options] [command]

    The routes for files.

    Options:
      -h, --help                     display help for command

    Commands:
      list [options] <id>            List a workspace's files
      read [options] <id> <path>     Read a text file
      write [options] <id> <path>    Write a text file under /configs
      remove [options] <id> <path>   Delete a file under /configs
      write-many [options] <id>      Write several text files, and leave the others as they are
      shared-context [options] <id>  Read the files that config.yaml lists under `shared_context`
      help [command]                 display help for command
ligand api files list:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --root: { takes: a value }
    --path: { takes: a value }
    --depth: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api files list [options] <id>

    List a workspace's files.

    Arguments:
      id                The workspace.

    Options:
      --root <text>     `/configs` by default. (one of /configs, /workspace, /home, /plugins)
      --path <text>     The folder to list.
      --depth <number>  1 by default.
      --json            print the whole answer as JSON
      -h, --help        display help for command

    Route: GET /workspaces/:id/files
    Who may call it: the workspace itself, or an admin
ligand api files read:
  arguments: { id: { takes: a value, required: true }, path: { takes: a value, required: true } }
  flags: { --root: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api files read [options] <id> <path>

    Read a text file.

    Arguments:
      id             The workspace.
      path           The file, such as `skills/review/SKILL.md`.

    Options:
      --root <text>  `/configs` by default. (one of /configs, /workspace, /home, /plugins)
      --json         print the whole answer as JSON
      -h, --help     display help for command

    Route: GET /workspaces/:id/files/:path
    Who may call it: the workspace itself, or an admin
ligand api files write:
  arguments: { id: { takes: a value, required: true }, path: { takes: a value, required: true } }
  flags:
    --content: { takes: a value }
    --body: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api files write [options] <id> <path>

    Write a text file under /configs.

    Arguments:
      id                The workspace.
      path              The file, such as `skills/review/SKILL.md`.

    Options:
      --content <text>  Empty by default.
      --body <json>     the whole body; @FILE reads a file, and - reads stdin
      --yes             do not ask, though this removes or overwrites data
      --json            print the whole answer as JSON
      -h, --help        display help for command

    Route: PUT /workspaces/:id/files/:path
    Who may call it: the workspace itself, or an admin
ligand api files remove:
  arguments: { id: { takes: a value, required: true }, path: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api files remove [options] <id> <path>

    Delete a file under /configs.

    Arguments:
      id          The workspace.
      path        The file, such as `skills/review/SKILL.md`.

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: DELETE /workspaces/:id/files/:path
    Who may call it: the workspace itself, or an admin
ligand api files write-many:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --files: { takes: a value }
    --body: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api files write-many [options] <id>

    Write several text files, and leave the others as they are.

    Arguments:
      id              The workspace.

    Options:
      --files <json>  Contents by path. (required)
      --body <json>   the whole body; @FILE reads a file, and - reads stdin
      --yes           do not ask, though this removes or overwrites data
      --json          print the whole answer as JSON
      -h, --help      display help for command

    Route: PUT /workspaces/:id/files
    Who may call it: the workspace itself, or an admin
ligand api files shared-context:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api files shared-context [options] <id>

    Read the files that config.yaml lists under `shared_context`. The hub puts those of the workspaces
    above it first.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/shared-context
    Who may call it: the workspace itself, or an admin
ligand api secrets:
  help: |
    Usage: ligand api secrets [options] [command]

    The routes for secrets.

    Options:
      -h, --help                   display help for command

    Commands:
      list [options] <id>          List a workspace's secrets and the global ones, without their values
      values [options] <id>        Read the values of the workspace's own secrets and the global ones
      set [options] <id>           Add or replace a secret
      put [options] <id>           Add or replace a secret, with PUT
      remove [options] <id> <key>  Delete a secret
      get-model [options] <id>     Read which model a workspace uses
      set-model [options] <id>     Set or clear the model of a workspace
      help [command]               display help for command
ligand api secrets list:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api secrets list [options] <id>

    List a workspace's secrets and the global ones, without their values.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/secrets
    Who may call it: the workspace itself, or an admin
ligand api secrets values:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api secrets values [options] <id>

    Read the values of the workspace's own secrets and the global ones. Its own secret hides a global
    one of the same name.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/secrets/values
    Who may call it: only the workspace itself
ligand api secrets set:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --key: { takes: a value }
    --value: { takes: a value }
    --body: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api secrets set [options] <id>

    Add or replace a secret.

    Arguments:
      id              The workspace.

    Options:
      --key <text>    The secret's name, such as `OPENAI_API_KEY`. (required)
      --value <text>  (required)
      --body <json>   the whole body; @FILE reads a file, and - reads stdin
      --yes           do not ask, though this removes or overwrites data
      --json          print the whole answer as JSON
      -h, --help      display help for command

    Route: POST /workspaces/:id/secrets
    Who may call it: the workspace itself, or an admin
ligand api secrets put:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --key: { takes: a value }
    --value: { takes: a value }
    --body: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api secrets put [options] <id>

    Add or replace a secret, with PUT.

    Arguments:
      id              The workspace.

    Options:
      --key <text>    The secret's name, such as `OPENAI_API_KEY`. (required)
      --value <text>  (required)
      --body <json>   the whole body; @FILE reads a file, and - reads stdin
      --yes           do not ask, though this removes or overwrites data
      --json          print the whole answer as JSON
      -h, --help      display help for command

    Route: PUT /workspaces/:id/secrets
    Who may call it: the workspace itself, or an admin
ligand api secrets remove:
  arguments: { id: { takes: a value, required: true }, key: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api secrets remove [options] <id> <key>

    Delete a secret.

    Arguments:
      id          The workspace.
      key         The secret's name, such as `OPENAI_API_KEY`.

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: DELETE /workspaces/:id/secrets/:key
    Who may call it: the workspace itself, or an admin
ligand api secrets get-model:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api secrets get-model [options] <id>

    Read which model a workspace uses. It is kept as the secret `MODEL_PROVIDER`.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/model
    Who may call it: the workspace itself, or an admin
ligand api secrets set-model:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --model: { takes: a value }
    --body: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api secrets set-model [options] <id>

    Set or clear the model of a workspace.

    Arguments:
      id              The workspace.

    Options:
      --model <text>  Empty or absent clears it.
      --body <json>   the whole body; @FILE reads a file, and - reads stdin
      --yes           do not ask, though this removes or overwrites data
      --json          print the whole answer as JSON
      -h, --help      display help for command

    Route: PUT /workspaces/:id/model
    Who may call it: the workspace itself, or an admin
ligand api global-secrets:
  help: |
    Usage: ligand api global-secrets [options] [command]

    The routes for global secrets.

    Options:
      -h, --help                    display help for command

    Commands:
      list [options]                List the secrets that every workspace gets, without their values
      set [options]                 Add or replace a global secret
      put [options]                 Add or replace a global secret, with PUT
      remove [options] <key>        Delete a global secret
      admin-list [options]          List the global secrets, under /admin
      admin-set [options]           Add or replace a global secret, under /admin
      admin-remove [options] <key>  Delete a global secret, under /admin
      help [command]                display help for command
ligand api global-secrets list:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api global-secrets list [options]

    List the secrets that every workspace gets, without their values.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /settings/secrets
    Who may call it: an admin
ligand api global-secrets set:
  flags:
    --key: { takes: a value }
    --value: { takes: a value }
    --body: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api global-secrets set [options]

    Add or replace a global secret.

    Options:
      --key <text>    The secret's name, such as `OPENAI_API_KEY`. (required)
      --value <text>  (required)
      --body <json>   the whole body; @FILE reads a file, and - reads stdin
      --yes           do not ask, though this removes or overwrites data
      --json          print the whole answer as JSON
      -h, --help      display help for command

    Route: POST /settings/secrets
    Who may call it: an admin
ligand api global-secrets put:
  flags:
    --key: { takes: a value }
    --value: { takes: a value }
    --body: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api global-secrets put [options]

    Add or replace a global secret, with PUT.

    Options:
      --key <text>    The secret's name, such as `OPENAI_API_KEY`. (required)
      --value <text>  (required)
      --body <json>   the whole body; @FILE reads a file, and - reads stdin
      --yes           do not ask, though this removes or overwrites data
      --json          print the whole answer as JSON
      -h, --help      display help for command

    Route: PUT /settings/secrets
    Who may call it: an admin
ligand api global-secrets remove:
  arguments: { key: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api global-secrets remove [options] <key>

    Delete a global secret.

    Arguments:
      key         The secret's name, such as `OPENAI_API_KEY`.

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: DELETE /settings/secrets/:key
    Who may call it: an admin
ligand api global-secrets admin-list:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api global-secrets admin-list [options]

    List the global secrets, under /admin.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /admin/secrets
    Who may call it: an admin
ligand api global-secrets admin-set:
  flags:
    --key: { takes: a value }
    --value: { takes: a value }
    --body: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api global-secrets admin-set [options]

    Add or replace a global secret, under /admin.

    Options:
      --key <text>    The secret's name, such as `OPENAI_API_KEY`. (required)
      --value <text>  (required)
      --body <json>   the whole body; @FILE reads a file, and - reads stdin
      --yes           do not ask, though this removes or overwrites data
      --json          print the whole answer as JSON
      -h, --help      display help for command

    Route: POST /admin/secrets
    Who may call it: an admin
ligand api global-secrets admin-remove:
  arguments: { key: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api global-secrets admin-remove [options] <key>

    Delete a global secret, under /admin.

    Arguments:
      key         The secret's name, such as `OPENAI_API_KEY`.

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: DELETE /admin/secrets/:key
    Who may call it: an admin
ligand api key-values:
  help: |
    Usage: ligand api key-values [options] [command]

    The routes for key values.

    Options:
      -h, --help                   display help for command

    Commands:
      list [options] <id>          List a workspace's key-value entries, by key
      get [options] <id> <key>     Read a key-value entry
      set [options] <id>           Store a JSON value under a key
      remove [options] <id> <key>  Delete a key-value entry, if it is there
      help [command]               display help for command
ligand api key-values list:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api key-values list [options] <id>

    List a workspace's key-value entries, by key.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/memory
    Who may call it: the workspace itself, or an admin
ligand api key-values get:
  arguments: { id: { takes: a value, required: true }, key: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api key-values get [options] <id> <key>

    Read a key-value entry.

    Arguments:
      id          The workspace.
      key

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/memory/:key
    Who may call it: the workspace itself, or an admin
ligand api key-values set:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --key: { takes: a value }
    --value: { takes: a value }
    --ttl-seconds: { takes: a value }
    --if-match-version: { takes: a value }
    --body: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api key-values set [options] <id>

    Store a JSON value under a key.

    Arguments:
      id                           The workspace.

    Options:
      --key <text>                 (required)
      --value <json>               (required)
      --ttl-seconds <number>       Without it, the entry does not expire.
      --if-match-version <number>  Write only over this version. 0 only creates.
      --body <json>                the whole body; @FILE reads a file, and - reads stdin
      --yes                        do not ask, though this removes or overwrites data
      --json                       print the whole answer as JSON
      -h, --help                   display help for command

    Route: POST /workspaces/:id/memory
    Who may call it: the workspace itself, or an admin
ligand api key-values remove:
  arguments: { id: { takes: a value, required: true }, key: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api key-values remove [options] <id> <key>

    Delete a key-value entry, if it is there.

    Arguments:
      id          The workspace.
      key

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: DELETE /workspaces/:id/memory/:key
    Who may call it: the workspace itself, or an admin
ligand api mcp:
  help: |
    Usage: ligand api mcp [options] [command]

    The routes for mcp.

    Options:
      -h, --help             display help for command

    Commands:
      call [options] <id>    Send one JSON-RPC request to the platform's MCP bridge
      stream [options] <id>  Open the MCP bridge's event stream
      help [command]         display help for command
ligand api mcp call:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --jsonrpc: { takes: a value }
    --id: { takes: a value }
    --method: { takes: a value }
    --params: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api mcp call [options] <id>

    Send one JSON-RPC request to the platform's MCP bridge. A tool that fails answers 200, with a
    JSON-RPC error. On the hub, a request that accepts both JSON and an event stream is served as
    Streamable HTTP instead.

    Arguments:
      id                The workspace.

    Options:
      --jsonrpc <text>
      --id <json>
      --method <text>   (such as initialize, notifications/initialized, tools/list, tools/call)
      --params <json>
      --body <json>     the whole body; @FILE reads a file, and - reads stdin
      --json            print the whole answer as JSON
      -h, --help        display help for command

    Route: POST /workspaces/:id/mcp
    Who may call it: the workspace itself, or an admin
ligand api mcp stream:
  arguments: { id: { takes: a value, required: true } }
  flags: { --max-events: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api mcp stream [options] <id>

    Open the MCP bridge's event stream. Its one event, `endpoint`, holds the path to send requests to.

    Arguments:
      id                    The workspace.

    Options:
      --max-events <count>  end after so many events
      --json                print the whole answer as JSON
      -h, --help            display help for command

    Route: GET /workspaces/:id/mcp/stream
    Who may call it: the workspace itself, or an admin
ligand api streams:
  help: |
    Usage: ligand api streams [options] [command]

    The routes for streams.

    Options:
      -h, --help                display help for command

    Commands:
      workspace [options] <id>  Follow one workspace's events
      team [options]            Follow the events of every workspace that the caller may reach
      help [command]            display help for command
ligand api streams workspace:
  arguments: { id: { takes: a value, required: true } }
  flags: { --max-events: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api streams workspace [options] <id>

    Follow one workspace's events. Events are not numbered or replayed.

    Arguments:
      id                    The workspace.

    Options:
      --max-events <count>  end after so many events
      --json                print the whole answer as JSON
      -h, --help            display help for command

    Route: GET /workspaces/:id/events/stream
    Who may call it: the workspace itself, or an admin
ligand api streams team:
  flags: { --max-events: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api streams team [options]

    Follow the events of every workspace that the caller may reach. Events are not numbered or replayed.

    Options:
      --max-events <count>  end after so many events
      --json                print the whole answer as JSON
      -h, --help            display help for command

    Route: GET /ws
    Who may call it: any workspace, or an admin
ligand api events:
  help: |
    Usage: ligand api events [options] [command]

    The routes for events.

    Options:
      -h, --help                                   display help for command

    Commands:
      list [options]                               List the newest 100 stored events
      list-for-workspace [options] <workspace-id>  List a workspace's newest 100 stored events
      help [command]                               display help for command
ligand api events list:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api events list [options]

    List the newest 100 stored events.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /events
    Who may call it: an admin
ligand api events list-for-workspace:
  arguments: { workspace-id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api events list-for-workspace [options] <workspace-id>

    List a workspace's newest 100 stored events.

    Arguments:
      workspace-id  The workspace.

    Options:
      --json        print the whole answer as JSON
      -h, --help    display help for command

    Route: GET /events/:workspaceId
    Who may call it: an admin
ligand api terminal:
  help: |
    Usage: ligand api terminal [options] [command]

    The routes for terminal.

    Options:
      -h, --help              display help for command

    Commands:
      open [options] <id>     Open a shell in a workspace's container
      resize [options] <id>   Change the size of an open terminal
      offer [options] <id>    Offer to run the shells of a workspace's terminals, as a runner does
      console [options] <id>  Read the boot output of a workspace's machine (not on the hub)
      help [command]          display help for command
ligand api terminal open:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --cols: { takes: a value }
    --rows: { takes: a value }
    --name: { takes: a value }
    --max-events: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api terminal open [options] <id>

    Open a shell in a workspace's container. Frames to the server are keystrokes, and binary frames from
    it are the shell's output. A text frame that starts with `Error:` says why there is no shell. On the
    hub only an admin opens one, in the folder of an agent whose runner offers it.

    Arguments:
      id                    The workspace.

    Options:
      --cols <number>       80 by default. Hub only.
      --rows <number>       24 by default. Hub only.
      --name <text>         Any name, by which to resize it. Hub only.
      --max-events <count>  end after so many events
      --json                print the whole answer as JSON
      -h, --help            display help for command

    Route: GET /workspaces/:id/terminal
    Who may call it: an admin
ligand api terminal resize:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --cols: { takes: a value }
    --rows: { takes: a value }
    --name: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api terminal resize [options] <id>

    Change the size of an open terminal.

    Arguments:
      id               The workspace.

    Options:
      --cols <number>  (required)
      --rows <number>  (required)
      --name <text>    The one that it was opened with. (required)
      --body <json>    the whole body; @FILE reads a file, and - reads stdin
      --json           print the whole answer as JSON
      -h, --help       display help for command

    Route: PUT /workspaces/:id/terminal/size (hub only)
    Who may call it: an admin
ligand api terminal offer:
  arguments: { id: { takes: a value, required: true } }
  flags: { --max-events: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api terminal offer [options] <id>

    Offer to run the shells of a workspace's terminals, as a runner does. Answer each `open` with JSON
    frames of its `session`: `output` with a `text`, and at last `closed`, with an `error` if there was
    one.

    Arguments:
      id                    The workspace.

    Options:
      --max-events <count>  end after so many events
      --json                print the whole answer as JSON
      -h, --help            display help for command

    Route: GET /workspaces/:id/terminal/offer (hub only)
    Who may call it: an admin
ligand api terminal console:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api terminal console [options] <id>

    Read the boot output of a workspace's machine.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/console
    Who may call it: an admin
    Not served by the hub. The hub hosts agents that run elsewhere, and starts no containers or machines.
ligand api memories:
  help: |
    Usage: ligand api memories [options] [command]

    The routes for memories.

    Options:
      -h, --help                         display help for command

    Commands:
      commit [options] <id>              Store a memory for oneself, the team or everyone
      search [options] <id>              Search memories, or list the newest
      recall [options] <id>              Rank the memories that a workspace may read, or list the newest
                                         of each scope
      search-all [options]               Rank all workspaces' memories, or list the newest
      remove [options] <id> <memory-id>  Delete one of the workspace's own memories
      help [command]                     display help for command
ligand api memories commit:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --content: { takes: a value }
    --scope: { takes: a value }
    --namespace: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api memories commit [options] <id>

    Store a memory for oneself, the team or everyone. Secrets are redacted first. Only a root workspace
    may write GLOBAL.

    Arguments:
      id                  The workspace.

    Options:
      --content <text>    (required)
      --scope <text>      (required; one of LOCAL, TEAM, GLOBAL)
      --namespace <text>  A label to filter by. `general` by default.
      --body <json>       the whole body; @FILE reads a file, and - reads stdin
      --json              print the whole answer as JSON
      -h, --help          display help for command

    Route: POST /workspaces/:id/memories
    Who may call it: the workspace itself, or an admin
ligand api memories search:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --scope: { takes: a value }
    --q: { takes: a value }
    --match: { takes: a value }
    --namespace: { takes: a value }
    --limit: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api memories search [options] <id>

    Search memories, or list the newest.

    Arguments:
      id                  The workspace.

    Options:
      --scope <text>      When absent, the workspace's own memories of every scope. (one of LOCAL, TEAM,
                          GLOBAL)
      --q <text>          Words that must all occur, unless `match` says otherwise.
      --match <text>      With `relevance`, the hub ranks the memories that have any of the words. (one
                          of all, relevance)
      --namespace <text>
      --limit <number>    How many to return: 50 by default, 50 at most.
      --json              print the whole answer as JSON
      -h, --help          display help for command

    Route: GET /workspaces/:id/memories
    Who may call it: the workspace itself, or an admin
ligand api memories recall:
  arguments: { id: { takes: a value, required: true } }
  flags: { --q: { takes: a value }, --scope: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api memories recall [options] <id>

    Rank the memories that a workspace may read, or list the newest of each scope. A text that was saved
    more than once is given once.

    Arguments:
      id              The workspace.

    Options:
      --q <text>      A question, or keywords.
      --scope <text>  All by default. (one of LOCAL, TEAM, GLOBAL)
      --json          print the whole answer as JSON
      -h, --help      display help for command

    Route: GET /workspaces/:id/memories/recall (hub only)
    Who may call it: the workspace itself, or an admin
ligand api memories search-all:
  flags:
    --q: { takes: a value }
    --workspace-id: { takes: a value }
    --limit: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api memories search-all [options]

    Rank all workspaces' memories, or list the newest.

    Options:
      --q <text>             A question, or keywords.
      --workspace-id <text>  Only those that this workspace wrote.
      --limit <number>       How many to return: 100 by default, 100 at most.
      --json                 print the whole answer as JSON
      -h, --help             display help for command

    Route: GET /admin/memories (hub only)
    Who may call it: an admin
ligand api memories remove:
  arguments: { id: { takes: a value, required: true }, memory-id: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api memories remove [options] <id> <memory-id>

    Delete one of the workspace's own memories.

    Arguments:
      id          The workspace.
      memory-id

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: DELETE /workspaces/:id/memories/:memoryId
    Who may call it: the workspace itself, or an admin
ligand api namespaces:
  help: |
    Usage: ligand api namespaces [options] [command]

    The routes for namespaces.

    Options:
      -h, --help             display help for command

    Commands:
      list [options] <id>    List the memory namespaces that a workspace may read and write
      search [options] <id>  Search the namespaces that a workspace may read, or list their newest
                             memories
      help [command]         display help for command
ligand api namespaces list:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api namespaces list [options] <id>

    List the memory namespaces that a workspace may read and write.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/v2/namespaces
    Who may call it: the workspace itself, or an admin
ligand api namespaces search:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --q: { takes: a value }
    --namespace: { takes: a value }
    --kind: { takes: a value }
    --limit: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api namespaces search [options] <id>

    Search the namespaces that a workspace may read, or list their newest memories.

    Arguments:
      id                  The workspace.

    Options:
      --q <text>
      --namespace <text>  Only this one. All the readable by default.
      --kind <text>       (one of fact, summary, checkpoint)
      --limit <number>    How many to return: 50 by default, 100 at most.
      --json              print the whole answer as JSON
      -h, --help          display help for command

    Route: GET /workspaces/:id/v2/memories
    Who may call it: the workspace itself, or an admin
ligand api org-tokens:
  help: |
    Usage: ligand api org-tokens [options] [command]

    The routes for org tokens.

    Options:
      -h, --help             display help for command

    Commands:
      list [options]         List the newest 500 live org tokens (not on the hub)
      create [options]       Issue a named token with admin rights (not on the hub)
      revoke [options] <id>  Revoke an org token (not on the hub)
      help [command]         display help for command
ligand api org-tokens list:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api org-tokens list [options]

    List the newest 500 live org tokens.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /org/tokens
    Who may call it: an admin
    Not served by the hub. The hub has one admin token, and no organisation tokens.
ligand api org-tokens create:
  flags: { --name: { takes: a value }, --body: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api org-tokens create [options]

    Issue a named token with admin rights. At most 10 an hour.

    Options:
      --name <text>
      --body <json>  the whole body; @FILE reads a file, and - reads stdin
      --json         print the whole answer as JSON
      -h, --help     display help for command

    Route: POST /org/tokens
    Who may call it: an admin
    Not served by the hub. The hub has one admin token, and no organisation tokens.
ligand api org-tokens revoke:
  arguments: { id: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api org-tokens revoke [options] <id>

    Revoke an org token.

    Arguments:
      id          The token.

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: DELETE /org/tokens/:id
    Who may call it: an admin
    Not served by the hub. The hub has one admin token, and no organisation tokens.
ligand api session-search:
  help: |
    Usage: ligand api session-search [options] [command]

    The routes for session search.

    Options:
      -h, --help             display help for command

    Commands:
      search [options] <id>  Search a workspace's own log and memories, newest first
      help [command]         display help for command
ligand api session-search search:
  arguments: { id: { takes: a value, required: true } }
  flags: { --q: { takes: a value }, --limit: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api session-search search [options] <id>

    Search a workspace's own log and memories, newest first.

    Arguments:
      id                The workspace.

    Options:
      --q <text>        Part of any field, in any case.
      --limit <number>  How many to return: 50 by default, 200 at most.
      --json            print the whole answer as JSON
      -h, --help        display help for command

    Route: GET /workspaces/:id/session-search
    Who may call it: the workspace itself, or an admin
ligand api config:
  help: |
    Usage: ligand api config [options] [command]

    The routes for config.

    Options:
      -h, --help             display help for command

    Commands:
      get [options] <id>     Read a workspace's settings document
      update [options] <id>  Merge keys into a workspace's settings document
      help [command]         display help for command
ligand api config get:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api config get [options] <id>

    Read a workspace's settings document.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/config
    Who may call it: the workspace itself, or an admin
ligand api config update:
  arguments: { id: { takes: a value, required: true } }
  flags: { --body: { takes: a value }, --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api config update [options] <id>

    Merge keys into a workspace's settings document. The body is the patch itself. Each top-level key is
    replaced whole, and null is stored.

    Arguments:
      id             The workspace.

    Options:
      --body <json>  the whole body; @FILE reads a file, and - reads stdin
      --yes          do not ask, though this removes or overwrites data
      --json         print the whole answer as JSON
      -h, --help     display help for command

    Route: PATCH /workspaces/:id/config
    Who may call it: the workspace itself, or an admin
ligand api schedules:
  help: |
    Usage: ligand api schedules [options] [command]

    The routes for schedules.

    Options:
      -h, --help                            display help for command

    Commands:
      list [options] <id>                   List a workspace's schedules, oldest first
      create [options] <id>                 Schedule a prompt
      update [options] <id> <schedule-id>   Change a schedule
      remove [options] <id> <schedule-id>   Delete a schedule
      run [options] <id> <schedule-id>      Run a schedule now
      history [options] <id> <schedule-id>  List a schedule's newest 20 runs
      health [options] <id>                 See how a peer's schedules are doing
      overview [options]                    See which schedules are overdue, in every workspace
      help [command]                        display help for command
ligand api schedules list:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api schedules list [options] <id>

    List a workspace's schedules, oldest first.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/schedules
    Who may call it: the workspace itself, or an admin
ligand api schedules create:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --cron-expr: { takes: a value }
    --prompt: { takes: a value }
    --name: { takes: a value }
    --timezone: { takes: a value }
    --enabled: { takes: a value or nothing }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api schedules create [options] <id>

    Schedule a prompt.

    Arguments:
      id                      The workspace.

    Options:
      --cron-expr <text>      Five fields: minute, hour, day of month, month, day of week. (required)
      --prompt <text>         (required)
      --name <text>           Unique within the workspace.
      --timezone <text>       An IANA name. `UTC` by default.
      --enabled [true|false]
      --body <json>           the whole body; @FILE reads a file, and - reads stdin
      --json                  print the whole answer as JSON
      -h, --help              display help for command

    Route: POST /workspaces/:id/schedules
    Who may call it: the workspace itself, or an admin
ligand api schedules update:
  arguments: { id: { takes: a value, required: true }, schedule-id: { takes: a value, required: true } }
  flags:
    --cron-expr: { takes: a value }
    --prompt: { takes: a value }
    --name: { takes: a value }
    --timezone: { takes: a value }
    --enabled: { takes: a value or nothing }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api schedules update [options] <id> <schedule-id>

    Change a schedule. A new cron expression or time zone moves the next run.

    Arguments:
      id                      The workspace.
      schedule-id

    Options:
      --cron-expr <text>      Five fields: minute, hour, day of month, month, day of week.
      --prompt <text>
      --name <text>
      --timezone <text>
      --enabled [true|false]
      --body <json>           the whole body; @FILE reads a file, and - reads stdin
      --json                  print the whole answer as JSON
      -h, --help              display help for command

    Route: PATCH /workspaces/:id/schedules/:scheduleId
    Who may call it: the workspace itself, or an admin
ligand api schedules remove:
  arguments: { id: { takes: a value, required: true }, schedule-id: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api schedules remove [options] <id> <schedule-id>

    Delete a schedule.

    Arguments:
      id           The workspace.
      schedule-id

    Options:
      --yes        do not ask, though this removes or overwrites data
      --json       print the whole answer as JSON
      -h, --help   display help for command

    Route: DELETE /workspaces/:id/schedules/:scheduleId
    Who may call it: the workspace itself, or an admin
ligand api schedules run:
  arguments: { id: { takes: a value, required: true }, schedule-id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api schedules run [options] <id> <schedule-id>

    Run a schedule now. The hub sends the prompt. Molecule only returns it, for the caller to send.

    Arguments:
      id           The workspace.
      schedule-id

    Options:
      --json       print the whole answer as JSON
      -h, --help   display help for command

    Route: POST /workspaces/:id/schedules/:scheduleId/run
    Who may call it: the workspace itself, or an admin
ligand api schedules history:
  arguments: { id: { takes: a value, required: true }, schedule-id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api schedules history [options] <id> <schedule-id>

    List a schedule's newest 20 runs.

    Arguments:
      id           The workspace.
      schedule-id

    Options:
      --json       print the whole answer as JSON
      -h, --help   display help for command

    Route: GET /workspaces/:id/schedules/:scheduleId/history
    Who may call it: the workspace itself, or an admin
ligand api schedules health:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api schedules health [options] <id>

    See how a peer's schedules are doing.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/schedules/health
    Who may call it: a workspace that may talk to this one, or an admin
ligand api schedules overview:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api schedules overview [options]

    See which schedules are overdue, in every workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /admin/schedules/health
    Who may call it: an admin
ligand api approvals:
  help: |
    Usage: ligand api approvals [options] [command]

    The routes for approvals.

    Options:
      -h, --help                             display help for command

    Commands:
      create [options] <id>                  Ask a person to approve an action
      list [options] <id>                    List a workspace's newest 50 requests for approval
      get [options] <id> <approval-id>       Read one request, or wait for its decision
      withdraw [options] <id> <approval-id>  Take back a request that no longer needs an answer
      decide [options] <id> <approval-id>    Approve or deny a pending request
      pending [options]                      List the newest 50 pending requests of all workspaces
      help [command]                         display help for command
ligand api approvals create:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --action: { takes: a value }
    --reason: { takes: a value }
    --task-id: { takes: a value }
    --context: { takes: a value }
    --command: { takes: a value }
    --diff: { takes: a value }
    --notify: { takes: a value or nothing }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api approvals create [options] <id>

    Ask a person to approve an action.

    Arguments:
      id                     The workspace.

    Options:
      --action <text>        (required)
      --reason <text>
      --task-id <text>
      --context <json>       Stored, but never returned.
      --command <text>       What would be run. Hub only.
      --diff <text>          What would be changed, as a unified diff. Hub only.
      --notify [true|false]  Send the decision to the agent as a message. Hub only.
      --body <json>          the whole body; @FILE reads a file, and - reads stdin
      --json                 print the whole answer as JSON
      -h, --help             display help for command

    Route: POST /workspaces/:id/approvals
    Who may call it: the workspace itself, or an admin
ligand api approvals list:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api approvals list [options] <id>

    List a workspace's newest 50 requests for approval.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/approvals
    Who may call it: the workspace itself, or an admin
ligand api approvals get:
  arguments: { id: { takes: a value, required: true }, approval-id: { takes: a value, required: true } }
  flags: { --wait-secs: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api approvals get [options] <id> <approval-id>

    Read one request, or wait for its decision.

    Arguments:
      id                    The workspace.
      approval-id

    Options:
      --wait-secs <number>  Hold a pending one for this long, 60 at most.
      --json                print the whole answer as JSON
      -h, --help            display help for command

    Route: GET /workspaces/:id/approvals/:approvalId (hub only)
    Who may call it: the workspace itself, or an admin
ligand api approvals withdraw:
  arguments: { id: { takes: a value, required: true }, approval-id: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api approvals withdraw [options] <id> <approval-id>

    Take back a request that no longer needs an answer. It is kept as denied. One that has been decided
    stays as it is.

    Arguments:
      id           The workspace.
      approval-id

    Options:
      --yes        do not ask, though this removes or overwrites data
      --json       print the whole answer as JSON
      -h, --help   display help for command

    Route: DELETE /workspaces/:id/approvals/:approvalId (hub only)
    Who may call it: the workspace itself, or an admin
ligand api approvals decide:
  arguments: { id: { takes: a value, required: true }, approval-id: { takes: a value, required: true } }
  flags:
    --decision: { takes: a value }
    --decided-by: { takes: a value }
    --note: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api approvals decide [options] <id> <approval-id>

    Approve or deny a pending request. On the hub only an admin decides, so that no agent approves
    itself.

    Arguments:
      id                   The workspace.
      approval-id

    Options:
      --decision <text>    (required; one of approved, denied)
      --decided-by <text>  `human` by default.
      --note <text>        For the agent, such as what to do instead. Hub only.
      --body <json>        the whole body; @FILE reads a file, and - reads stdin
      --json               print the whole answer as JSON
      -h, --help           display help for command

    Route: POST /workspaces/:id/approvals/:approvalId/decide
    Who may call it: an admin
ligand api approvals pending:
  flags: { --limit: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api approvals pending [options]

    List the newest 50 pending requests of all workspaces. Molecule first denies every request that is
    older than 10 minutes.

    Options:
      --limit <number>  How many to return, 500 at most. Hub only.
      --json            print the whole answer as JSON
      -h, --help        display help for command

    Route: GET /approvals/pending
    Who may call it: an admin
ligand api checkpoints:
  help: |
    Usage: ligand api checkpoints [options] [command]

    The routes for checkpoints.

    Options:
      -h, --help                    display help for command

    Commands:
      save [options] <id>           Save a step of a workflow
      latest [options] <id>         Read the newest checkpoint of any workflow
      list [options] <id> <wfid>    List a workflow's checkpoints, last step first
      remove [options] <id> <wfid>  Delete a workflow's checkpoints
      help [command]                display help for command
ligand api checkpoints save:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --workflow-id: { takes: a value }
    --step-name: { takes: a value }
    --step-index: { takes: a value }
    --payload: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api checkpoints save [options] <id>

    Save a step of a workflow. Saving the same step again replaces it, and keeps its id.

    Arguments:
      id                     The workspace.

    Options:
      --workflow-id <text>   (required)
      --step-name <text>     (required)
      --step-index <number>  0 by default.
      --payload <json>
      --body <json>          the whole body; @FILE reads a file, and - reads stdin
      --json                 print the whole answer as JSON
      -h, --help             display help for command

    Route: POST /workspaces/:id/checkpoints
    Who may call it: the workspace itself, or an admin
ligand api checkpoints latest:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api checkpoints latest [options] <id>

    Read the newest checkpoint of any workflow.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/checkpoints/latest
    Who may call it: the workspace itself, or an admin
ligand api checkpoints list:
  arguments: { id: { takes: a value, required: true }, wfid: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api checkpoints list [options] <id> <wfid>

    List a workflow's checkpoints, last step first.

    Arguments:
      id          The workspace.
      wfid        The workflow.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/checkpoints/:wfid
    Who may call it: the workspace itself, or an admin
ligand api checkpoints remove:
  arguments: { id: { takes: a value, required: true }, wfid: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api checkpoints remove [options] <id> <wfid>

    Delete a workflow's checkpoints.

    Arguments:
      id          The workspace.
      wfid        The workflow.

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: DELETE /workspaces/:id/checkpoints/:wfid
    Who may call it: the workspace itself, or an admin
ligand api audit:
  help: |
    Usage: ligand api audit [options] [command]

    The routes for audit.

    Options:
      -h, --help             display help for command

    Commands:
      list [options] <id>    Read a workspace's audit ledger, oldest first
      append [options] <id>  Add events to an agent's audit chain
      help [command]         display help for command
ligand api audit list:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --agent-id: { takes: a value }
    --session-id: { takes: a value }
    --from: { takes: a value }
    --to: { takes: a value }
    --limit: { takes: a value }
    --offset: { takes: a value }
    --all: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api audit list [options] <id>

    Read a workspace's audit ledger, oldest first.

    Arguments:
      id                   The workspace.

    Options:
      --agent-id <text>
      --session-id <text>
      --from <text>        At or after this time.
      --to <text>          Before this time.
      --limit <number>     How many to return: 100 by default, 500 at most.
      --offset <number>
      --all                read every page, and print the rows
      --json               print the whole answer as JSON
      -h, --help           display help for command

    Route: GET /workspaces/:id/audit
    Who may call it: the workspace itself, or an admin
ligand api audit append:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --agent-id: { takes: a value }
    --events: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api audit append [options] <id>

    Add events to an agent's audit chain. The hub links and signs them. It needs `AUDIT_LEDGER_SALT`.

    Arguments:
      id                 The workspace.

    Options:
      --agent-id <text>  The workspace's id by default.
      --events <json>    (required)
      --body <json>      the whole body; @FILE reads a file, and - reads stdin
      --json             print the whole answer as JSON
      -h, --help         display help for command

    Route: POST /workspaces/:id/audit (hub only)
    Who may call it: the workspace itself, or an admin
ligand api channels:
  help: |
    Usage: ligand api channels [options] [command]

    The routes for channels.

    Options:
      -h, --help                          display help for command

    Commands:
      adapters [options]                  List the chat services that a channel can use
      list [options] <id>                 List a workspace's channels, oldest first
      create [options] <id>               Connect a workspace to a chat
      update [options] <id> <channel-id>  Change a channel
      remove [options] <id> <channel-id>  Delete a channel
      send [options] <id> <channel-id>    Post a message to a channel's chats
      test [options] <id> <channel-id>    Post a test message to a channel's chats
      discover [options]                  Find the chats that a Telegram bot has seen
      help [command]                      display help for command
ligand api channels adapters:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api channels adapters [options]

    List the chat services that a channel can use.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /channels/adapters
    Who may call it: anyone
ligand api channels list:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api channels list [options] <id>

    List a workspace's channels, oldest first.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/channels
    Who may call it: the workspace itself, or an admin
ligand api channels create:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --config: { takes: a value }
    --allowed-users: { takes: a value }
    --enabled: { takes: a value or nothing }
    --channel-type: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api channels create [options] <id>

    Connect a workspace to a chat. A workspace has one channel of each type.

    Arguments:
      id                      The workspace.

    Options:
      --config <json>         The keys of the type's `config_schema`, and `chat_id`. On the hub,
                              `notify: true` also posts the agent's reports there, and `approvers` lists
                              who may decide approvals. (required)
      --allowed-users <text>  User or chat ids. Empty allows all. (repeatable)
      --enabled [true|false]
      --channel-type <text>   (required; one of discord, lark, slack, telegram)
      --body <json>           the whole body; @FILE reads a file, and - reads stdin
      --json                  print the whole answer as JSON
      -h, --help              display help for command

    Route: POST /workspaces/:id/channels
    Who may call it: the workspace itself, or an admin
ligand api channels update:
  arguments: { id: { takes: a value, required: true }, channel-id: { takes: a value, required: true } }
  flags:
    --config: { takes: a value }
    --allowed-users: { takes: a value }
    --enabled: { takes: a value or nothing }
    --body: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api channels update [options] <id> <channel-id>

    Change a channel. `config` is replaced whole. On the hub, a secret that is sent back masked is kept.

    Arguments:
      id                      The workspace.
      channel-id

    Options:
      --config <json>         The keys of the type's `config_schema`, and `chat_id`. On the hub,
                              `notify: true` also posts the agent's reports there, and `approvers` lists
                              who may decide approvals.
      --allowed-users <text>  (repeatable)
      --enabled [true|false]
      --body <json>           the whole body; @FILE reads a file, and - reads stdin
      --yes                   do not ask, though this removes or overwrites data
      --json                  print the whole answer as JSON
      -h, --help              display help for command

    Route: PATCH /workspaces/:id/channels/:channelId
    Who may call it: the workspace itself, or an admin
ligand api channels remove:
  arguments: { id: { takes: a value, required: true }, channel-id: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api channels remove [options] <id> <channel-id>

    Delete a channel.

    Arguments:
      id          The workspace.
      channel-id

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: DELETE /workspaces/:id/channels/:channelId
    Who may call it: the workspace itself, or an admin
ligand api channels send:
  arguments: { id: { takes: a value, required: true }, channel-id: { takes: a value, required: true } }
  flags: { --text: { takes: a value }, --body: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api channels send [options] <id> <channel-id>

    Post a message to a channel's chats. Molecule answers `sent` even when the chat service refused the
    message. The hub answers 502.

    Arguments:
      id             The workspace.
      channel-id

    Options:
      --text <text>  (required)
      --body <json>  the whole body; @FILE reads a file, and - reads stdin
      --json         print the whole answer as JSON
      -h, --help     display help for command

    Route: POST /workspaces/:id/channels/:channelId/send
    Who may call it: the workspace itself, or an admin
ligand api channels test:
  arguments: { id: { takes: a value, required: true }, channel-id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api channels test [options] <id> <channel-id>

    Post a test message to a channel's chats.

    Arguments:
      id          The workspace.
      channel-id

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: POST /workspaces/:id/channels/:channelId/test
    Who may call it: the workspace itself, or an admin
ligand api channels discover:
  flags:
    --channel-type: { takes: a value }
    --bot-token: { takes: a value }
    --workspace-id: { takes: a value }
    --body: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api channels discover [options]

    Find the chats that a Telegram bot has seen. This removes the bot's webhook at Telegram, unless one
    of the hub's channels uses it.

    Options:
      --channel-type <text>  Only `telegram` can do this. (required; one of discord, lark, slack,
                             telegram)
      --bot-token <text>     (required)
      --workspace-id <text>  (required)
      --body <json>          the whole body; @FILE reads a file, and - reads stdin
      --yes                  do not ask, though this removes or overwrites data
      --json                 print the whole answer as JSON
      -h, --help             display help for command

    Route: POST /channels/discover
    Who may call it: an admin
ligand api webhooks:
  help: |
    Usage: ligand api webhooks [options] [command]

    The routes for webhooks.

    Options:
      -h, --help                           display help for command

    Commands:
      github [options]                     Take an event from GitHub (not on the hub)
      github-for-workspace [options] <id>  Take an event from GitHub for one workspace (not on the hub)
      chat [options] <type>                Take a message from a chat service
      help [command]                       display help for command
ligand api webhooks github:
  flags: { --body: { takes: a value }, --header: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api webhooks github [options]

    Take an event from GitHub. `X-Hub-Signature-256` must sign the body. Comments and failed runs go to
    the agent. New issues and reviews make schedules due.

    Options:
      --body <json>          the whole body, sent unchanged; @FILE reads a file, and - reads stdin
      --header <name:value>  a header, such as the signature; repeatable
      --json                 print the whole answer as JSON
      -h, --help             display help for command

    Route: POST /webhooks/github
    Who may call it: anyone
    Not served by the hub. The hub is not a GitHub app.
ligand api webhooks github-for-workspace:
  arguments: { id: { takes: a value, required: true } }
  flags: { --body: { takes: a value }, --header: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api webhooks github-for-workspace [options] <id>

    Take an event from GitHub for one workspace. `X-Hub-Signature-256` must sign the body. Comments and
    failed runs go to the agent. New issues and reviews make schedules due.

    Arguments:
      id                     The workspace.

    Options:
      --body <json>          the whole body, sent unchanged; @FILE reads a file, and - reads stdin
      --header <name:value>  a header, such as the signature; repeatable
      --json                 print the whole answer as JSON
      -h, --help             display help for command

    Route: POST /webhooks/github/:id
    Who may call it: anyone
    Not served by the hub. The hub is not a GitHub app.
ligand api webhooks chat:
  arguments: { type: { takes: a value, required: true } }
  flags: { --body: { takes: a value }, --header: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api webhooks chat [options] <type>

    Take a message from a chat service. The body is the service's own: JSON, or a form for a Slack
    command.

    Arguments:
      type                   One of discord, lark, slack, telegram.

    Options:
      --body <json>          the whole body, sent unchanged; @FILE reads a file, and - reads stdin
      --header <name:value>  a header, such as the signature; repeatable
      --json                 print the whole answer as JSON
      -h, --help             display help for command

    Route: POST /webhooks/:type
    Who may call it: anyone
ligand api plugins:
  help: |
    Usage: ligand api plugins [options] [command]

    The routes for plugins.

    Options:
      -h, --help                       display help for command

    Commands:
      registry [options]               List the server's plugins
      sources [options]                List the kinds of source that plugins can come from
      list [options] <id>              List the plugins installed in a workspace
      available [options] <id>         List the server's plugins that suit a workspace's runtime
      compatibility [options] <id>     See which installed plugins would work on another runtime
      install [options] <id>           Install a plugin in a workspace
      uninstall [options] <id> <name>  Remove a plugin from a workspace
      download [options] <id> <name>   Download a plugin as a gzipped tar
      get-allowlist [options] <id>     List the plugins that an org may install
      set-allowlist [options] <id>     Replace the list of plugins that an org may install
      help [command]                   display help for command
ligand api plugins registry:
  flags: { --runtime: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api plugins registry [options]

    List the server's plugins.

    Options:
      --runtime <text>  Only those that run on this.
      --json            print the whole answer as JSON
      -h, --help        display help for command

    Route: GET /plugins
    Who may call it: anyone
ligand api plugins sources:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api plugins sources [options]

    List the kinds of source that plugins can come from.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /plugins/sources
    Who may call it: anyone
ligand api plugins list:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api plugins list [options] <id>

    List the plugins installed in a workspace.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/plugins
    Who may call it: the workspace itself, or an admin
ligand api plugins available:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api plugins available [options] <id>

    List the server's plugins that suit a workspace's runtime.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/plugins/available
    Who may call it: the workspace itself, or an admin
ligand api plugins compatibility:
  arguments: { id: { takes: a value, required: true } }
  flags: { --runtime: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api plugins compatibility [options] <id>

    See which installed plugins would work on another runtime.

    Arguments:
      id                The workspace.

    Options:
      --runtime <text>  (required)
      --json            print the whole answer as JSON
      -h, --help        display help for command

    Route: GET /workspaces/:id/plugins/compatibility
    Who may call it: the workspace itself, or an admin
ligand api plugins install:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --source: { takes: a value }
    --sha256: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api plugins install [options] <id>

    Install a plugin in a workspace. The hub verifies and records it, for the agent to download.
    Molecule restarts the container.

    Arguments:
      id               The workspace.

    Options:
      --source <text>  A name, `local://<name>` or `github://<owner>/<repo>#<ref>`. (required)
      --sha256 <text>  The digest of `plugin.yaml`, in hex.
      --body <json>    the whole body; @FILE reads a file, and - reads stdin
      --json           print the whole answer as JSON
      -h, --help       display help for command

    Route: POST /workspaces/:id/plugins
    Who may call it: the workspace itself, or an admin
ligand api plugins uninstall:
  arguments: { id: { takes: a value, required: true }, name: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api plugins uninstall [options] <id> <name>

    Remove a plugin from a workspace.

    Arguments:
      id          The workspace.
      name

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: DELETE /workspaces/:id/plugins/:name
    Who may call it: the workspace itself, or an admin
ligand api plugins download:
  arguments: { id: { takes: a value, required: true }, name: { takes: a value, required: true } }
  flags: { --source: { takes: a value }, --output: { takes: a value } }
  help: |
    Usage: ligand api plugins download [options] <id> <name>

    Download a plugin as a gzipped tar.

    Arguments:
      id               The workspace.
      name

    Options:
      --source <text>  A name, `local://<name>` or `github://<owner>/<repo>#<ref>`.
      --output <file>  save to this file (default: stdout)
      -h, --help       display help for command

    Route: GET /workspaces/:id/plugins/:name/download
    Who may call it: only the workspace itself
ligand api plugins get-allowlist:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api plugins get-allowlist [options] <id>

    List the plugins that an org may install.

    Arguments:
      id          The workspace that stands for the org.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /orgs/:id/plugins/allowlist
    Who may call it: an admin
ligand api plugins set-allowlist:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --plugins: { takes: a value }
    --enabled-by: { takes: a value }
    --body: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api plugins set-allowlist [options] <id>

    Replace the list of plugins that an org may install.

    Arguments:
      id                   The workspace that stands for the org.

    Options:
      --plugins <text>     None allows all. (repeatable)
      --enabled-by <text>  (required)
      --body <json>        the whole body; @FILE reads a file, and - reads stdin
      --yes                do not ask, though this removes or overwrites data
      --json               print the whole answer as JSON
      -h, --help           display help for command

    Route: PUT /orgs/:id/plugins/allowlist
    Who may call it: an admin
ligand api org:
  help: |
    Usage: ligand api org [options] [command]

    The routes for org.

    Options:
      -h, --help           display help for command

    Commands:
      templates [options]  List the server's org templates
      import [options]     Create a team from an org template
      help [command]       display help for command
ligand api org templates:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api org templates [options]

    List the server's org templates.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /org/templates
    Who may call it: an admin
ligand api org import:
  flags:
    --dir: { takes: a value }
    --template: { takes: a value }
    --force: { takes: a value or nothing }
    --lenient: { takes: a value or nothing }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api org import [options]

    Create a team from an org template. Every call creates new workspaces. The hub creates all or none.
    On Molecule, 207 means that it stopped partway and kept what it had made.

    Options:
      --dir <text>            One of the server's templates. Wins over `template`.
      --template <json>
      --force [true|false]    Go on although required variables are missing.
      --lenient [true|false]  Hub only: leave out the parts of `template` that cannot be used, with a
                              warning for each, as it does for `dir`.
      --body <json>           the whole body; @FILE reads a file, and - reads stdin
      --json                  print the whole answer as JSON
      -h, --help              display help for command

    Route: POST /org/import
    Who may call it: an admin
ligand api templates:
  help: |
    Usage: ligand api templates [options] [command]

    The routes for templates.

    Options:
      -h, --help        display help for command

    Commands:
      list [options]    List the server's workspace templates
      import [options]  Make a workspace template from files
      help [command]    display help for command
ligand api templates list:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api templates list [options]

    List the server's workspace templates.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /templates
    Who may call it: an admin
ligand api templates import:
  flags:
    --name: { takes: a value }
    --files: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api templates import [options]

    Make a workspace template from files. A missing `config.yaml` is written for it.

    Options:
      --name <text>   (required)
      --files <json>  The content of each file, by relative path. (required)
      --body <json>   the whole body; @FILE reads a file, and - reads stdin
      --json          print the whole answer as JSON
      -h, --help      display help for command

    Route: POST /templates/import
    Who may call it: an admin
ligand api bundles:
  help: |
    Usage: ligand api bundles [options] [command]

    The routes for bundles.

    Options:
      -h, --help             display help for command

    Commands:
      export [options] <id>  Export a workspace and everything under it
      import [options]       Create workspaces from a bundle
      help [command]         display help for command
ligand api bundles export:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api bundles export [options] <id>

    Export a workspace and everything under it. Secret values are left out. Only the hub includes
    memories and schedules.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /bundles/export/:id
    Who may call it: an admin
ligand api bundles import:
  flags:
    --schema: { takes: a value }
    --id: { takes: a value }
    --name: { takes: a value }
    --description: { takes: a value }
    --tier: { takes: a value }
    --model: { takes: a value }
    --system-prompt: { takes: a value }
    --skills: { takes: a value }
    --tools: { takes: a value }
    --prompts: { takes: a value }
    --agent-card: { takes: a value }
    --author: { takes: a value }
    --version: { takes: a value }
    --runtime: { takes: a value }
    --max-concurrent-tasks: { takes: a value }
    --budget-limit: { takes: a value }
    --canvas: { takes: a value }
    --config: { takes: a value }
    --memories: { takes: a value }
    --schedules: { takes: a value }
    --plugins: { takes: a value }
    --secret-keys: { takes: a value }
    --sub-workspaces: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api bundles import [options]

    Create workspaces from a bundle. They get new ids, and the top one becomes a root. The hub creates
    all or none. On Molecule a failure is also a 201: read each `status`.

    Options:
      --schema <text>                  (such as 1.0)
      --id <text>
      --name <text>
      --description <text>             The workspace's role.
      --tier <number>
      --model <text>
      --system-prompt <text>
      --skills <json>
      --tools <json>
      --prompts <json>                 By file name. `config.yaml` is among them.
      --agent-card <json>
      --author <text>
      --version <text>
      --runtime <text>                 Wins over the one in `config.yaml`.
      --max-concurrent-tasks <number>
      --budget-limit <number>          (may be null)
      --canvas <json>
      --config <json>                  The settings document.
      --memories <json>                Those that the workspace wrote.
      --schedules <json>
      --plugins <json>
      --secret-keys <text>             (repeatable)
      --sub-workspaces <json>
      --body <json>                    the whole body; @FILE reads a file, and - reads stdin
      --json                           print the whole answer as JSON
      -h, --help                       display help for command

    Route: POST /bundles/import
    Who may call it: an admin
ligand api teams:
  help: |
    Usage: ligand api teams [options] [command]

    The routes for teams.

    Options:
      -h, --help               display help for command

    Commands:
      expand [options] <id>    Expand a workspace into its team
      collapse [options] <id>  Collapse a team, which on Molecule removes the children
      help [command]           display help for command
ligand api teams expand:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api teams expand [options] <id>

    Expand a workspace into its team. The hub shows the children. Molecule creates those that the
    workspace's template lists, again on each call.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: POST /workspaces/:id/expand
    Who may call it: the workspace itself, or an admin
ligand api teams collapse:
  arguments: { id: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api teams collapse [options] <id>

    Collapse a team, which on Molecule removes the children. The hub only hides them. To fold a team on
    any server, set the workspace's `collapsed`.

    Arguments:
      id          The workspace.

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: POST /workspaces/:id/collapse
    Who may call it: the workspace itself, or an admin
ligand api agents:
  help: |
    Usage: ligand api agents [options] [command]

    The routes for agents.

    Options:
      -h, --help              display help for command

    Commands:
      assign [options] <id>   Record which model a workspace's agent uses (not on the hub)
      replace [options] <id>  Replace a workspace's agent record with a new one (not on the hub)
      remove [options] <id>   Remove a workspace's agent record (not on the hub)
      move [options] <id>     Move an agent record to another workspace (not on the hub)
      help [command]          display help for command
ligand api agents assign:
  arguments: { id: { takes: a value, required: true } }
  flags: { --model: { takes: a value }, --body: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api agents assign [options] <id>

    Record which model a workspace's agent uses.

    Arguments:
      id              The workspace.

    Options:
      --model <text>  (required)
      --body <json>   the whole body; @FILE reads a file, and - reads stdin
      --json          print the whole answer as JSON
      -h, --help      display help for command

    Route: POST /workspaces/:id/agent
    Who may call it: the workspace itself, or an admin
    Not served by the hub. On the hub a workspace is its agent, and has no separate agent record.
ligand api agents replace:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --model: { takes: a value }
    --body: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api agents replace [options] <id>

    Replace a workspace's agent record with a new one.

    Arguments:
      id              The workspace.

    Options:
      --model <text>  (required)
      --body <json>   the whole body; @FILE reads a file, and - reads stdin
      --yes           do not ask, though this removes or overwrites data
      --json          print the whole answer as JSON
      -h, --help      display help for command

    Route: PATCH /workspaces/:id/agent
    Who may call it: the workspace itself, or an admin
    Not served by the hub. On the hub a workspace is its agent, and has no separate agent record.
ligand api agents remove:
  arguments: { id: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api agents remove [options] <id>

    Remove a workspace's agent record.

    Arguments:
      id          The workspace.

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: DELETE /workspaces/:id/agent
    Who may call it: the workspace itself, or an admin
    Not served by the hub. On the hub a workspace is its agent, and has no separate agent record.
ligand api agents move:
  arguments: { id: { takes: a value, required: true } }
  flags: { --target-workspace-id: { takes: a value }, --body: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api agents move [options] <id>

    Move an agent record to another workspace.

    Arguments:
      id                            The workspace.

    Options:
      --target-workspace-id <text>  (required)
      --body <json>                 the whole body; @FILE reads a file, and - reads stdin
      --json                        print the whole answer as JSON
      -h, --help                    display help for command

    Route: POST /workspaces/:id/agent/move
    Who may call it: the workspace itself, or an admin
    Not served by the hub. On the hub a workspace is its agent, and has no separate agent record.
ligand api budget:
  help: |
    Usage: ligand api budget [options] [command]

    The routes for budget.

    Options:
      -h, --help             display help for command

    Commands:
      get [options] <id>     Read a workspace's spending and its limit
      update [options] <id>  Set or clear a workspace's spending limit
      usage [options] <id>   Read a workspace's token use for the current UTC day
      report [options] <id>  Add the tokens and cost of one turn to a workspace's use
      by-task [options]      Read what each agent used for some tasks
      help [command]         display help for command
ligand api budget get:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api budget get [options] <id>

    Read a workspace's spending and its limit.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/budget
    Who may call it: the workspace itself, or an admin
ligand api budget update:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --budget-limit: { takes: a value }
    --token-limit: { takes: a value }
    --monthly-spend: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api budget update [options] <id>

    Set or clear a workspace's spending limit. At the limit, messages to the workspace are refused with
    402.

    Arguments:
      id                        The workspace.

    Options:
      --budget-limit <number>   In US cents; a fraction is dropped. Null clears it. (may be null)
      --token-limit <number>    Tokens in a UTC month. Null clears it. Hub only. (may be null)
      --monthly-spend <number>  Corrects this month's spend. Hub only.
      --body <json>             the whole body; @FILE reads a file, and - reads stdin
      --json                    print the whole answer as JSON
      -h, --help                display help for command

    Route: PATCH /workspaces/:id/budget
    Who may call it: an admin
ligand api budget usage:
  arguments: { id: { takes: a value, required: true } }
  flags: { --period: { takes: a value }, --task-id: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api budget usage [options] <id>

    Read a workspace's token use for the current UTC day.

    Arguments:
      id                The workspace.

    Options:
      --period <text>   `day` by default. Hub only. (one of day, month)
      --task-id <text>  All of one task, whatever the period. Hub only.
      --json            print the whole answer as JSON
      -h, --help        display help for command

    Route: GET /workspaces/:id/metrics
    Who may call it: the workspace itself, or an admin
ligand api budget report:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --report-id: { takes: a value }
    --task-id: { takes: a value }
    --model: { takes: a value }
    --input-tokens: { takes: a value }
    --output-tokens: { takes: a value }
    --cached-tokens: { takes: a value }
    --cost-usd: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api budget report [options] <id>

    Add the tokens and cost of one turn to a workspace's use. The answer says whether the budget is now
    used up.

    Arguments:
      id                        The workspace.

    Options:
      --report-id <text>        A report that is sent again with this id counts once. (required)
      --task-id <text>
      --model <text>
      --input-tokens <number>   Without those that were read from a cache. (required)
      --output-tokens <number>  (required)
      --cached-tokens <number>  They do not count towards a limit in tokens.
      --cost-usd <number>       Left out when no price is known.
      --body <json>             the whole body; @FILE reads a file, and - reads stdin
      --json                    print the whole answer as JSON
      -h, --help                display help for command

    Route: POST /workspaces/:id/metrics (hub only)
    Who may call it: the workspace itself, or an admin
ligand api budget by-task:
  flags: { --task-id: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api budget by-task [options]

    Read what each agent used for some tasks.

    Options:
      --task-id <text>  (required; repeatable)
      --json            print the whole answer as JSON
      -h, --help        display help for command

    Route: GET /usage (hub only)
    Who may call it: an admin
ligand api instructions:
  help: |
    Usage: ligand api instructions [options] [command]

    The routes for instructions.

    Options:
      -h, --help              display help for command

    Commands:
      list [options]          List the standing instructions for agents (not on the hub)
      create [options]        Add an instruction for every agent, or for one (not on the hub)
      update [options] <id>   Change some fields of an instruction (not on the hub)
      remove [options] <id>   Delete an instruction (not on the hub)
      resolve [options] <id>  Read the instructions that apply to a workspace, as one text (not on the
                              hub)
      help [command]          display help for command
ligand api instructions list:
  flags: { --scope: { takes: a value }, --workspace-id: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api instructions list [options]

    List the standing instructions for agents.

    Options:
      --scope <text>         (one of global, workspace)
      --workspace-id <text>  Only the enabled ones that apply to this workspace.
      --json                 print the whole answer as JSON
      -h, --help             display help for command

    Route: GET /instructions
    Who may call it: an admin
    Not served by the hub. The hub does not build agents' prompts, so it keeps no instructions.
ligand api instructions create:
  flags:
    --scope: { takes: a value }
    --scope-target: { takes: a value }
    --title: { takes: a value }
    --content: { takes: a value }
    --priority: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api instructions create [options]

    Add an instruction for every agent, or for one.

    Options:
      --scope <text>         (required; one of global, workspace)
      --scope-target <text>  The workspace, for that scope.
      --title <text>         (required)
      --content <text>       (required)
      --priority <number>    Higher comes first.
      --body <json>          the whole body; @FILE reads a file, and - reads stdin
      --json                 print the whole answer as JSON
      -h, --help             display help for command

    Route: POST /instructions
    Who may call it: an admin
    Not served by the hub. The hub does not build agents' prompts, so it keeps no instructions.
ligand api instructions update:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --title: { takes: a value }
    --content: { takes: a value }
    --priority: { takes: a value }
    --enabled: { takes: a value or nothing }
    --body: { takes: a value }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api instructions update [options] <id>

    Change some fields of an instruction.

    Arguments:
      id                      The instruction.

    Options:
      --title <text>
      --content <text>
      --priority <number>     Higher comes first.
      --enabled [true|false]
      --body <json>           the whole body; @FILE reads a file, and - reads stdin
      --yes                   do not ask, though this removes or overwrites data
      --json                  print the whole answer as JSON
      -h, --help              display help for command

    Route: PUT /instructions/:id
    Who may call it: an admin
    Not served by the hub. The hub does not build agents' prompts, so it keeps no instructions.
ligand api instructions remove:
  arguments: { id: { takes: a value, required: true } }
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api instructions remove [options] <id>

    Delete an instruction.

    Arguments:
      id          The instruction.

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: DELETE /instructions/:id
    Who may call it: an admin
    Not served by the hub. The hub does not build agents' prompts, so it keeps no instructions.
ligand api instructions resolve:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api instructions resolve [options] <id>

    Read the instructions that apply to a workspace, as one text.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/instructions/resolve
    Who may call it: the workspace itself, or an admin
    Not served by the hub. The hub does not build agents' prompts, so it keeps no instructions.
ligand api traces:
  help: |
    Usage: ligand api traces [options] [command]

    The routes for traces.

    Options:
      -h, --help                 display help for command

    Commands:
      list [options] <id>        List a workspace's newest 20 Langfuse traces
      transcript [options] <id>  Read the session log of a workspace's agent
      append [options] <id>      Add lines to a workspace's transcript, or bring them up to date
      lines [options]            List the newest 500 lines that any agents stored for some tasks, oldest
                                 first
      help [command]             display help for command
ligand api traces list:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api traces list [options] <id>

    List a workspace's newest 20 Langfuse traces. Langfuse's answer is relayed. Without Langfuse, the
    answer is an empty list.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/traces
    Who may call it: the workspace itself, or an admin
ligand api traces transcript:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --since: { takes: a value }
    --limit: { takes: a value }
    --task-id: { takes: a value }
    --newest: { takes: a value or nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api traces transcript [options] <id>

    Read the session log of a workspace's agent. Molecule relays the agent's own answer, so any field
    may be missing. The hub gives the lines that the agent has stored.

    Arguments:
      id                     The workspace.

    Options:
      --since <number>       How many lines to skip.
      --limit <number>       How many lines to return.
      --task-id <text>       Only the lines of this task. Hub only.
      --newest [true|false]  The last lines, not the first. Hub only.
      --json                 print the whole answer as JSON
      -h, --help             display help for command

    Route: GET /workspaces/:id/transcript
    Who may call it: the workspace itself, or an admin
ligand api traces append:
  arguments: { id: { takes: a value, required: true } }
  flags: { --lines: { takes: a value }, --body: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api traces append [options] <id>

    Add lines to a workspace's transcript, or bring them up to date. Long text is cut, and what looks
    like a secret is taken out.

    Arguments:
      id              The workspace.

    Options:
      --lines <json>  (required)
      --body <json>   the whole body; @FILE reads a file, and - reads stdin
      --json          print the whole answer as JSON
      -h, --help      display help for command

    Route: POST /workspaces/:id/transcript (hub only)
    Who may call it: the workspace itself, or an admin
ligand api traces lines:
  flags: { --task-id: { takes: a value }, --kind: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api traces lines [options]

    List the newest 500 lines that any agents stored for some tasks, oldest first.

    Options:
      --task-id <text>  (required; repeatable)
      --kind <text>     (one of prompt, reply, tool_call, error)
      --json            print the whole answer as JSON
      -h, --help        display help for command

    Route: GET /transcript (hub only)
    Who may call it: an admin
ligand api canvas:
  help: |
    Usage: ligand api canvas [options] [command]

    The routes for canvas.

    Options:
      -h, --help              display help for command

    Commands:
      get-viewport [options]  Read where the canvas was last panned and zoomed
      set-viewport [options]  Save where the canvas is panned and zoomed
      help [command]          display help for command
ligand api canvas get-viewport:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api canvas get-viewport [options]

    Read where the canvas was last panned and zoomed.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /canvas/viewport
    Who may call it: anyone
ligand api canvas set-viewport:
  flags:
    --x: { takes: a value }
    --y: { takes: a value }
    --zoom: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api canvas set-viewport [options]

    Save where the canvas is panned and zoomed. A server has one viewport. A field that is left out is
    stored as 0.

    Options:
      --x <number>
      --y <number>
      --zoom <number>
      --body <json>    the whole body; @FILE reads a file, and - reads stdin
      --json           print the whole answer as JSON
      -h, --help       display help for command

    Route: PUT /canvas/viewport
    Who may call it: any workspace, or an admin
ligand api console:
  help: |
    Usage: ligand api console [options] [command]

    The routes for console.

    Options:
      -h, --help               display help for command

    Commands:
      create-code [options]    Issue a code that signs one browser in to the console
      sign-in [options]        Exchange a sign-in code for a session token with admin rights
      sign-out [options]       End the caller's own console session
      sign-out-all [options]   End every console session, and void every unused code
      launcher [options]       Read the command that starts the MCP server on the hub's machine
      jobs [options]           List the first task of each job, newest first, with the totals of the job
      job [options] <task-id>  Read the job that a task belongs to, with costs and its newest 300 tool
                               calls
      attention [options]      List the unread messages, open questions and failed jobs that wait for
                               the user
      dismiss [options]        Note that the user has seen that some jobs failed
      activity [options]       List the newest 300 rows of messages and delegations between any agents
      help [command]           display help for command
ligand api console create-code:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api console create-code [options]

    Issue a code that signs one browser in to the console. It works once, within 10 minutes.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: POST /console/codes (hub only)
    Who may call it: an admin
ligand api console sign-in:
  flags: { --code: { takes: a value }, --body: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api console sign-in [options]

    Exchange a sign-in code for a session token with admin rights. The session lasts 7 days.

    Options:
      --code <text>  (required)
      --body <json>  the whole body; @FILE reads a file, and - reads stdin
      --json         print the whole answer as JSON
      -h, --help     display help for command

    Route: POST /console/sessions (hub only)
    Who may call it: anyone
ligand api console sign-out:
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api console sign-out [options]

    End the caller's own console session.

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: DELETE /console/sessions/current (hub only)
    Who may call it: an admin
ligand api console sign-out-all:
  flags: { --yes: { takes: nothing }, --json: { takes: nothing } }
  help: |
    Usage: ligand api console sign-out-all [options]

    End every console session, and void every unused code.

    Options:
      --yes       do not ask, though this removes or overwrites data
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: DELETE /console/sessions (hub only)
    Who may call it: an admin
ligand api console launcher:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api console launcher [options]

    Read the command that starts the MCP server on the hub's machine.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /console/launcher (hub only)
    Who may call it: an admin
ligand api console jobs:
  flags: { --target-id: { takes: a value }, --limit: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api console jobs [options]

    List the first task of each job, newest first, with the totals of the job.

    Options:
      --target-id <text>
      --limit <number>    How many to return: 50 by default, 500 at most.
      --json              print the whole answer as JSON
      -h, --help          display help for command

    Route: GET /console/jobs (hub only)
    Who may call it: an admin
ligand api console job:
  arguments: { task-id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api console job [options] <task-id>

    Read the job that a task belongs to, with costs and its newest 300 tool calls.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /console/jobs/:task_id (hub only)
    Who may call it: an admin
ligand api console attention:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api console attention [options]

    List the unread messages, open questions and failed jobs that wait for the user.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /console/attention (hub only)
    Who may call it: an admin
ligand api console dismiss:
  flags: { --task-ids: { takes: a value }, --body: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api console dismiss [options]

    Note that the user has seen that some jobs failed.

    Options:
      --task-ids <text>  (required; repeatable)
      --body <json>      the whole body; @FILE reads a file, and - reads stdin
      --json             print the whole answer as JSON
      -h, --help         display help for command

    Route: POST /console/attention/dismiss (hub only)
    Who may call it: an admin
ligand api console activity:
  flags: { --workspace-id: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api console activity [options]

    List the newest 300 rows of messages and delegations between any agents. A row of more than 128 KiB
    comes without its bodies. The list ends at 4 MiB.

    Options:
      --workspace-id <text>  Sent by or to this workspace.
      --json                 print the whole answer as JSON
      -h, --help             display help for command

    Route: GET /console/activity (hub only)
    Who may call it: an admin
ligand api artifacts:
  help: |
    Usage: ligand api artifacts [options] [command]

    The routes for artifacts.

    Options:
      -h, --help                   display help for command

    Commands:
      create [options] <id>        Create or import a git repository for a workspace (not on the hub)
      get [options] <id>           Read a workspace's git repository (not on the hub)
      fork [options] <id>          Fork a workspace's git repository (not on the hub)
      create-token [options] <id>  Issue a short-lived git credential for a workspace's repository (not
                                   on the hub)
      help [command]               display help for command
ligand api artifacts create:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --description: { takes: a value }
    --read-only: { takes: a value or nothing }
    --name: { takes: a value }
    --import-url: { takes: a value }
    --import-branch: { takes: a value }
    --import-depth: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api artifacts create [options] <id>

    Create or import a git repository for a workspace.

    Arguments:
      id                        The workspace.

    Options:
      --description <text>
      --read-only [true|false]
      --name <text>             `molecule-ws-<id>` by default.
      --import-url <text>
      --import-branch <text>
      --import-depth <number>
      --body <json>             the whole body; @FILE reads a file, and - reads stdin
      --json                    print the whole answer as JSON
      -h, --help                display help for command

    Route: POST /workspaces/:id/artifacts
    Who may call it: the workspace itself, or an admin
    Not served by the hub. The hub keeps no Git repositories for workspaces.
ligand api artifacts get:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api artifacts get [options] <id>

    Read a workspace's git repository.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/artifacts
    Who may call it: the workspace itself, or an admin
    Not served by the hub. The hub keeps no Git repositories for workspaces.
ligand api artifacts fork:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --description: { takes: a value }
    --read-only: { takes: a value or nothing }
    --name: { takes: a value }
    --default-branch-only: { takes: a value or nothing }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api artifacts fork [options] <id>

    Fork a workspace's git repository.

    Arguments:
      id                                  The workspace.

    Options:
      --description <text>
      --read-only [true|false]
      --name <text>                       (required)
      --default-branch-only [true|false]
      --body <json>                       the whole body; @FILE reads a file, and - reads stdin
      --json                              print the whole answer as JSON
      -h, --help                          display help for command

    Route: POST /workspaces/:id/artifacts/fork
    Who may call it: the workspace itself, or an admin
    Not served by the hub. The hub keeps no Git repositories for workspaces.
ligand api artifacts create-token:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --scope: { takes: a value }
    --ttl: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api artifacts create-token [options] <id>

    Issue a short-lived git credential for a workspace's repository.

    Arguments:
      id              The workspace.

    Options:
      --scope <text>  `write` by default. (one of read, write)
      --ttl <number>  In seconds: an hour by default, a week at most.
      --body <json>   the whole body; @FILE reads a file, and - reads stdin
      --json          print the whole answer as JSON
      -h, --help      display help for command

    Route: POST /workspaces/:id/artifacts/token
    Who may call it: the workspace itself, or an admin
    Not served by the hub. The hub keeps no Git repositories for workspaces.
ligand api admin:
  help: |
    Usage: ligand api admin [options] [command]

    The routes for admin.

    Options:
      -h, --help                               display help for command

    Commands:
      export-memories [options]                Export every scoped memory, oldest first
      import-memories [options]                Import scoped memories, matching workspaces by name
      report-bootstrap-failure [options] <id>  Mark a workspace that is still provisioning as failed
                                               (not on the hub)
      refresh-images [options]                 Pull the runtimes' images, and recreate their containers
                                               (not on the hub)
      github-token [options]                   Get a token of the server's GitHub App (not on the hub)
      workspace-github-token [options] <id>    Get a token of the server's GitHub App, as a workspace
                                               (not on the hub)
      help [command]                           display help for command
ligand api admin export-memories:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api admin export-memories [options]

    Export every scoped memory, oldest first.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /admin/memories/export
    Who may call it: an admin
ligand api admin import-memories:
  flags: { --body: { takes: a value }, --json: { takes: nothing } }
  help: |
    Usage: ligand api admin import-memories [options]

    Import scoped memories, matching workspaces by name. An unknown name or a duplicate is skipped. A
    bad scope or time counts as an error.

    Options:
      --body <json>  the whole body; @FILE reads a file, and - reads stdin
      --json         print the whole answer as JSON
      -h, --help     display help for command

    Route: POST /admin/memories/import
    Who may call it: an admin
ligand api admin report-bootstrap-failure:
  arguments: { id: { takes: a value, required: true } }
  flags:
    --error: { takes: a value }
    --log-tail: { takes: a value }
    --body: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand api admin report-bootstrap-failure [options] <id>

    Mark a workspace that is still provisioning as failed.

    Arguments:
      id                 The workspace.

    Options:
      --error <text>
      --log-tail <text>  The last 8192 bytes are kept.
      --body <json>      the whole body; @FILE reads a file, and - reads stdin
      --json             print the whole answer as JSON
      -h, --help         display help for command

    Route: POST /admin/workspaces/:id/bootstrap-failed
    Who may call it: an admin
    Not served by the hub. The hub hosts agents that run elsewhere, and starts no containers or machines.
ligand api admin refresh-images:
  flags:
    --runtime: { takes: a value }
    --recreate: { takes: a value or nothing }
    --yes: { takes: nothing }
    --json: { takes: nothing }
  help: |
    Usage: ligand api admin refresh-images [options]

    Pull the runtimes' images, and recreate their containers.

    Options:
      --runtime <text>         Only this one.
      --recreate [true|false]  True by default.
      --yes                    do not ask, though this removes or overwrites data
      --json                   print the whole answer as JSON
      -h, --help               display help for command

    Route: POST /admin/workspace-images/refresh
    Who may call it: an admin
    Not served by the hub. The hub hosts agents that run elsewhere, and starts no containers or machines.
ligand api admin github-token:
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api admin github-token [options]

    Get a token of the server's GitHub App.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /admin/github-installation-token
    Who may call it: an admin
    Not served by the hub. The hub is not a GitHub app.
ligand api admin workspace-github-token:
  arguments: { id: { takes: a value, required: true } }
  flags: { --json: { takes: nothing } }
  help: |
    Usage: ligand api admin workspace-github-token [options] <id>

    Get a token of the server's GitHub App, as a workspace.

    Arguments:
      id          The workspace.

    Options:
      --json      print the whole answer as JSON
      -h, --help  display help for command

    Route: GET /workspaces/:id/github-installation-token
    Who may call it: the workspace itself, or an admin
    Not served by the hub. The hub is not a GitHub app.
ligand audit:
  help: |
    Usage: ligand audit [options] [command]

    Check the audit ledger.

    Options:
      -h, --help        display help for command

    Commands:
      verify [options]  Check an agent's chain, with the secret in AUDIT_LEDGER_SALT.
      help [command]    display help for command
ligand audit verify:
  flags:
    --agent-id: { takes: a value, required: true }
    --db: { takes: a value }
    --workspace: { takes: a value }
    --expect: { takes: a value }
    --url: { takes: a value }
    --data: { takes: a value }
  help: |
    Usage: ligand audit verify [options]

    Check an agent's chain, with the secret in AUDIT_LEDGER_SALT.

    Options:
      --agent-id <id>   the agent whose chain to check
      --db <url>        read this PostgreSQL (default: $AUDIT_LEDGER_DB, or the hub)
      --workspace <id>  look in this workspace alone
      --expect <hmac>   an hmac from an earlier check, which must be there
      --url <url>       the hub's address (default: $PLATFORM_URL, or the local hub)
      --data <dir>      the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      -h, --help        display help for command

    Exit codes: 0 valid, 1 broken, 2 wrong settings, 3 could not read.
ligand openapi:
  arguments: { api: { takes: a value, required: true, choices: [ platform, memory ] } }
  help: |
    Usage: ligand openapi [options] <api>

    Print an OpenAPI document as JSON.

    Arguments:
      api         the API to describe (choices: "platform", "memory")

    Options:
      -h, --help  display help for command
ligand check-recording:
  arguments: { file: { takes: a value, required: true } }
  help: |
    Usage: ligand check-recording [options] <file>

    Check recorded HTTP exchanges against the contract.

    Arguments:
      file        a JSONL file with a request and its response on each line

    Options:
      -h, --help  display help for command
ligand prompt:
  arguments: { block: { takes: a value, required: true, choices: [ a2a, memory, cli ] } }
  help: |
    Usage: ligand prompt [options] <block>

    Print a block for an agent's system prompt.

    Arguments:
      block       a2a: the messaging tools; memory: the memory tools; cli: the a2a command, for an agent
                  with only a shell (choices: "a2a", "memory", "cli")

    Options:
      -h, --help  display help for command
ligand a2a:
  arguments: { command: { takes: values } }
  help: |
    Usage: ligand a2a [command...]

    Use the agent tools from a shell, as the a2a command does.

    Arguments:
      command  see ligand a2a --help
