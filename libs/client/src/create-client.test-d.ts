// Never run: the build's type check is the test.
import {
  isEvent,
  platformContract,
  type Activity,
  type Download,
  type Socket,
  type SocketEvent,
  type StreamEvent,
} from '@ligand/contracts';
import { expectTypeOf } from 'vitest';
import { createClient, isApiError } from './index.js';

const client = createClient({ baseUrl: '' });
const params = { id: '' };

// Each transport gives its own kind of result.
expectTypeOf(client.activity.list({ params })).toEqualTypeOf<Promise<Activity[]>>();
expectTypeOf(client.health.metrics()).toEqualTypeOf<Promise<string>>();
expectTypeOf(client.chatFiles.download({ params, query: { path: '' }, maxBytes: 1 })).toEqualTypeOf<
  Promise<Download>
>();
expectTypeOf(client.streams.workspace({ params })).toEqualTypeOf<AsyncIterable<StreamEvent>>();
expectTypeOf(client.streams.team()).toEqualTypeOf<Socket<SocketEvent>>();
expectTypeOf(client.terminal.open({ params })).toEqualTypeOf<Socket<string | Uint8Array>>();

// Only a paged list has `all`, and it gives the rows.
expectTypeOf(client.activity.list.all({ params })).toEqualTypeOf<AsyncIterable<Activity>>();
for await (const token of client.tokens.list.all({ params }))
  expectTypeOf(token.last_used_at).toEqualTypeOf<string | null>();
expectTypeOf(client.workspaces.list).not.toHaveProperty('all');

// An event's name types its payload.
for await (const event of client.streams.team()) {
  expectTypeOf(event.payload).toBeUnknown();
  if (isEvent(event, 'AGENT_MESSAGE')) expectTypeOf(event.payload.message).toEqualTypeOf<string>();
}
for await (const event of client.streams.workspace({ params })) {
  if (isEvent(event, 'TASK_UPDATED')) expectTypeOf(event.data.active_tasks).toEqualTypeOf<number>();
}

// A refusal's status types its body.
declare const error: unknown;
if (isApiError(error, platformContract.keyValues.set, 409))
  expectTypeOf(error.body.current_version).toEqualTypeOf<number | null>();

// @ts-expect-error The path needs its parameters.
void client.workspaces.get();
// @ts-expect-error The wildcard is a parameter too.
void client.files.read({ params });
// @ts-expect-error A request takes only the known values.
void client.memories.commit({ params, body: { content: '', scope: 'team' } });
// @ts-expect-error A misspelled field is caught.
void client.activity.list({ params, query: { limt: 1 } });
// @ts-expect-error Only a download has a size cap.
void client.health.check({ maxBytes: 1 });
// @ts-expect-error Only a vendor's body may be raw.
void client.secrets.set({ params, body: '{}' });
