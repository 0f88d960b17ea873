import { platformContract } from '@ligand/contracts';
import { teamLimits } from '@ligand/contracts/formats';
import { describeIssues } from '@ligand/contracts/routing';
import { badRequest, HttpError, tooLarge } from '@ligand/server-kit';
import { messageOf } from '@ligand/std/errors';
import { byteLength, cutToBytes } from '@ligand/std/text';
import type { NewChannel } from '../../automation/channels/store.js';
import type { NewSchedule } from '../../automation/schedules/store.js';
import { isWebUrl } from '../../base/network/url-guard.js';
import type { Seed } from '../../memory/memories/waiting.js';
import type { Files } from '../../setup/files/store.js';
import type { PackedPlugin } from '../../setup/plugins/sources.js';
import type { Template } from '../../setup/templates/store.js';
import type { NewWorkspace } from '../../team/workspaces/create.js';

/** A workspace to create with all that it has, as an org template or a bundle describes it. */
export interface Member {
  /** Names it in an error, like `workspaces[0:Lead].children[1:Writer]`. */
  place: string;
  fields: NewWorkspace;
  card?: unknown;
  template?: Template;
  files: Files;
  config?: Record<string, unknown>;
  memories: readonly Seed[];
  schedules: readonly (NewSchedule & { author?: string })[];
  plugins: readonly PackedPlugin[];
  channels?: readonly NewChannel[];
  children: this[];
}

const { workspaces: MOST_MEMBERS, levels: MOST_LEVELS } = teamLimits;
const MOST_ROLE_BYTES = 10_000;

/** Gives every node of a team, parents first, and refuses a team that is too large. */
export function flattenTeam<Node>(
  roots: readonly Node[],
  childrenOf: (node: Node) => readonly Node[] | undefined,
): Node[] {
  const all: Node[] = [];
  function visit(nodes: readonly Node[], level: number): void {
    for (const node of nodes) {
      if (all.push(node) > MOST_MEMBERS || level > MOST_LEVELS) {
        throw tooLarge(
          `A team may have at most ${MOST_MEMBERS} workspaces, on ${MOST_LEVELS} levels.`,
          'Take it in parts, and then set the parent of each.',
        );
      }
      visit(childrenOf(node) ?? [], level + 1);
    }
  }
  visit(roots, 1);
  return all;
}

export const placeIn = (list: string, index: number, name: string | undefined): string =>
  `${list}[${index}:${name?.trim().slice(0, 60) || '?'}]`;

const oneLine = (text = ''): string =>
  text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean)
    .join(' ');

type Given = { name?: string; role?: string } & Record<string, unknown>;

/**
 * Checks the fields as the route that creates a workspace does. Only names and roles are freer:
 * templates have "R&D", and roles of several lines.
 */
export function checkFields(given: Given): NewWorkspace {
  const [name, role] = [oneLine(given.name), oneLine(given.role)];
  if (byteLength(role) > MOST_ROLE_BYTES)
    throw badField(
      'role',
      `is over ${MOST_ROLE_BYTES} bytes`,
      'Move the rest to the system prompt.',
    );
  const plainName = name.replace(/\p{P}|\p{S}/gu, (sign) => '_'.repeat(byteLength(sign)));
  const { data, error } = platformContract.workspaces.create.body.safeParse({
    ...given,
    name: plainName,
    role: undefined,
  });
  if (error) {
    const field = String(error.issues[0]?.path[0]);
    throw badRequest(`${describeIssues(error)}.`, 'Correct it, and import again.', { field });
  }
  if (data.url && !isWebUrl(data.url)) throw badField('url', 'is not an http or https address');
  return { ...data, name, role };
}

const badField = (
  field: string,
  fault: string,
  hint = 'Correct it, and import again.',
): HttpError => badRequest(`${field}: ${fault}.`, hint, { field });

/** As {@link checkFields}. A field that is refused is cut or left out, and `note` is told. */
export function mendFields(given: Given, note: (reason: string) => void): NewWorkspace {
  try {
    return checkFields(given);
  } catch (error) {
    const field = error instanceof HttpError ? error.fields?.field : undefined;
    if (typeof field !== 'string') throw error;
    const shorter: Given = {
      name: cutToBytes(oneLine(given.name), 250) || 'Unnamed',
      role: cutToBytes(oneLine(given.role), MOST_ROLE_BYTES),
    };
    // Access needs a folder, so it goes once that has.
    const culprit = field === 'workspace_dir' && !given[field] ? 'workspace_access' : field;
    if (given[culprit] === shorter[culprit]) throw error;
    note(`${culprit in shorter ? 'Changed' : 'Left out'}. ${messageOf(error)}`);
    return mendFields({ ...given, [culprit]: shorter[culprit] }, note);
  }
}
