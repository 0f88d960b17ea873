import { listRoutes, platformContract, type PlatformApi, type Route } from '@ligand/contracts';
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
  /** `process` by default. */
  terminal?: Terminal;
}

/** Gives a command a subcommand for each resource, and under it one for each route. */
export function addApiCommands(parent: Command, options: ApiCommandOptions): void {
  const { terminal = process } = options;
  for (const [group, routes] of Object.entries<Record<string, Route>>(platformContract)) {
    const groupCommand = parent
      .command(kebabCase(group))
      .summary(Object.keys(routes).map(kebabCase).join(', '))
      .description(`The routes for ${kebabCase(group).replaceAll('-', ' ')}.`);

    for (const listed of listRoutes({ [group]: routes })) {
      const { name, route } = listed;
      const command = groupCommand.command(kebabCase(name));
      const own = routeOptions(route);
      const fields = fieldFlags(route, own);
      describeRoute(command, route);
      for (const option of [...fields.map((field) => field.option), ...own])
        command.addOption(option);

      command.action(async () => {
        const flags = command.opts<RouteFlags>();
        const request = await readRequest(route, command, fields, terminal);
        if (route.metadata.destructive && !flags.yes)
          await confirm(terminal, [groupCommand.name(), command.name(), ...command.args].join(' '));
        await callRoute(await options.connect(route), listed, request, flags, terminal);
      });
    }
  }
}
