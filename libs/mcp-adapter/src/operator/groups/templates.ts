import { platformContract, type RouteOutput } from '@ligand/contracts';
import * as z from 'zod';
import { PartlyDone } from '../failures.js';
import { fromRoute, type OperatorTool } from '../from-route.js';

const { bundles, org, templates } = platformContract;

export const templateTools: readonly OperatorTool[] = [
  fromRoute('list_templates', templates.list),
  fromRoute('list_org_templates', org.templates),
  fromRoute('import_template', templates.import, { take: ['name', 'files'] }),
  fromRoute('import_org', org.import, {
    short: `${org.import.summary}. Every call creates new workspaces.`,
    need: ['dir'],
    result: (answer) => unlessPartial(answer, 'error' in answer),
  }),
  fromRoute('export_bundle', bundles.export),
  fromRoute('import_bundle', bundles.import, {
    short: `${bundles.import.summary}. They get new ids, and the top one becomes a root.`,
    own: { bundle: z.looseObject({}).describe('As export_bundle gives it.') },
    body: (own) => own.bundle,
    result: (answer) => unlessPartial(answer, hasFailure(answer)),
  }),
];

function hasFailure({ status, children = [] }: RouteOutput<typeof bundles.import>): boolean {
  return status === 'failed' || children.some(hasFailure);
}

/** Both imports answer with a success status when they have failed. */
function unlessPartial(answer: object, hasFailed: boolean): object {
  if (!hasFailed) return answer;
  const hint = 'What it made is kept. Delete those workspaces before you import again.';
  throw new PartlyDone({ message: 'The import did not finish.', hint }, answer);
}
