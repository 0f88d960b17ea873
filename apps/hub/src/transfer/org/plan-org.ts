import type { OrgNode, OrgTemplate } from '@ligand/contracts';
import { badRequest, tooLarge } from '@ligand/server-kit';
import { createYielder } from '../../base/time-slices.js';
import { namedTemplate } from '../../setup/templates/store.js';
import type { OrgDeps } from './deps.js';
import { placeIn } from './member.js';
import { openNodeSource, type GlobalSecret } from './node-source.js';
import { at, type Omissions } from './omissions.js';
import { planNode, type OrgMember } from './plan-node.js';
import { pluginFetcher } from './plugins.js';
import { nodesOf } from './requirements.js';
import type { TemplateFolder } from './template-folder.js';

/** Defaults and shared files count for each workspace that takes them. */
const MOST_MIB = 128;

const COLUMN_WIDTH = 280;
const ROW_HEIGHT = 180;

/** Reads all that a template refers to, and gives its roots. It writes nothing. */
export async function planOrg(
  hub: OrgDeps,
  org: OrgTemplate,
  folder: TemplateFolder | undefined,
  omissions: Omissions,
  globalSecret: GlobalSecret,
): Promise<OrgMember[]> {
  if (nodesOf(org).length === 0) {
    throw badRequest('The template has no workspaces.', 'List at least one under workspaces.');
  }
  let size = 0;
  let column = 0;
  const fetchPlugin = pluginFetcher(hub, omissions);
  const letOthersRun = createYielder();

  async function plan(nodes: OrgNode[], list: string, row: number): Promise<OrgMember[]> {
    const members: OrgMember[] = [];
    for (const [index, node] of nodes.entries()) {
      const place = placeIn(list, index, node.name);
      // A first child stands below its parent, and every other node starts a column.
      if (index > 0) column++;
      const canvas = { x: column * COLUMN_WIDTH, y: row * ROW_HEIGHT, ...node.canvas };
      await letOthersRun();
      const note = (reason: string): void => omissions.note(place, reason);
      const source = await at(place, () =>
        openNodeSource(folder, node.files_dir, globalSecret, note),
      );
      const { template: id } = node;
      const template = id
        ? await omissions.attempt(place, () => namedTemplate(hub.db, id))
        : undefined;
      const context = { place, source, template, omissions, fetchPlugin };
      const member = await planNode({ ...node, canvas }, org.defaults ?? {}, context);
      size += JSON.stringify({ ...member, plugins: undefined }).length;
      if (size > MOST_MIB * 1024 * 1024) {
        throw tooLarge(
          `The team's files and texts come to over ${MOST_MIB} MiB.`,
          'Import it in parts.',
        );
      }
      const children = await plan(node.children ?? [], `${place}.children`, row + 1);
      members.push({ ...member, place, children });
    }
    return members;
  }

  const shared = (org.global_memories ?? []).map(({ content }) => ({ content, scope: 'GLOBAL' }));
  const roots = await plan(org.workspaces ?? [], 'workspaces', 0);
  return roots.map((root, index) =>
    index > 0 ? root : { ...root, memories: [...root.memories, ...shared] },
  );
}
