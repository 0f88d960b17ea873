import type { Route } from '@ligand/contracts';
import type { AnyRequest } from '@ligand/contracts/routing';
import { isRecord } from '@ligand/std/json';
import * as z from 'zod';

const WORKSPACE_FIELD = /^(\w+_)?(workspace|parent|target|source|sender|peer|caller)(_id|Id)$/;
const ID_IS_A_WORKSPACE = /\/(workspaces|registry|registry\/discover|bundles\/export)\/:id\b/;

/** Puts ids in place of workspaces' names, in the fields that take an id and refuse what was given. */
export async function replaceNames(
  route: Route,
  request: AnyRequest,
  findWorkspace: (name: string) => Promise<string>,
): Promise<void> {
  const parts = [
    [route.pathParams, request.params],
    [route.query, request.query],
    [route.body, request.body],
  ] as const;
  for (const [schema, values] of parts) {
    if (!(schema instanceof z.ZodObject) || !isRecord(values)) continue;
    for (const [name, field] of Object.entries<z.ZodType>(schema.shape)) {
      const given = values[name];
      const isWorkspace =
        WORKSPACE_FIELD.test(name) || (name === 'id' && ID_IS_A_WORKSPACE.test(route.path));
      if (
        isWorkspace &&
        typeof given === 'string' &&
        given.trim() &&
        !field.safeParse(given).success
      )
        Reflect.set(values, name, await findWorkspace(given.trim()));
    }
  }
}
