import { isRecord } from '@ligand/std/json';
import * as z from 'zod';
import { eventPayloads, type EventName, type EventPayload } from './event-payloads.js';
import { openEnum, openObject } from './open.js';
import { opaqueJson, timestamp } from './scalars.js';

// The same events come in three envelopes, each with its own names for the name and the payload.

const eventName = openEnum(Object.keys(eventPayloads) as EventName[]);

/** Molecule's server of May names the fields of an attachment as its own code does. */
const USUAL_SPELLING = new Map([
  ['URI', 'uri'],
  ['Name', 'name'],
  ['MimeType', 'mimeType'],
  ['Size', 'size'],
]);

function respell(payload: unknown): unknown {
  if (!isRecord(payload) || !Array.isArray(payload.attachments)) return payload;
  const attachments = payload.attachments.map((file: unknown) =>
    isRecord(file)
      ? Object.fromEntries(
          Object.entries(file).map(([key, value]) => [USUAL_SPELLING.get(key) ?? key, value]),
        )
      : file,
  );
  return { ...payload, attachments };
}

const eventPayload = opaqueJson.overwrite(respell);

/** Holds a known event to its payload's schema, and lets any other through. */
function checkPayload(
  name: string,
  payload: unknown,
  field: string,
  context: z.RefinementCtx,
): void {
  if (!Object.hasOwn(eventPayloads, name)) return;
  const checked = eventPayloads[name as EventName].safeParse(payload);
  for (const { message, path } of checked.error?.issues ?? [])
    context.addIssue({ code: 'custom', message, path: [field, ...path] });
}

/** A frame of the WebSocket. */
export const socketEvent = openObject({
  event: eventName,
  workspace_id: z.string(),
  timestamp,
  payload: eventPayload,
})
  .superRefine(({ event, payload }, context) => checkPayload(event, payload, 'payload', context))
  .meta({ id: 'SocketEvent' });

/** An event of one workspace's stream. */
export const streamEvent = openObject({
  type: eventName,
  timestamp: z.int().describe('Unix milliseconds.'),
  data: eventPayload,
})
  .superRefine(({ type, data }, context) => checkPayload(type, data, 'data', context))
  .meta({ id: 'StreamEvent' });

/** An event as the server keeps it. */
export const storedEvent = openObject({
  id: z.string(),
  event_type: eventName,
  workspace_id: z.string().nullable(),
  payload: eventPayload,
  created_at: timestamp,
})
  .superRefine(({ event_type, payload }, context) =>
    checkPayload(event_type, payload, 'payload', context),
  )
  .meta({ id: 'StoredEvent' });

export type SocketEvent = z.output<typeof socketEvent>;
export type StreamEvent = z.output<typeof streamEvent>;
export type StoredEvent = z.output<typeof storedEvent>;

type AnyEvent = SocketEvent | StreamEvent | StoredEvent;

type Carrying<Event, Payload> = Event &
  (Event extends StreamEvent ? { data: Payload } : { payload: Payload });

/**
 * Whether an event has this name. If so, its payload is typed.
 *
 * @example
 * if (isEvent(event, 'AGENT_MESSAGE')) show(event.payload.message);
 */
export function isEvent<Event extends AnyEvent, Name extends EventName>(
  event: Event,
  name: Name,
): event is Carrying<Event, EventPayload<Name>> {
  const envelope: AnyEvent = event;
  if ('event_type' in envelope) return envelope.event_type === name;
  return ('event' in envelope ? envelope.event : envelope.type) === name;
}
