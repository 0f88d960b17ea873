import type { AuthKind, Route } from '@ligand/contracts';
import { kebabCase } from '@ligand/std/text';
import type { Command } from 'commander';
import type * as z from 'zod';

const CALLERS: Readonly<Record<AuthKind, string>> = {
  none: 'anyone',
  admin: 'an admin',
  workspace: 'the workspace itself, or an admin',
  bearer: 'only the workspace itself',
  peer: 'a workspace that may talk to this one, or an admin',
  canvas: 'any workspace, or an admin',
  member: 'any workspace, or an admin',
  enrol: 'the workspace itself, which needs no token the first time',
};

/** Gives a route's command its help, and an argument for each path parameter. */
export function describeRoute(command: Command, route: Route, whyUnserved?: string): void {
  const { method, path, summary, description, pathParams, metadata } = route;
  const facts = [
    `Route: ${method} ${path}${metadata.hubOnly ? ' (hub only)' : ''}`,
    `Who may call it: ${CALLERS[metadata.hubAuth]}`,
    ...(whyUnserved ? [`Not served by the hub. ${whyUnserved}`] : []),
  ];
  command
    // Commander would add that a bare boolean flag has the preset "true".
    .configureHelp({ optionDescription: (option) => option.description })
    .summary(whyUnserved ? `${summary} (not on the hub)` : summary)
    .description([`${summary}.`, description].filter(Boolean).join(' '))
    .addHelpText('after', `\n${facts.join('\n')}`);
  for (const [name, field] of Object.entries<z.ZodType>(pathParams?.shape ?? {}))
    command.argument(`<${kebabCase(name)}>`, field.description);
}
