import { LigandError, platformContract } from '@ligand/contracts';
import { describeIssues } from '@ligand/contracts/routing';
import { badRequest, HttpError, tooLarge } from '@ligand/server-kit';
import { byteLength } from '@ligand/std/text';
import type { NewChannel } from '../../automation/channels/store.js';
import type { NewSchedule } from '../../automation/schedules/store.js';
import type { Seed } from '../../memory/memories/waiting.js';
import type { Files } from '../../setup/files/store.js';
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
  schedules: readonly NewSchedule[];
  channels?: readonly NewChannel[];
  children: this[];
}

const MOST_MEMBERS = 1000;
const MOST_LEVELS = 32;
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

/** Runs one part of an import, and adds its place to a refusal. */
export async function at<Result>(
  place: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof LigandError) || error.code.startsWith('database_')) throw error;
    const problem = { code: error.code, message: `${place}: ${error.message}`, hint: error.hint };
    // What the described workspace may not do is a fault of the description, not of its sender.
    if (!(error instanceof HttpError) || error.status === 403)
      throw badRequest(problem.message, problem.hint);
    throw new HttpError(error.status, problem);
  }
}

const oneLine = (text = ''): string =>
  text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean)
    .join(' ');

/**
 * Checks the fields as the route that creates a workspace does. Only names and roles are freer:
 * templates have "R&D", and roles of several lines.
 */
export function checkFields(
  given: { name?: string; role?: string } & Record<string, unknown>,
): NewWorkspace {
  const [name, role] = [oneLine(given.name), oneLine(given.role)];
  if (byteLength(role) > MOST_ROLE_BYTES) {
    throw badRequest(
      `role: is over ${MOST_ROLE_BYTES} bytes.`,
      'Move the rest to the system prompt.',
    );
  }
  const plainName = name.replace(/\p{P}|\p{S}/gu, (sign) => '_'.repeat(byteLength(sign)));
  const { data, error } = platformContract.workspaces.create.body.safeParse({
    ...given,
    name: plainName,
    role: undefined,
  });
  if (error) throw badRequest(`${describeIssues(error)}.`, 'Correct it, and import again.');
  return { ...data, name, role };
}
