import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { text as readText } from 'node:stream/consumers';
import { createClient } from '@ligand/client';
import { fillPath } from '@ligand/client/internal';
import { messageSend, platformContract, type PlatformApi } from '@ligand/contracts';
import { createPollingWorkspace } from '@ligand/host-setup/internal';
import type { TemporaryStore } from '@ligand/server-kit/testing';
import { commandPath, startNode, type NodeProcess } from './processes.js';
import { durableStore } from './store.js';

export interface Member {
  readonly id: string;
  readonly name: string;
  readonly token: string;
  readonly stateDir: string;
}

export interface RawBody {
  readonly type: string;
  readonly bytes: Buffer;
}

/** A `ligand hub` process on a loopback port, with a store of its own. */
export class Hub {
  url = '';
  readonly #store: TemporaryStore;
  readonly #adminToken = randomUUID();
  #process!: NodeProcess;
  #admin!: PlatformApi;

  private constructor(store: TemporaryStore) {
    this.#store = store;
  }

  /** Runs the work against a new hub, and leaves nothing behind. */
  static async during<Result>(work: (hub: Hub) => Promise<Result>): Promise<Result> {
    const hub = new Hub(await durableStore());
    try {
      await hub.#start();
      return await work(hub);
    } finally {
      await hub.#process.stop();
      await hub.#store.dispose();
    }
  }

  async join(name: string, parent?: Member): Promise<Member> {
    const created = await createPollingWorkspace(this.#admin, { name, parent_id: parent?.id });
    return { ...created, name, stateDir: join(this.#store.dataDir, 'agents', created.id) };
  }

  /** Makes a team in which the member has five peers. */
  async joinTeam(): Promise<Member> {
    const lead = await this.join('lead');
    for (const name of ['coder', 'tester', 'writer', 'reviewer']) await this.join(name, lead);
    return this.join('measured', lead);
  }

  /** Sends a message as the user. */
  async send({ id }: Pick<Member, 'id'>, text: string): Promise<void> {
    const body = messageSend({ text, messageId: randomUUID() });
    await this.#admin.a2a.send({ params: { id }, body });
  }

  /** Posts as the admin. The body is encoded already, so that this process stays free to measure. */
  async post(path: string, { type, bytes }: RawBody): Promise<void> {
    const headers = { authorization: `Bearer ${this.#adminToken}`, 'content-type': type };
    const sent = request(this.url + path, { method: 'POST', headers }).end(bytes);
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    const answer = await readText(response);
    if (![200, 201].includes(response.statusCode ?? 0)) throw new Error(`${path}: ${answer}`);
  }

  /** JSON is YAML, and the hub reads it as such. */
  async saveOrgTemplate(name: string, template: object): Promise<void> {
    const dir = join(this.#store.dataDir, 'org-templates', name);
    await mkdir(dir, { recursive: true });
    await writeFile(join(dir, 'org.yaml'), JSON.stringify(template));
  }

  clientOf({ id, token }: Member): PlatformApi {
    return createClient({ baseUrl: this.url, token, workspaceId: id });
  }

  /** The yardstick for listing peers: `fetch` and `json()`, with nothing checked but the status. */
  async fetchPeers({ id, token }: Member, origin: string = this.url): Promise<unknown> {
    const response = await fetch(origin + fillPath(platformContract.discovery.peers.path, { id }), {
      headers: { authorization: `Bearer ${token}`, 'x-workspace-id': id },
    });
    if (!response.ok) throw new Error(`Listing peers gave the status ${response.status}.`);
    return response.json();
  }

  /** Starts `ligand up` on this hub, and waits until the team takes messages. */
  async up(name: string, workspaces: object[]): Promise<NodeProcess & { dir: string }> {
    const dir = join(this.#store.dataDir, name);
    const file = join(dir, 'team.yaml');
    await mkdir(dir);
    await writeFile(file, JSON.stringify({ name, defaults: { workspace_dir: '.' }, workspaces }));
    const args = [commandPath('ligand'), 'up', file, '--url', this.url, '--data', dir];
    const runner = startNode(args, { ADMIN_TOKEN: this.#adminToken });
    await new Promise((resolve, reject) => {
      runner.ended.catch(reject);
      runner.child.stdout.on('data', (chunk) => String(chunk).includes(' is up') && resolve(chunk));
    });
    return { ...runner, dir };
  }

  async idOf(name: string): Promise<string> {
    return (await this.#admin.workspaces.list()).find((one) => one.name === name)?.id ?? '';
  }

  residentMb(): Promise<number> {
    return this.#process.residentMb();
  }

  /** The embedded database lets one process in at a time. The hub comes back on a new port. */
  async whileStopped(work: (store: TemporaryStore) => Promise<void>): Promise<void> {
    await this.#process.stop();
    await work(this.#store);
    await this.#start();
  }

  async #start(): Promise<void> {
    const { dataDir, url } = this.#store;
    this.#process = startNode([commandPath('ligand'), 'hub', '--port', '0', '--data', dataDir], {
      DATABASE_URL: url,
      ADMIN_TOKEN: this.#adminToken,
      RATE_LIMIT: '10000000',
    });
    this.url = await printedUrl(this.#process);
    this.#admin = createClient({ baseUrl: this.url, token: this.#adminToken });
  }
}

/** The address that a server prints once it listens. */
export function printedUrl({ child, ended }: NodeProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    ended.catch(reject);
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        const url = /http:\/\/127\.0\.0\.1:\d+/.exec(String(chunk))?.[0];
        if (url) resolve(url);
      });
    }
  });
}
