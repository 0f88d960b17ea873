import type {
  CallOptions,
  Download,
  ListedRoute,
  PlatformApi,
  Socket,
  StreamOptions,
} from '@ligand/contracts';
import type { AnyRequest } from '@ligand/contracts/routing';
import { renderJson } from '../output/printable.js';
import { writeOutput } from '../output/write.js';
import { printEvents } from './print-events.js';
import { renderAnswer } from './render-answer.js';
import type { RouteFlags } from './route-options.js';
import { saveDownload } from './save-download.js';
import type { Terminal } from './terminal.js';

type Input = AnyRequest & CallOptions & StreamOptions;

/** A function of the client, for code that calls any of them. */
interface AnyOperation {
  (input: Input): unknown;
  all(input: Input): AsyncIterable<unknown>;
}

/** Calls a route, and prints what it carries. */
export async function callRoute(
  client: PlatformApi,
  { group, name, route }: ListedRoute,
  request: AnyRequest,
  flags: RouteFlags,
  terminal: Terminal,
): Promise<void> {
  const operation = Reflect.get(client[group as keyof PlatformApi], name) as AnyOperation;
  const input = { ...request, headers: flags.header };
  const { transport } = route.metadata;

  if (transport === 'binary')
    return saveDownload((await operation(input)) as Download, flags.output, terminal);
  if (transport === 'sse' || transport === 'ws') {
    const onGap = (): void =>
      void writeOutput(terminal.stderr, 'Connected again. Events in between are lost.\n');
    const events = operation({ ...input, onGap }) as AsyncIterable<unknown>;
    // A socket that is not safe to open twice does something: it takes input.
    const takesInput = transport === 'ws' && !route.metadata.safeToRepeat;
    if (takesInput)
      terminal.stdin.on('data', (keys: Buffer) => (events as Socket<unknown>).send(keys));
    return printEvents(events, flags.maxEvents, terminal).finally(() => {
      if (takesInput) terminal.stdin.pause();
    });
  }
  const answer = flags.all ? await collect(operation.all(input)) : await operation(input);
  await writeOutput(terminal.stdout, flags.json ? renderJson(answer) : renderAnswer(answer));
}

async function collect(rows: AsyncIterable<unknown>): Promise<unknown[]> {
  const collected = [];
  for await (const row of rows) collected.push(row);
  return collected;
}
