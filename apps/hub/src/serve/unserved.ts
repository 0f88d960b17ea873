import type { PlatformContract } from '@ligand/contracts';

// An entry of its own, so that the reference can list these without loading the server.

const NO_MACHINES =
  'The hub hosts agents that run elsewhere, and starts no containers or machines.';
const NO_REPOSITORIES = 'The hub keeps no Git repositories for workspaces.';
const NO_GITHUB = 'The hub is not a GitHub app.';
const ONE_ADMIN_TOKEN = 'The hub has one admin token, and no organisation tokens.';
const NO_AGENT_RECORDS = 'On the hub a workspace is its agent, and has no separate agent record.';
const NO_INSTRUCTIONS = "The hub does not build agents' prompts, so it keeps no instructions.";

/** Why the hub leaves out each route of a resource. */
export type UnservedRoutes = {
  readonly [Group in keyof PlatformContract]?: {
    readonly [Name in keyof PlatformContract[Group]]?: string;
  };
};

/** The routes that the hub answers with 501, each with the reason that the answer gives. */
export const unservedRoutes: UnservedRoutes = {
  lifecycle: { hibernate: NO_MACHINES },
  terminal: { console: NO_MACHINES },
  a2a: { dropStale: 'The hub never drops a message that it has accepted.' },
  orgTokens: { list: ONE_ADMIN_TOKEN, create: ONE_ADMIN_TOKEN, revoke: ONE_ADMIN_TOKEN },
  webhooks: { github: NO_GITHUB, githubForWorkspace: NO_GITHUB },
  agents: {
    assign: NO_AGENT_RECORDS,
    replace: NO_AGENT_RECORDS,
    remove: NO_AGENT_RECORDS,
    move: NO_AGENT_RECORDS,
  },
  instructions: {
    list: NO_INSTRUCTIONS,
    create: NO_INSTRUCTIONS,
    update: NO_INSTRUCTIONS,
    remove: NO_INSTRUCTIONS,
    resolve: NO_INSTRUCTIONS,
  },
  artifacts: {
    create: NO_REPOSITORIES,
    get: NO_REPOSITORIES,
    fork: NO_REPOSITORIES,
    createToken: NO_REPOSITORIES,
  },
  admin: {
    reportBootstrapFailure: NO_MACHINES,
    refreshImages: NO_MACHINES,
    githubToken: NO_GITHUB,
    workspaceGithubToken: NO_GITHUB,
  },
};
