import {
  LigandError,
  listRoutes,
  platformContract,
  type PlatformApi,
  type Route,
} from '@ligand/contracts';
import { kebabCase } from '@ligand/std/text';
import type { Command } from 'commander';
import { callRoute } from './call-route.js';
import { describeRoute } from './describe-route.js';
import { fieldFlags } from './field-flags.js';
import { readRequest } from './read-request.js';
import { routeOptions, type RouteFlags } from './route-options.js';
import { confirm, type Terminal } from './terminal.js';

/** What the commands need from the program that holds them. */
export interface ApiCommandOptions {
  /** Gives the client for a route. It is called only once the request is known to be valid. */
  connect(route: Route): Promise<PlatformApi>;
  /** Gives the id for a workspace's name. Without it, only ids are taken. */
  findWorkspace?: (name: string) => Promise<string>;
  /** What to add to the hint when the server does not let the caller use a route that an admin may. */
  hintForRefusal?: () => Promise<string | undefined>;
  /** Why the hub does not serve a route, by its group and name. Help marks these. */
  unserved?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** `process` by default. */
  terminal?: Terminal;
}

/** Gives a command a subcommand for each resource, and under it one for each route. */
export function addApiCommands(parent: Command, options: ApiCommandOptions): void {
  const { terminal = process } = options;
  for (const [group, routes] of Object.entries<Record<string, Route>>(platformContract)) {
    const unserved = options.unserved?.[group] ?? {};
    const names = Object.keys(routes).map(
      (name) => kebabCase(name) + (name in unserved ? '*' : ''),
    );
    const groupCommand = parent
      .command(kebabCase(group))
      .summary(names.join(', '))
      .description(`The routes for ${kebabCase(group).replaceAll('-', ' ')}.`);

    for (const listed of listRoutes({ [group]: routes })) {
      const { name, route } = listed;
      const command = groupCommand.command(kebabCase(name));
      const own = routeOptions(route);
      const fields = fieldFlags(route, own);
      describeRoute(command, route, unserved[name]);
      for (const option of [...fields.map((field) => field.option), ...own])
        command.addOption(option);

      command.action(async () => {
        const flags = command.opts<RouteFlags>();
        const request = await readRequest(route, command, fields, terminal, options.findWorkspace);
        if (route.metadata.destructive && !flags.yes)
          await confirm(terminal, [groupCommand.name(), command.name(), ...command.args].join(' '));
        try {
          await callRoute(await options.connect(route), listed, request, flags, terminal);
        } catch (error) {
          throw await withHint(error, route, options);
        }
      });
    }
  }
  if (options.unserved)
    parent.addHelpText('after', '\n* Only Molecule serves this route. The hub answers 501.');
}

async function withHint(
  error: unknown,
  { metadata }: Route,
  options: ApiCommandOptions,
): Promise<unknown> {
  const isOpenToAdmin = !['bearer', 'enrol'].includes(metadata.hubAuth);
  if (
    !(error instanceof LigandError) ||
    !isOpenToAdmin ||
    !['unauthorized', 'forbidden'].includes(error.code)
  )
    return error;
  const hint = await options.hintForRefusal?.();
  const { code, message } = error;
  return hint
    ? new LigandError({ code, message, hint: `${error.hint}\n${hint}`, cause: error })
    : error;
}
