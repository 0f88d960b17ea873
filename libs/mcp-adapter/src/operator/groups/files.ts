import { platformContract } from '@ligand/contracts';
import * as z from 'zod';
import { fromRoute, type OperatorTool } from '../from-route.js';
import { HIDDEN, namesCredential } from '../hide-credentials.js';

const { config, files } = platformContract;

export const fileTools: readonly OperatorTool[] = [
  fromRoute('list_files', files.list),
  fromRoute('read_file', files.read, {
    result: ({ path, content }) => (namesCredential(path) ? HIDDEN : content),
  }),
  fromRoute('write_file', files.write, { need: ['content'] }),
  fromRoute('delete_file', files.remove),
  fromRoute('replace_all_files', files.writeMany, { take: ['files'] }),
  fromRoute('get_config', config.get),
  fromRoute('update_config', config.update, {
    own: { config: z.looseObject({}).describe('The patch.') },
    body: (own) => own.config,
  }),
];
