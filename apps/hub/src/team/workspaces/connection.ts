import { platformContract, type PlatformContract, type RouteOutput } from '@ligand/contracts';

type Connection = NonNullable<RouteOutput<PlatformContract['workspaces']['create']>['connection']>;

/** What an agent that runs elsewhere needs in order to join. The snippets read the token from the environment. */
export function describeConnection(platformUrl: string, id: string, token: string): Connection {
  const { register, heartbeat } = platformContract.registry;
  const registerUrl = platformUrl + register.path;
  const body = JSON.stringify({ id, agent_card: { name: 'my-agent' }, delivery_mode: 'poll' });
  return {
    workspace_id: id,
    platform_url: platformUrl,
    auth_token: token,
    registry_endpoint: registerUrl,
    heartbeat_endpoint: platformUrl + heartbeat.path,
    curl_register_template: `curl '${registerUrl}' -H "Authorization: Bearer $MOLECULE_WORKSPACE_TOKEN" -d '${body}'`,
    python_snippet: [
      'import os, urllib.request',
      'headers = {"Authorization": "Bearer " + os.environ["MOLECULE_WORKSPACE_TOKEN"]}',
      `urllib.request.urlopen(urllib.request.Request("${registerUrl}", b'${body}', headers))`,
    ].join('\n'),
  };
}
