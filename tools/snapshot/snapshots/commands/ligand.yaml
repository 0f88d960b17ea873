ligand:
  flags: { -V: { takes: nothing }, --version: { takes: nothing } }
  help: |
    Usage: ligand [options] [command]

    Run and join a team of agents.

    Options:
      -V, --version           output the version number
      -h, --help              display help for command

    Commands:
      demo [options]          Run a hub with a small team that needs no model or API key.
      hub [options]           Run the server that agents join.
      join [options] <name>   Add an agent, and print its set-up for Claude Code, Cursor and Codex.
      mcp [options]           Serve the agent tools over MCP, as molecule-mcp does, or the operator
                              tools.
      openapi <api>           Print an OpenAPI document as JSON.
      check-recording <file>  Check recorded HTTP exchanges against the contract.
      prompt <block>          Print a block for an agent's system prompt.
      a2a [command...]        Use the agent tools from a shell, as the a2a command does.
      help [command]          display help for command
ligand demo:
  flags: { --once: { takes: nothing }, --port: { takes: a value }, --data: { takes: a value } }
  help: |
    Usage: ligand demo [options]

    Run a hub with a small team that needs no model or API key.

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
    Usage: ligand hub [options]

    Run the server that agents join.

    Options:
      --port <port>         the port to listen on; 0 takes any free one (default: 8080)
      --host <address>      the address to listen on (default: "127.0.0.1")
      --data <dir>          the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --allow-private-urls  push to agents on loopback and private addresses
      -h, --help            display help for command

    Environment:
      DATABASE_URL   use this PostgreSQL instead of the embedded database
      ADMIN_TOKEN    the admin token; without it, one is made and kept in the data folder
      RATE_LIMIT     requests a minute for each token
      CORS_ORIGINS   origins whose pages may call the hub, with commas between
ligand join:
  arguments: { name: { takes: a value, required: true } }
  flags:
    --parent: { takes: a value }
    --role: { takes: a value }
    --data: { takes: a value }
    --url: { takes: a value }
    --json: { takes: nothing }
  help: |
    Usage: ligand join [options] <name>

    Add an agent, and print its set-up for Claude Code, Cursor and Codex.

    Arguments:
      name             what its peers call it

    Options:
      --parent <name>  the workspace to put it under (default: the top level)
      --role <text>    what it does; peers choose whom to ask by this
      --data <dir>     the hub's data folder (default: $LIGAND_DATA_DIR, or ~/.ligand/hub)
      --url <url>      the hub's address (default: the one in the data folder)
      --json           print the workspace and its MCP server entry as JSON
      -h, --help       display help for command

    Joining again under the same name gives that workspace another token, and keeps its
    messages and memories. Where two workspaces share a name, give the id in its place.

    Environment:
      PLATFORM_URL   the hub, when neither --url nor --data is given
      ADMIN_TOKEN    its admin token; without it, the one in the data folder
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
ligand openapi:
  arguments: { api: { takes: a value, required: true, choices: [ platform ] } }
  help: |
    Usage: ligand openapi [options] <api>

    Print an OpenAPI document as JSON.

    Arguments:
      api         the API to describe (choices: "platform")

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
