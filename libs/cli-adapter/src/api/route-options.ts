import type { Route } from '@ligand/contracts';
import { InvalidArgumentError, Option } from 'commander';

/** The flags that are not fields of the route. */
export interface RouteFlags {
  body?: string;
  header?: Record<string, string>;
  output?: string;
  all?: boolean;
  maxEvents?: number;
  yes?: boolean;
  json?: boolean;
}

/** Those of them that make sense for a route. */
export function routeOptions({ body, contentType, metadata }: Route): Option[] {
  const { transport, rawBody, paging, destructive } = metadata;
  const options = [
    typeof body === 'object' &&
      !contentType &&
      new Option(
        '--body <json>',
        `the whole body${rawBody ? ', sent unchanged' : ''}; @FILE reads a file, and - reads stdin`,
      ),
    rawBody &&
      new Option('--header <name:value>', 'a header, such as the signature; repeatable').argParser(
        addHeader,
      ),
    transport === 'binary' && new Option('--output <file>', 'save to this file (default: stdout)'),
    paging && new Option('--all', 'read every page, and print the rows'),
    (transport === 'sse' || transport === 'ws') &&
      new Option('--max-events <count>', 'end after so many events').argParser(parseCount),
    destructive && new Option('--yes', 'do not ask, though this removes or overwrites data'),
    transport !== 'binary' && new Option('--json', 'print the whole answer as JSON'),
  ];
  return options.filter((option) => option instanceof Option);
}

function parseCount(text: string): number {
  if (/^[1-9]\d*$/.test(text.trim())) return Number(text);
  throw new InvalidArgumentError('Give a whole number, 1 or more.');
}

function addHeader(text: string, earlier?: Record<string, string>): Record<string, string> {
  const [, name, value = ''] = /^([\w-]+):([\x20-\x7e]*)$/.exec(text.trim()) ?? [];
  if (!name) throw new InvalidArgumentError('Write it as NAME:VALUE, in ASCII.');
  return { ...earlier, [name]: value.trim() };
}
