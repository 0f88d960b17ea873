import type { SecurityRequirementObject, SecuritySchemeObject } from 'openapi3-ts/oas31';
import type { AuthKind, Route } from '../route/define-route.js';

export const securitySchemes = {
  adminToken: {
    type: 'http',
    scheme: 'bearer',
    description: "The server's admin token, or an organisation token.",
  },
  workspaceToken: { type: 'http', scheme: 'bearer', description: 'A token of one workspace.' },
  workspaceId: {
    type: 'apiKey',
    in: 'header',
    name: 'X-Workspace-ID',
    description: 'The calling workspace. Without it, Molecule takes the caller for a person.',
  },
} satisfies Record<string, SecuritySchemeObject>;

type Credentials = readonly (keyof typeof securitySchemes)[];

/** The ways to pass each check. An empty way is a call without a token. */
const WAYS_IN: Readonly<Record<AuthKind, readonly Credentials[]>> = {
  none: [],
  admin: [['adminToken']],
  workspace: [['workspaceToken'], ['adminToken']],
  bearer: [['workspaceToken']],
  peer: [['workspaceToken', 'workspaceId'], ['adminToken']],
  canvas: [['workspaceToken'], ['adminToken'], []],
  member: [['workspaceToken'], ['adminToken']],
  enrol: [['workspaceToken'], []],
};

/** What the hub asks for. It is the stricter server, so a generated client works with both. */
export function platformSecurity({ metadata }: Route): SecurityRequirementObject[] {
  return WAYS_IN[metadata.hubAuth].map((way) => Object.fromEntries(way.map((name) => [name, []])));
}
